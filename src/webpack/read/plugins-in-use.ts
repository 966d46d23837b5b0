import type { Compilation } from 'webpack';

/** The first plugin in the config whose class has a matching name. We cannot import their classes. */
export const pluginNamed = <T = object>({ compiler }: Compilation, name: RegExp): T | undefined =>
  compiler.options.plugins.find((plugin) => plugin && name.test(plugin.constructor?.name)) as
    T | undefined;

export const isRspack = ({ compiler }: Compilation): boolean => 'rspackVersion' in compiler.webpack;

/** Whether hot updates are made. A development server applies that plugin outside the config. */
export function isHot({ compiler }: Compilation): boolean {
  const { __internal__builtinPlugins: native = [] } = compiler as {
    __internal__builtinPlugins?: { name: string }[];
  };
  const applied = [...compiler.hooks.compilation.taps, ...native];
  return applied.some(({ name }) => name === 'HotModuleReplacementPlugin');
}
