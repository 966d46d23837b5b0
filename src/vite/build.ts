import type { NormalizedOutputOptions, OutputBundle, Plugin } from 'rollup';
import type { Settings } from '../core/options/types.js';
import { loadReader } from '../core/plan/router/read-router.js';
import { readTags } from '../core/parse/html.js';
import { watchAssets } from '../rollup/embed/unhashed-assets.js';
import type { Claims } from '../rollup/emit/manifest-file.js';
import { NAME } from '../rollup/problems.js';
import type { PageText } from '../rollup/read/pages.js';
import { isRolldown } from '../rollup/version.js';
import type { OtherPlugins } from './other-plugins.js';
import type { ViteOutput } from './output.js';
import type { ViteConfig } from './platform.js';
import { watcherFor, type Seen } from './seen.js';
import { withSharedCalls, type ChunkHooks } from './shared-calls.js';

const PAGE = /\.html$/;

/** Our work in one of Vite's environments. Each of the plugins has its place among Vite's own. */
export interface ViteBuild {
  /** Before `vite:css-post`, which takes the compiled CSS away. */
  watcher: Plugin;
  /** Before `vite:build-import-analysis`, after which plugins digest and compress the files. */
  embedder: Plugin;
  /** After all others, so that it sees the digests and tags that they have added. */
  finisher: Plugin;
  /** Gives a page its hint script while Vite writes it. */
  transformPage(page: PageText, bundle: OutputBundle): string | undefined;
}

/** Nearly all of the plugin's code, which a dev server or a server's build never needs. */
function loadOutput(): typeof ViteOutput {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require('./output.js') as { ViteOutput: typeof ViteOutput }).ViteOutput;
}

/** Loads that, the router's reader and the HTML tokenizer, which is a fifth of our time on a thousand routes. */
function loadEarly({ router }: Settings): void {
  if (router) loadReader();
  loadOutput();
  readTags('');
}

/** Vite writes a library as modules and once more in another format, into one folder. */
function isSecondFormat({ build }: ViteConfig, { format }: NormalizedOutputOptions): boolean {
  if (!build.lib || format === 'es' || Array.isArray(build.rollupOptions.output)) return false;
  return build.lib.formats?.includes('es') ?? true;
}

/** Says when each step of a `ViteOutput` happens. */
export function viteBuild(
  settings: Settings,
  config: ViteConfig,
  others: OtherPlugins,
  claims: Claims,
): ViteBuild {
  const seen: Seen = {
    styles: new Map(),
    markers: new Map(),
    unhashedAssets: new Map(),
    pagePlugins: others.pageInputs,
  };
  /** The output that is being made. Those of one environment take turns. */
  let output: ViteOutput | undefined;
  let written: ViteOutput | undefined;
  let isAllLegacy: boolean | undefined;

  const embedder: Plugin = {
    name: `${NAME}:embed`,

    generateBundle(_, bundle, isWrite) {
      if (!output) return;
      const built = output.embed(bundle);
      if (others.mistakesOurFile) return;
      output.run.emit(built, this, bundle, isWrite ? claims : undefined);
    },
  };

  const chunkHooks: ChunkHooks = {
    renderChunk(code, chunk, options, { chunks }) {
      // The legacy plugin marks its output no sooner than in this hook.
      const isLegacy =
        config.isOutputOptionsForLegacyChunks?.(options) ?? '__vite_skip_asset_emit__' in options;
      isAllLegacy = isLegacy && isAllLegacy !== false;
      if (!isLegacy) return output?.add(code, chunk, chunks) ?? null;
      const reading = output?.reading ?? null;
      output = undefined;
      return reading;
    },

    augmentChunkHash: ({ fileName }) =>
      settings.inline ? output?.run.hashInputs().get(fileName) : undefined,
  };

  const finisher: Plugin = {
    name: NAME,
    api: chunkHooks,

    options: {
      order: 'post',
      handler(options) {
        return isRolldown(this) ? withSharedCalls(options, config, chunkHooks) : null;
      },
    },

    // After a page, Rolldown reads its modules on other threads, and this one would only wait.
    transform: {
      filter: { id: PAGE },
      handler: (_, id) => void (PAGE.test(id) && setImmediate(loadEarly, settings)),
    },

    outputOptions: (options) =>
      settings.inline ? watchAssets(options, seen.unhashedAssets) : null,

    // The Rolldown of Vite 8.0.0 does not wait for this hook, so `output` is set before any wait.
    async renderStart(options, { input }) {
      seen.markers.clear();
      output = undefined;
      if (isSecondFormat(config, options)) return;
      output = new (loadOutput())(settings, config, seen, options, this);
      await output.start(input);
    },

    // Vite's own hooks fill in the chunk's stylesheets and assets.
    renderChunk: { order: 'post', handler: chunkHooks.renderChunk },
    augmentChunkHash: chunkHooks.augmentChunkHash,

    generateBundle: {
      order: 'post',
      handler(_, bundle, isWrite) {
        if (!output) return;
        const built = output.embed(bundle);
        output.run.emit(built, this, bundle, isWrite ? claims : undefined);
        output.run.finish(built, this);
        if (isWrite) written = output;
      },
    },

    closeBundle() {
      const last = written;
      written = undefined;
      last?.run.verify(this);
      if (!isAllLegacy) return;
      this.warn(
        'No route manifest was made, since this build has only the output of ' +
          '@vitejs/plugin-legacy. Leave its "renderModernChunks" option on.',
      );
    },
  };

  const transformPage: ViteBuild['transformPage'] = (page, bundle) =>
    others.readsPagesLast ? output?.withHintScript(page, bundle) : undefined;

  return { watcher: watcherFor(seen, config), embedder, finisher, transformPage };
}
