import type { MinimalPluginContext, Plugin, PluginContext } from 'rollup';

export const isRolldown = ({ meta }: MinimalPluginContext): boolean => 'rolldownVersion' in meta;

/** Ends the build under a Rollup that is too old, which is also how an old Vite shows. */
export function checkVersion(context: PluginContext, bundler: 'rollup' | 'vite'): void {
  const { rollupVersion } = context.meta;
  if (parseInt(rollupVersion) >= 4) return;
  context.error(
    bundler === 'vite'
      ? `This plugin needs Vite 5 or later, and this Vite is older: it builds with Rollup ` +
          `${rollupVersion}. Upgrade Vite, or remove the plugin.`
      : `This plugin needs Rollup 4 or later, and this is Rollup ${rollupVersion}. Upgrade ` +
          `Rollup, or remove the plugin.`,
  );
}

/** Tells those who have the plugin for Rollup in another bundler. Under Vite 5 to 7 it half works. */
export function checkIsRollup(context: PluginContext, plugins: Plugin[]): void {
  const advice = 'Under Vite, import "route-manifest-plugin/vite".';
  if (isRolldown(context)) {
    context.error(`This is the plugin for Rollup, and this build runs on Rolldown. ${advice}`);
  }
  if (plugins.some(({ name }) => name === 'vite:css-post')) {
    context.warn(`This is the plugin for Rollup, which does not read Vite's config. ${advice}`);
  }
}
