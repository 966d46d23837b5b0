import path from 'node:path';
import type { PluginContext } from 'rollup';

/** An id without its extension, and without `/index`. */
const stemsOf = (id: string): string[] => [
  id,
  id.replace(/\.\w+$/, ''),
  id.replace(/\/index\.\w+$/, ''),
];

/**
 * Says which module a request leads to. The bundler's resolver is async and the router's reader is
 * not, so this guesses among the importer's imports, and has its guesses checked afterwards.
 */
export class Requests {
  private readonly known = new Map<string, string | undefined>();
  private guessed: [importer: string, request: string, id: string | undefined][] = [];

  constructor(private readonly context: PluginContext) {}

  resolve(importer: string, request: string): string | undefined {
    const key = `${importer}\0${request}`;
    if (this.known.has(key)) return this.known.get(key);
    const info = this.context.getModuleInfo(importer);
    const imported = new Set([
      ...(info?.importedIds ?? []),
      ...(info?.dynamicallyImportedIds ?? []),
    ]);
    const isRelative = /^\.\.?(\/|$)/.test(request);
    // What follows the first slash is the same in the id, whatever an alias makes of the start.
    const end = isRelative
      ? path.join(path.dirname(importer), request).replaceAll('\\', '/').replace(/\/$/, '')
      : `/${request.replace(/^[^/]*\//, '')}`;
    const fits = [...imported].filter((id) =>
      stemsOf(id.replaceAll('\\', '/')).some((stem) => stem.endsWith(end)),
    );
    if (!isRelative || fits.length !== 1) this.guessed.push([importer, request, fits[0]]);
    this.known.set(key, fits[0]);
    return fits[0];
  }

  /** Asks the bundler about each guess. Says whether one was wrong about a module that matters. */
  async correctGuesses(matters: (id: string) => boolean): Promise<boolean> {
    const { context, known, guessed } = this;
    this.guessed = [];
    const ifMatters = (id: string | undefined): string | undefined =>
      id !== undefined && matters(id) ? id : undefined;
    const corrections = guessed.map(async ([importer, request, guess]) => {
      const id = (await context.resolve(request, importer).catch(() => null))?.id;
      known.set(`${importer}\0${request}`, id);
      return ifMatters(id) !== ifMatters(guess);
    });
    return (await Promise.all(corrections)).includes(true);
  }
}
