import { isEntry, type BuildGraph, type Load } from '../../core/graph.js';
import type { Settings } from '../../core/options/types.js';
import type { Plan } from '../../core/plan/plan.js';
import { digestOf } from './digest.js';

/** A digest of all that the manifest depends on and the bundler does not hash by itself. */
export function digestOfInputs(graph: BuildGraph, plan: Plan, settings: Settings): string {
  const index = new Map<Load, number>(graph.imports.map((lazy, position) => [lazy, position]));
  const routes = [...plan.routes].map(([pattern, chains]) => [
    pattern,
    chains.map((chain) => chain.map((load) => (isEntry(load) ? load.name : index.get(load)))),
  ]);
  const { assets, headers, merge, publicPath, filename } = settings;
  const entries = [...plan.entries].map(({ name }) => name);
  const inputs = [routes, entries, assets, headers, merge, publicPath, filename];
  return digestOf(JSON.stringify(inputs)).slice(0, 12);
}
