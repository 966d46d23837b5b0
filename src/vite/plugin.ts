import type { NormalizedOutputOptions, Plugin, PluginContext } from 'rollup';
import type { Plugin as VitePlugin, ResolvedConfig } from 'vite';
import type { HtmlOptions, Settings } from '../core/options/types.js';
import { createBarrier, type Barrier } from '../rollup/barrier.js';
import { addManifests } from '../rollup/embed/inline.js';
import type { Claims } from '../rollup/emit/manifest-file.js';
import { NAME } from '../rollup/problems.js';
import { ManifestRun, type Built } from '../rollup/run.js';
import { checkVersion, isRolldown } from '../rollup/version.js';
import { addHintScripts } from './hint-script.js';
import { hiddenInputIn, vitePlatform, type ViteConfig } from './platform.js';

const STYLESHEET = /\.(css|less|sass|scss|styl|stylus|pcss|postcss|sss)($|\?)/;

/** A module that every page under `vite dev` runs first, also one that another server renders. */
const DEV_CLIENT = /vite\/dist\/client\/env\.mjs($|\?)/;

const EMPTY_MANIFEST = 'globalThis.__rmanifest ??= {};';

type Config = ViteConfig &
  Pick<ResolvedConfig, 'html'> & {
    /** Set by `@vitejs/plugin-legacy`, whose second output goes in the same folder. */
    isOutputOptionsForLegacyChunks?(options: NormalizedOutputOptions): boolean;
  };

/** Fills in what Vite's config already says. */
function htmlOptionsOf(html: HtmlOptions, config: Config, { routes, plan }: Built): HtmlOptions {
  // A base on a CDN says nothing of where the pages are, and patterns may spell the base out.
  const isSpelled = [...routes.keys()].some((pattern) => `${pattern}/`.startsWith(config.base));
  const isStripped = config.base.startsWith('/') && !html.hash && !isSpelled && !plan.router;
  const base = isStripped ? config.base : undefined;
  return { ...html, base: html.base ?? base, nonce: html.nonce ?? config.html?.cspNonce };
}

/** Says when each step of a `ManifestRun` happens, in one environment. Its outputs take turns. */
function buildPlugin(settings: Settings, config: Config, claims: Claims): Plugin {
  const hiddenInputs = new Map<string, string | undefined>();
  let run: ManifestRun | undefined;
  let wait: Barrier | undefined;
  let isRelative = false;
  let isAllLegacy: boolean | undefined;

  function start(this: PluginContext, options: NormalizedOutputOptions): void {
    const followsBase = settings.publicPath === undefined;
    const warn = (message: string): void => void (followsBase && this.warn(message));
    const platform = vitePlatform(config, hiddenInputs, warn);
    run = new ManifestRun(settings, platform, options);
    wait = undefined;
    isRelative = followsBase && platform.base === './';
  }

  return {
    name: NAME,
    renderStart: start,

    // Without `enforce`, this runs after Vite compiles the CSS and before it takes it away.
    transform: {
      filter: { id: STYLESHEET },
      handler(css, id) {
        if (STYLESHEET.test(id)) hiddenInputs.set(id, hiddenInputIn(css, config));
      },
    },

    renderChunk: {
      // Vite's own hooks fill in the chunk's stylesheets and assets.
      order: 'post',
      async handler(code, chunk, options, { chunks }) {
        // The legacy plugin marks its output no sooner than in this hook.
        const isLegacy =
          config.isOutputOptionsForLegacyChunks?.(options) ?? '__vite_skip_asset_emit__' in options;
        isAllLegacy = isLegacy && isAllLegacy !== false;
        if (isLegacy) run = undefined;
        if (!run) return null;
        const noted = await run.add(this, code, chunk);
        if (!isRolldown(this)) await (wait ??= createBarrier(Object.keys(chunks).length))(noted);
        return null;
      },
    },

    augmentChunkHash({ fileName }) {
      return settings.inline ? run?.provisional(this).hashInputs.get(fileName) : undefined;
    },

    generateBundle: {
      order: 'post',
      handler({ format }, bundle, isWrite) {
        run?.finish(this, bundle, isWrite ? claims : undefined, (built) => {
          addManifests(built, isRelative && format === 'es' ? built.routes : undefined);
          if (!settings.html) return;
          addHintScripts(built, htmlOptionsOf(settings.html, config, built), isRelative);
        });
      },
    },

    writeBundle(_, bundle) {
      run?.verify(this, bundle);
    },

    closeBundle() {
      if (!isAllLegacy) return;
      this.warn(
        'No route manifest was made, since this build has only the output of ' +
          '@vitejs/plugin-legacy. Leave its "renderModernChunks" option on.',
      );
    },
  };
}

const devPlugin: VitePlugin = {
  name: NAME,
  transform: {
    filter: { id: DEV_CLIENT },
    handler: (code, id) =>
      DEV_CLIENT.test(id) ? { code: `${code}\n${EMPTY_MANIFEST}`, map: null } : null,
  },
};

/** The plugin that users list. It gives each of Vite's client environments one of its own. */
export function vitePlugin(settings: Settings): VitePlugin {
  const claims: Claims = new Map();
  const pluginFor = (config: ResolvedConfig, isClient: boolean): VitePlugin | false => {
    if (!isClient || config.isWorker) return false;
    if (config.command === 'serve') return settings.inline && devPlugin;
    // Rolldown runs plugins by Rollup's rules, but has types of its own.
    return buildPlugin(settings, config, claims) as VitePlugin;
  };
  return {
    name: NAME,

    applyToEnvironment: ({ config }) => pluginFor(config, config.consumer === 'client'),

    // Vite 5 has no environments.
    configResolved(config) {
      const plugin = !config.environments && pluginFor(config, !config.build.ssr);
      const plugins = config.plugins as VitePlugin[];
      if (plugin)
        plugins.splice(
          plugins.findIndex(({ name }) => name === NAME),
          0,
          plugin,
        );
    },

    buildStart() {
      checkVersion(this as unknown as PluginContext, 'vite');
    },

    transformIndexHtml(_, { server }) {
      if (!server || !settings.inline) return undefined;
      return [{ tag: 'script', children: EMPTY_MANIFEST, injectTo: 'head-prepend' }];
    },
  };
}
