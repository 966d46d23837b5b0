import {
  isEntry,
  targetOf,
  type BuildEntry,
  type LazyImport,
  type Load,
  type Target,
} from '../graph.js';
import { append } from '../lists.js';
import type { Mappings } from './mappings.js';
import { prefixOf, prefixesAbove } from '../patterns/path-prefix.js';

/** The loads that a browser goes through to reach an import: an entry first, the import last. */
export type ImportChain = Load[];

/**
 * What it costs to pass through a load. The fewest steps win, and among as many steps, loads that
 * are mapped to a prefix of the route. A load of another route is passed only if nothing else
 * leads there, since a page that links to another is not its parent. One that the router itself
 * runs for the route is best of all.
 */
const COST = { own: 1, above: 1000, neutral: 1001, elsewhere: 1e9 };

interface Step {
  load: Load;
  cost: number;
  next?: Step;
}

/** The path prefixes that each entry and file is mapped to, if it leads to others. */
function prefixesByTarget(imports: LazyImport[], mappings: Mappings): Map<Target, Set<string>> {
  const prefixes = new Map<Target, Set<string>>();
  const parents = new Set<Target>();
  for (const load of imports) for (const parent of load.parents) parents.add(targetOf(parent));
  for (const load of mappings.keys()) {
    if (!parents.has(targetOf(load))) continue;
    const { patterns, layouts } = mappings.get(load)!;
    if (patterns.includes('*')) continue;
    const own = [
      // The home page is at the root, but unlike `/*` it is above nothing.
      ...patterns.map((pattern) => (pattern === '/' ? '/' : prefixOf(pattern))),
      ...layouts.map(({ layout }) => prefixOf(layout)),
    ];
    // An entry that is left out serves no route, while an import that is left out may be a layout.
    if (own.length === 0 && !isEntry(load)) continue;
    const target = targetOf(load);
    prefixes.set(target, prefixes.get(target) ?? new Set());
    for (const prefix of own) prefixes.get(target)!.add(prefix);
  }
  return prefixes;
}

/**
 * Finds the chain by which a route's URLs reach one of several import sites, from any entry or from
 * one of those given. It is empty if there is none.
 */
export type ChainFinder = (sites: Load[], pattern: string, from?: BuildEntry[]) => ImportChain;

/** `routed` has the loads that the app's router runs for each pattern. */
export function createChainFinder(
  imports: LazyImport[],
  mappings: Mappings,
  routed?: Map<string, Load[][]>,
): ChainFinder {
  let prefixes: Map<Target, Set<string>> | undefined;
  const pages = new Set(
    [...(routed?.values() ?? [])]
      .flat(2)
      .filter((load) => !isEntry(load))
      .map(targetOf),
  );

  return (sites, pattern, from) => {
    const onlyChain = sites.length === 1 && onlyChainTo(sites[0]!);
    if (onlyChain) return !from || from.includes(onlyChain[0] as BuildEntry) ? onlyChain : [];

    let above: string[] | undefined;
    const costOf = (load: Load): number => {
      const target = targetOf(load);
      const isOwn = (sites: Load[]): boolean => sites.some((site) => targetOf(site) === target);
      if (routed?.get(pattern)?.some(isOwn)) return COST.own;
      const own = (prefixes ??= prefixesByTarget(imports, mappings)).get(target);
      if (!own) return pages.has(target) ? COST.elsewhere : COST.neutral;
      above ??= [...prefixesAbove(pattern), pattern];
      return above.some((prefix) => own.has(prefix)) ? COST.above : COST.elsewhere;
    };

    // Dijkstra's search, from the sites up to an entry. Steps of equal cost share a bucket.
    const seen = new Set(sites);
    const buckets = new Map<number, Step[]>([[0, sites.map((load) => ({ load, cost: 0 }))]]);
    while (buckets.size > 0) {
      const lowest = Math.min(...buckets.keys());
      const steps = buckets.get(lowest)!;
      buckets.delete(lowest);
      for (const step of steps) {
        if (isEntry(step.load)) {
          if (!from || from.includes(step.load)) return chainFrom(step);
          continue;
        }
        for (const load of step.load.parents) {
          if (seen.has(load)) continue;
          seen.add(load);
          const cost = step.cost + costOf(load);
          append(buckets, cost, { load, cost, next: step });
        }
      }
    }
    return [];
  };
}

/** The chain to a load if there is nothing to choose, as in most apps. */
function onlyChainTo(site: Load): ImportChain | undefined {
  const chain = [site];
  for (let load = site; !isEntry(load); chain.push(load)) {
    if (load.parents.length !== 1 || chain.includes(load.parents[0]!)) return undefined;
    load = load.parents[0]!;
  }
  return chain.reverse();
}

function chainFrom(first: Step): ImportChain {
  const chain = [];
  for (let step: Step | undefined = first; step; step = step.next) chain.push(step.load);
  return chain;
}
