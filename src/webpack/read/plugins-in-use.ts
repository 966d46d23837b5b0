import type { Compilation } from 'webpack';

/** The first plugin in the config whose class has a matching name. We cannot import their classes. */
export const pluginNamed = <T = object>({ compiler }: Compilation, name: RegExp): T | undefined =>
  compiler.options.plugins.find((plugin) => plugin && name.test(plugin.constructor?.name)) as
    T | undefined;

export const isRspack = ({ compiler }: Compilation): boolean => 'rspackVersion' in compiler.webpack;
