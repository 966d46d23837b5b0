import type { PluginContext } from 'rollup';
import type { Settings } from '../../core/options/types.js';
import { namedFiles, readRouter } from '../../core/plan/router/read-router.js';
import type { AppRoutes, ParseCache } from '../../routers/types.js';
import type { Platform } from '../platform.js';
import { moduleGraphOf } from './module-graph.js';
import { realPathOf } from './real-path.js';
import { Requests } from './requests.js';

/** Each plugin's syntax trees, which outlast a build in watch mode. */
const caches = new WeakMap<object, ParseCache>();

/** Once all modules are loaded: reads the app's router, if the options ask for it. */
export async function readAppRoutes(
  context: PluginContext,
  { router }: Settings,
  platform: Platform,
): Promise<AppRoutes | undefined> {
  if (!router) return undefined;
  const cache = caches.get(router) ?? caches.set(router, new Map()).get(router)!;
  const files = namedFiles(router, platform.root, realPathOf);
  const requests = new Requests(context);
  const graph = moduleGraphOf(context, platform, requests, files);
  let appRoutes: AppRoutes;
  do appRoutes = readRouter(graph, router, files, cache);
  while (await requests.correctGuesses((id) => graph.ids.has(id)));
  return appRoutes;
}
