import type HtmlWebpackPlugin from 'html-webpack-plugin';
import type { Compilation } from 'webpack';

/** The hooks that html-webpack-plugin, its forks and Rspack's HTML plugin have in common. */
export type HtmlHooks = HtmlWebpackPlugin.Hooks;

interface HtmlPluginClass {
  getCompilationHooks?(compilation: Compilation): Partial<HtmlHooks>;
  getHooks?(compilation: Compilation): Partial<HtmlHooks>;
}

/**
 * The hooks of each kind of HTML plugin in the config. They are reached through the user's own
 * instances, since a copy of the package that we required would have other hooks.
 */
export function htmlHooksOf(compilation: Compilation): HtmlHooks[] {
  const found = new Set<HtmlHooks>();
  for (const plugin of compilation.compiler.options.plugins) {
    const kind = (Object(plugin) as object).constructor as HtmlPluginClass | undefined;
    if (!kind || !/html/i.test(namesOf(kind, plugin))) continue;
    const hooks = (kind.getCompilationHooks ?? kind.getHooks)?.call(kind, compilation);
    if (hooks?.alterAssetTagGroups) found.add(hooks as HtmlHooks);
  }
  return [...found];
}

/** The names of a plugin, its class and the classes that it extends. */
function namesOf(kind: object, plugin: unknown): string {
  let names = String((plugin as { name?: unknown } | null)?.name);
  for (let at: object | null = kind; at; at = Object.getPrototypeOf(at) as object | null) {
    names += (at as { name?: string }).name;
  }
  return names;
}
