import type { Compilation, Module } from 'webpack';

/**
 * Under `lazyCompilation`, an import leads to a proxy module, and the real one is built only once a
 * page has asked for it. The proxy's identifier ends with the real module's.
 */
const PROXY = /^lazy-compilation-proxy\|/;

export const isProxy = (module: Module): boolean => PROXY.test(module.identifier());

/** Whether a build has a proxy for a module that is not built yet. */
export const hasUnbuiltModules = ({ modules }: Compilation): boolean =>
  [...modules].some((module) => isProxy(module) && module.blocks.length === 0);

/** The path and query of the file that a proxy stands for, without its type, loaders and layer. */
export const resourceBehind = (proxy: Module): string =>
  proxy
    .identifier()
    .replace(PROXY, '')
    .replace(/^\w[\w/-]*\|/, '')
    .replace(/^.*!|\|.*$/gs, '');
