import type HtmlWebpackPlugin from 'html-webpack-plugin';
import type { Compilation, Compiler } from 'webpack';

/** The hooks that html-webpack-plugin, its forks and Rspack's HTML plugin have in common. */
export type HtmlHooks = HtmlWebpackPlugin.Hooks;

type HtmlOptions = HtmlWebpackPlugin.Options;

interface HtmlPluginClass {
  version?: number;
  getCompilationHooks?(compilation: Compilation): Partial<HtmlHooks>;
  getHooks?(compilation: Compilation): Partial<HtmlHooks>;
}

interface Instance {
  constructor?: HtmlPluginClass;
  options?: HtmlOptions;
  userOptions?: HtmlOptions;
  /** Where Rspack's built-in plugins keep their arguments. */
  _args?: [HtmlOptions?];
}

export interface HtmlPlugin {
  hooks: HtmlHooks;
  options: HtmlOptions;
}

/** The names of a plugin, its class and the classes that it extends. */
function namesOf(plugin: Instance): string {
  let names = String((plugin as { name?: unknown }).name);
  for (let at = plugin.constructor; at; at = Object.getPrototypeOf(at) as HtmlPluginClass) {
    names += ` ${(at as { name?: string }).name}`;
  }
  return names;
}

const instancesIn = ({ options }: Compiler): Instance[] =>
  options.plugins
    .map((plugin) => Object(plugin) as Instance)
    .filter((plugin) => /html/i.test(namesOf(plugin)));

/**
 * The HTML plugins in the config. Their hooks are reached through the user's own instances, since a
 * copy of the package that we required would have other hooks.
 */
export function htmlPluginsOf(compilation: Compilation): HtmlPlugin[] {
  return instancesIn(compilation.compiler).flatMap((plugin) => {
    const kind = plugin.constructor;
    const hooks = (kind?.getCompilationHooks ?? kind?.getHooks)?.call(kind, compilation);
    const options = plugin.options ?? plugin.userOptions ?? plugin._args?.[0] ?? {};
    return hooks?.alterAssetTagGroups ? [{ hooks: hooks as HtmlHooks, options }] : [];
  });
}

/** The hooks of each kind of HTML plugin in the config. */
export const htmlHooksOf = (compilation: Compilation): HtmlHooks[] => [
  ...new Set(htmlPluginsOf(compilation).map(({ hooks }) => hooks)),
];

/** The error for an html-webpack-plugin that makes its pages after the build's files are final. */
export function oldHtmlPluginMessage(compiler: Compiler, feature: string): string | undefined {
  const old = instancesIn(compiler).find(
    (plugin) =>
      /\bHtmlWebpackPlugin\b/.test(namesOf(plugin)) && (plugin.constructor!.version ?? 3) < 5,
  );
  if (!old) return undefined;
  return (
    `${feature} needs html-webpack-plugin 5 or later, and this is version ` +
    `${old.constructor!.version ?? '3 or older'}. Upgrade it with ` +
    `"npm install --save-dev html-webpack-plugin@5".`
  );
}

/**
 * Makes html-webpack-plugin run its hooks on every rebuild. It would otherwise emit its last page
 * again for as long as the entry's files keep their names. Versions before 5.6 read `userOptions`.
 */
export function disablePageCache(compiler: Compiler): void {
  for (const plugin of instancesIn(compiler)) {
    if (!plugin.constructor?.getHooks && !plugin.constructor?.getCompilationHooks) continue;
    if (plugin.userOptions) plugin.userOptions = { ...plugin.userOptions, cache: false };
    if (plugin.options?.cache) plugin.options.cache = false;
  }
}
