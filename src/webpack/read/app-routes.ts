import type { Compilation } from 'webpack';
import type { Settings } from '../../core/options/types.js';
import { namedFiles, readRouter } from '../../core/plan/router/read-router.js';
import type { AppRoutes } from '../../routers/types.js';
import { isDeveloping } from '../watch/last-build.js';
import { RouterCache } from '../watch/router-cache.js';
import { realPathOf } from './disk.js';
import { moduleGraphOf } from './module-graph.js';

const caches = new WeakMap<object, RouterCache>();

/** In `finishModules`: reads the app's router, if the options ask for it. */
export function readAppRoutes(
  compilation: Compilation,
  { router }: Settings,
): AppRoutes | undefined {
  if (!router) return undefined;
  const { compiler } = compilation;
  const cache = caches.get(compiler) ?? caches.set(compiler, new RouterCache()).get(compiler)!;
  const last = cache.reuse(compilation);
  if (last) return last;

  const files = namedFiles(router, compiler.context, realPathOf);
  const graph = moduleGraphOf(compilation, files);
  const appRoutes = readRouter(graph, router, files, compiler.watchMode ? cache.trees : new Map());
  if (isDeveloping(compilation)) cache.keep(appRoutes, graph);
  return appRoutes;
}
