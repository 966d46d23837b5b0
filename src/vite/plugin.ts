import type { OutputBundle, PluginContext } from 'rollup';
import type { Plugin, ResolvedConfig } from 'vite';
import type { Settings } from '../core/options/types.js';
import { fromRoot } from '../core/plan/routes-option.js';
import type { Claims } from '../rollup/emit/manifest-file.js';
import { NAME } from '../rollup/problems.js';
import { checkVersion } from '../rollup/version.js';
import { viteBuild, type ViteBuild } from './build.js';
import { otherPluginsOf } from './other-plugins.js';
import type { ViteConfig } from './platform.js';

/** A module that every page under `vite dev` runs first, also one that another server renders. */
const DEV_CLIENT = /vite\/dist\/client\/env\.mjs($|\?)/;

const EMPTY_MANIFEST = 'globalThis.__rmanifest ??= {};';

/** Which of Vite's own plugins each of ours stands before. */
const POSITIONS = [
  ['watcher', /^vite:css-post$/],
  ['embedder', /^(vite:build-import-analysis|native:import-analysis-build)/],
  ['finisher', undefined],
] as const;

/**
 * Adds the plugins of each client environment to a resolved config. Their order there does not
 * depend on where the user lists ours.
 */
function addPlugins(config: ResolvedConfig, start: (own: ViteConfig) => ViteBuild): void {
  const plugins = config.plugins as Plugin[];
  const builds = new Map<string, ViteBuild>();

  for (const [role, next] of POSITIONS) {
    // Rolldown runs plugins by Rollup's rules, but has types of its own.
    const pluginFor = (name: string, own: ViteConfig): Plugin =>
      (builds.get(name) ?? builds.set(name, start(own)).get(name)!)[role] as Plugin;
    const perEnvironment: Plugin = {
      name: `${NAME}:${role}`,
      applyToEnvironment: ({ name, config: own }) =>
        own.consumer === 'client' && pluginFor(name, own),
    };
    // Vite 5 has no environments.
    const plugin = config.environments ? perEnvironment : pluginFor('client', config);
    const index = plugins.findIndex(({ name }) => next?.test(name));
    plugins.splice(index === -1 ? plugins.length : index, 0, plugin);
  }
}

/** The plugin that users list. */
export function vitePlugin(settings: Settings): Plugin {
  const claims: Claims = new Map();
  let resolved: ResolvedConfig | undefined;
  /** The build that is writing pages, since Vite 5 and 6 do not say which environment asks. */
  let current: ViteBuild | undefined;
  const isDev = (): boolean => settings.inline && resolved?.command === 'serve';

  return {
    name: NAME,

    configResolved(config) {
      if (config.isWorker) return void (resolved ??= config);
      resolved = config;
      if (config.command === 'serve' || (!config.environments && config.build.ssr)) return;
      const others = otherPluginsOf(config);
      addPlugins(config, (own) => {
        const build = viteBuild(settings, own, others, claims);
        build.embedder.renderStart = () => void (current = build);
        return build;
      });
    },

    buildStart() {
      if (resolved?.command !== 'serve') checkVersion(this as unknown as PluginContext, 'vite');
      if (resolved) return;
      this.warn(
        `No route manifest will be made, since this plugin is not in the "plugins" of Vite's ` +
          `config. List it there. Under Rollup, import "route-manifest-plugin/rollup".`,
      );
    },

    transform: {
      filter: { id: DEV_CLIENT },
      handler: (code, id) =>
        isDev() && DEV_CLIENT.test(id) ? { code: `${code}\n${EMPTY_MANIFEST}`, map: null } : null,
    },

    transformIndexHtml(html, { bundle, filename, path }) {
      // That mode has no `DEV_CLIENT`. Elsewhere an inline script could only breach a policy.
      if (isDev() && resolved!.experimental.bundledDev) {
        return [{ tag: 'script', children: EMPTY_MANIFEST, injectTo: 'head-prepend' }];
      }
      if (!bundle || !current) return undefined;
      const page = { name: path.slice(1), sources: [fromRoot(resolved!.root, filename)], html };
      return current.transformPage(page, bundle as unknown as OutputBundle);
    },
  };
}
