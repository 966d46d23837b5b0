import { isEntry, type Load } from '../../core/graph.js';
import type { Settings } from '../../core/options/types.js';
import { routesAsData } from '../../core/plan/plan.js';
import type { Planned } from '../read/route-plan.js';
import { digestOf } from './digest.js';

function planAsData({ chunked, plan }: Planned): unknown[] {
  const index = new Map<Load, number>();
  chunked.graph.imports.forEach((lazy, at) => index.set(lazy, at));
  const idOf = (load: Load): unknown => (isEntry(load) ? load.name : index.get(load));
  return [routesAsData(plan, idOf), [...plan.entries].map(({ name }) => name)];
}

/**
 * A digest of all that the manifest depends on and the bundler does not hash by itself. A plan
 * stands for the `routes` and `entries` options and for the router's table.
 */
export function digestOfInputs(planned: Planned | undefined, settings: Settings): string {
  const { routes, entries, assets, headers, merge, publicPath, filename, preload } = settings;
  const mapping = planned ? planAsData(planned) : [routes, entries];
  const inputs = [...mapping, assets, headers, merge, publicPath, filename];
  if (preload !== undefined) inputs.push(String(preload));
  return digestOf(JSON.stringify(inputs)).slice(0, 12);
}
