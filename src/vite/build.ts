import type { NormalizedOutputOptions, OutputBundle, Plugin, PluginContext } from 'rollup';
import type { Settings } from '../core/options/types.js';
import { createBarrier, type Barrier } from '../rollup/barrier.js';
import { addManifests, type Statements } from '../rollup/embed/inline.js';
import { watchAssets } from '../rollup/embed/unhashed-assets.js';
import type { Claims } from '../rollup/emit/manifest-file.js';
import { NAME } from '../rollup/problems.js';
import type { PageText } from '../rollup/read/pages.js';
import { ManifestRun, type Built } from '../rollup/run.js';
import { isRolldown } from '../rollup/version.js';
import { HintScripts } from './hint-script.js';
import type { OtherPlugins } from './other-plugins.js';
import { MARKER, vitePlatform, type Seen, type ViteConfig } from './platform.js';

const STYLESHEET = /\.(css|less|sass|scss|styl|stylus|pcss|postcss|sss)($|\?)/;

/** The output that is being made. Those of one environment take turns. */
interface Output {
  run: ManifestRun;
  hintScripts: HintScripts | undefined;
  /** Whether the inlined manifest finds its files from its own URL. */
  isRelative: boolean;
  statements: Statements;
  wait?: Barrier;
  embedded?: Built;
  isWritten?: boolean;
}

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

async function inputsOf(context: PluginContext, input: string[] | object): Promise<Set<string>> {
  const resolve = async (source: string): Promise<string> =>
    (await context.resolve(source, undefined, { isEntry: true }))?.id ?? source;
  return new Set(await Promise.all(Object.values(input).map(resolve)));
}

/** Says when each step of a `ManifestRun` happens. */
export function viteBuild(
  settings: Settings,
  config: ViteConfig,
  others: OtherPlugins,
  claims: Claims,
): ViteBuild {
  const seen: Seen = { styles: new Map(), markers: new Map(), pagePlugins: others.pageInputs };
  const unhashedAssets = new Map<string, string>();
  let output: Output | undefined;
  let isAllLegacy: boolean | undefined;

  /** Puts the manifest into the entries and pages, unless they have this one. */
  function embed(own: Output, bundle: OutputBundle): Built {
    const { run, statements, embedded } = own;
    const built = run.build(bundle);
    if (built === embedded) return built;
    own.embedded = built;
    // A plugin that has taken digests may keep them where we cannot bring them up to date.
    const mayChange = !embedded || (!built.hasDigests && built.inlined !== embedded.inlined);
    if (settings.inline && built.inlined && mayChange) {
      addManifests(
        run,
        built.inlined,
        bundle,
        statements,
        own.isRelative ? built.routes : undefined,
      );
    }
    own.hintScripts?.addToAll(bundle, built, run.problems);
    return built;
  }

  const watcher: Plugin = {
    name: `${NAME}:watch`,

    transform: {
      filter: { id: STYLESHEET, code: config.build.cssCodeSplit ? '__VITE_PUBLIC_' : undefined },
      handler(css, id) {
        if (STYLESHEET.test(id)) seen.styles.set(id, css);
      },
    },

    renderChunk: {
      order: 'pre',
      // Only Rolldown takes a filter here.
      ...{ filter: { code: ['__VITE_PUBLIC_', '__VITE_WORKER_'] } },
      handler(code, chunk) {
        const markers = code.match(MARKER);
        if (markers) seen.markers.set(chunk.fileName, markers);
        return null;
      },
    },
  };

  const embedder: Plugin = {
    name: `${NAME}:embed`,

    generateBundle(_, bundle, isWrite) {
      if (!output) return;
      const built = embed(output, bundle);
      if (others.mistakesOurFile) return;
      output.run.emit(built, this, bundle, isWrite ? claims : undefined);
    },
  };

  const finisher: Plugin = {
    name: NAME,

    outputOptions: (options) => (settings.inline ? watchAssets(options, unhashedAssets) : null),

    async renderStart(options: NormalizedOutputOptions, { input }) {
      const followsBase = settings.publicPath === undefined;
      const warn = (message: string): void => void (followsBase && run.problems.warn(message));
      const platform = { ...vitePlatform(config, seen, warn), inputs: await inputsOf(this, input) };
      const run = new ManifestRun(settings, platform, options, this, unhashedAssets);
      const isRelative = followsBase && platform.base === './';
      seen.markers.clear();
      output = {
        run,
        hintScripts: settings.html ? new HintScripts(settings.html, config, isRelative) : undefined,
        isRelative: isRelative && options.format === 'es',
        statements: new Map(),
      };
      await run.readModules();
    },

    renderChunk: {
      // Vite's own hooks fill in the chunk's stylesheets and assets.
      order: 'post',
      handler(code, chunk, options, meta) {
        // The legacy plugin marks its output no sooner than in this hook.
        const isLegacy =
          config.isOutputOptionsForLegacyChunks?.(options) ?? '__vite_skip_asset_emit__' in options;
        isAllLegacy = isLegacy && isAllLegacy !== false;
        if (isLegacy) output = undefined;
        if (!output) return null;
        const noted = output.run.add(code, chunk);
        if (isRolldown(this)) return null;
        return (output.wait ??= createBarrier(Object.keys(meta.chunks).length))(noted);
      },
    },

    augmentChunkHash: ({ fileName }) =>
      settings.inline ? output?.run.hashInputs().get(fileName) : undefined,

    generateBundle: {
      order: 'post',
      handler(_, bundle, isWrite) {
        if (!output) return;
        const built = embed(output, bundle);
        output.run.emit(built, this, bundle, isWrite ? claims : undefined);
        output.run.finish(built, this);
        output.isWritten = isWrite;
      },
    },

    closeBundle() {
      if (output?.isWritten) output.run.verify(this);
      if (!isAllLegacy) return;
      this.warn(
        'No route manifest was made, since this build has only the output of ' +
          '@vitejs/plugin-legacy. Leave its "renderModernChunks" option on.',
      );
    },
  };

  const transformPage: ViteBuild['transformPage'] = (page, bundle) =>
    others.readsPagesLast
      ? output?.hintScripts?.addTo(page, output.run.build(bundle, [page]))
      : undefined;

  return { watcher, embedder, finisher, transformPage };
}
