import type { Compilation } from 'webpack';
import type { Settings } from '../../core/options/types.js';
import { namedFiles, readRouter } from '../../core/plan/router/read-router.js';
import type { AppRoutes, ParseCache } from '../../routers/types.js';
import { realPathOf } from './graph.js';
import { moduleGraphOf } from './module-graph.js';

/** Each compiler's syntax trees, which outlast a build in watch mode. */
const caches = new WeakMap<object, ParseCache>();

/** In `finishModules`: reads the app's router, if the options ask for it. */
export function readAppRoutes(
  compilation: Compilation,
  { router }: Settings,
): AppRoutes | undefined {
  if (!router) return undefined;
  const { compiler } = compilation;
  const cache = caches.get(compiler) ?? caches.set(compiler, new Map()).get(compiler)!;
  const files = namedFiles(router, compiler.context, realPathOf);
  return readRouter(moduleGraphOf(compilation, files), router, files, cache);
}
