import type { NormalizedOutputOptions, OutputBundle, PluginContext, RenderedChunk } from 'rollup';
import type { Settings } from '../core/options/types.js';
import { createBarrier, type Barrier } from '../rollup/barrier.js';
import { addManifests, type Statements } from '../rollup/embed/inline.js';
import { inputsOf } from '../rollup/read/inputs.js';
import type { PageText } from '../rollup/read/pages.js';
import { ManifestRun, type Built } from '../rollup/run.js';
import { isRolldown } from '../rollup/version.js';
import { HintScripts } from './hint-script.js';
import { vitePlatform, type ViteConfig } from './platform.js';
import type { Seen } from './seen.js';

/** One output of a Vite build, whose entries and pages get the manifest. */
export class ViteOutput {
  readonly run: ManifestRun;
  /** Set until the modules are read. The build must not go past `renderChunk` before that. */
  reading: Promise<void> | undefined;
  private readonly hintScripts: HintScripts | undefined;
  /** Whether the inlined manifest finds its files from its own URL. */
  private readonly isRelative: boolean;
  private readonly statements: Statements = new Map();
  /** The ids of the entries that the user lists. */
  private readonly inputs = new Set<string>();
  private wait: Barrier | undefined;
  private embedded: Built | undefined;

  /** In `renderStart`. */
  constructor(
    private readonly settings: Settings,
    config: ViteConfig,
    seen: Seen,
    options: NormalizedOutputOptions,
    private readonly context: PluginContext,
  ) {
    const followsBase = settings.publicPath === undefined;
    const warn = (message: string): void => void (followsBase && this.run.problems.warn(message));
    const platform = { ...vitePlatform(config, seen, warn), inputs: this.inputs };
    const isRelative = followsBase && platform.base === './';
    this.run = new ManifestRun(settings, platform, options, context, seen.unhashedAssets);
    if (settings.html) this.hintScripts = new HintScripts(settings.html, config, isRelative);
    this.isRelative = isRelative && options.format === 'es';
  }

  /** Reads the modules. Rolldown makes its chunks meanwhile, on other threads. */
  async start(input: string[] | object): Promise<void> {
    const read = async (): Promise<void> => {
      for (const id of await inputsOf(this.context, input)) this.inputs.add(id);
      await this.run.readModules();
    };
    if (!isRolldown(this.context)) return read();
    this.reading = read();
    // After a failure it stays, so that `add` passes the error on.
    this.reading.then(
      () => (this.reading = undefined),
      () => undefined,
    );
  }

  /** In `renderChunk`: notes one of `chunks`. Rolldown renders them all before it hashes any. */
  add(code: string, chunk: RenderedChunk, chunks: object): Promise<void> | null {
    const noted = this.run.add(code, chunk);
    if (isRolldown(this.context)) return this.reading ?? null;
    return (this.wait ??= createBarrier(Object.keys(chunks).length))(noted);
  }

  /** Puts the manifest into the entries and pages, unless they have this one. */
  embed(bundle: OutputBundle): Built {
    const { run, statements, embedded } = this;
    const built = run.build(bundle);
    if (built === embedded) return built;
    this.embedded = built;
    // A plugin that has taken digests may keep them where we cannot bring them up to date.
    const mayChange = !embedded || (!built.hasDigests && built.inlined !== embedded.inlined);
    if (this.settings.inline && built.inlined && mayChange) {
      const relativeRoutes = this.isRelative ? built.routes : undefined;
      addManifests(run, built.inlined, bundle, statements, relativeRoutes);
    }
    this.hintScripts?.addToAll(bundle, built, run.problems);
    return built;
  }

  /** A page that Vite is writing, with its hint script. */
  withHintScript(page: PageText, bundle: OutputBundle): string | undefined {
    return this.hintScripts?.addTo(page, this.run.build(bundle, [page]));
  }
}
