import { isEntry, type BuildFile, type Load } from '../../core/graph.js';
import { typeOf } from '../../manifest/file-type.js';
import { inRequestOrder, inRunOrder, type Chunk, type Chunks } from './chunks.js';
import type { Contents } from './contents.js';
import type { ChunkedGraph } from './graph.js';
import type { Platform, Referrer } from '../platform.js';
import { filesInStylesheet, filesOfWorker, spellingsIn } from './references.js';

/** An output, as far as it is known. Before hashing it has chunks alone. */
export interface Output {
  chunks: Chunks;
  contents?: Contents;
  commonStyle?: string;
}

/** How the output's scripts are requested. */
export type ScriptMode = Pick<BuildFile, 'module' | 'crossorigin'>;

/** A file that a script or stylesheet names. */
interface Reference {
  name: string;
  referrer: Referrer;
}

const scriptsOf = (chunk: Chunk, chunks: Chunks): string[] =>
  inRequestOrder(chunk, chunks).flatMap(({ fileName }) => fileName ?? []);

function referencesOf(chunk: Chunk, output: Output, { base }: Platform): Reference[] {
  const { chunks, contents, commonStyle } = output;
  const from = (type: Referrer['type'], name: string, names: string[]): Reference[] =>
    names.map((referred) => ({ name: referred, referrer: { type, name } }));
  const script = chunk.fileName ?? chunk.key;
  const styles = [...chunk.styles, ...(commonStyle ? [commonStyle] : [])];

  const find = (name: string): Reference[] => {
    if (chunks.has(name)) return from('js', script, scriptsOf(chunks.get(name)!, chunks));
    if (!contents) return from('js', script, [name]);
    const found = [
      ...styles.flatMap((style) => from('css', style, spellingsIn(contents.textOf(style), name))),
      ...from('js', script, spellingsIn(chunk.code, name)),
    ];
    // Vite gives a page's entry what only the HTML names, such as its icons.
    if (found.length === 0 && !chunk.facade?.endsWith('.html')) return from('js', script, [name]);
    return found;
  };
  const expand = (reference: Reference): Reference[] => {
    const { name } = reference;
    if (!contents) return [reference];
    if (typeOf(name) === 'script') return from('js', name, filesOfWorker(name, contents));
    if (typeOf(name) !== 'style') return [reference];
    return [reference, ...from('css', name, filesInStylesheet(name, base, contents))];
  };

  const inStyles = chunk.styles.flatMap((style) =>
    from('css', style, contents ? filesInStylesheet(style, base, contents) : []),
  );
  return [...inStyles, ...chunk.referred.flatMap(find).flatMap(expand)];
}

/** Gives each load of the graph its `files`, under the names that they have in `output`. */
export function fillFiles(
  graph: ChunkedGraph,
  output: Output,
  platform: Platform,
  scriptMode: ScriptMode,
): void {
  const { chunks, contents, commonStyle } = output;
  const styleMode: ScriptMode = platform.hasCorsStyles ? { crossorigin: 'anonymous' } : {};
  const known = new Map<string, BuildFile>();
  const toFile = (name: string, referrer: Referrer, mode: Partial<BuildFile>): BuildFile => {
    const key = `${name}\0${Object.keys(mode).join()}`;
    if (!known.has(key)) known.set(key, { name, url: platform.urlOf?.(name, referrer), ...mode });
    return known.get(key)!;
  };

  const referredByChunk = new Map<Chunk, BuildFile[]>();
  const referredBy = (chunk: Chunk): BuildFile[] => {
    if (!referredByChunk.has(chunk)) {
      // The page must not run a script of which it only has the URL.
      const files = referencesOf(chunk, output, platform).map(({ name, referrer }) =>
        toFile(name, referrer, typeOf(name) === 'script' ? { worker: true } : {}),
      );
      referredByChunk.set(chunk, files);
    }
    return referredByChunk.get(chunk)!;
  };

  const commonFiles = (page: Referrer): BuildFile[] => {
    if (!commonStyle || !contents) return [];
    // Its other files stay with the chunks whose CSS names them, since those pages fetch them.
    const copied = filesInStylesheet(commonStyle, platform.base, contents).filter((name) =>
      platform.copied?.has(name.replace(/\?.*/s, '')),
    );
    return [
      toFile(commonStyle, page, styleMode),
      ...copied.map((name) => toFile(name, { type: 'css', name: commonStyle }, {})),
    ];
  };

  const filesOf = (load: Load, start: Chunk): BuildFile[] => {
    const page: Referrer = { type: 'html', name: 'index.html' };
    const loader: Referrer = isEntry(load) ? page : { type: 'js', name: start.key };
    const running = inRunOrder(start, chunks);
    return [
      // Chunks import each other by relative URLs, so all are where the page finds its entry.
      ...scriptsOf(start, chunks).map((name) => toFile(name, page, scriptMode)),
      ...running.flatMap(({ styles }) => styles).map((name) => toFile(name, loader, styleMode)),
      ...(isEntry(load) ? commonFiles(page) : []),
      ...running.flatMap(referredBy),
    ];
  };
  for (const [load, { key }] of graph.starts) load.files = filesOf(load, chunks.get(key)!);
}
