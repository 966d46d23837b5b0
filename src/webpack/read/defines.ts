import type { Compilation } from 'webpack';

const WEBPACK_PREFIX = 'webpack/DefinePlugin ';

interface BuiltinPlugin {
  name: string;
  options: Record<string, unknown>;
}

/** The code of a definition. Rspack keeps an object's members apart. */
function codeOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(codeOf).join()}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  return `{${Object.entries(value)
    .map(([key, item]) => `${JSON.stringify(key)}: ${codeOf(item)}`)
    .join()}}`;
}

/**
 * The globals that the bundler replaces, each with its code. They are taken from its own records,
 * which also have what `EnvironmentPlugin`, `mode` and other plugins define.
 */
export function definesOf({ compiler, valueCacheVersions }: Compilation): Record<string, string> {
  const defines: Record<string, string> = {};
  for (const [key, code] of valueCacheVersions ?? []) {
    if (key.startsWith(WEBPACK_PREFIX) && typeof code === 'string')
      defines[key.slice(WEBPACK_PREFIX.length)] = code;
  }
  const builtins =
    (compiler as { __internal__builtinPlugins?: BuiltinPlugin[] }).__internal__builtinPlugins ?? [];
  for (const { options } of builtins.filter(({ name }) => name === 'DefinePlugin')) {
    for (const [key, value] of Object.entries(options)) defines[key] ??= codeOf(value);
  }
  return defines;
}
