import path from 'node:path';
import { targetOf, type BuildEntry, type BuildGraph, type Load, type Target } from '../graph.js';
import { append } from '../lists.js';
import { readMappings, type Mappings } from './mappings.js';
import type { Layout, Settings } from '../options/types.js';
import { prefixOf, prefixesAbove } from '../patterns/path-prefix.js';
import { show, type Problems } from '../problems.js';
import { describe, fromRoot } from './routes-option.js';
import { sortPatterns } from '../patterns/sort.js';
import { createChainFinder, type ImportChain } from './lazy-parents.js';

/** Which loads each pattern needs. It holds no file names, so it can be made before they exist. */
export interface Plan {
  /** In the manifest's order. `*` is always there. */
  routes: Map<string, ImportChain[]>;
  /** Set where the patterns were read from the app's router. They then hold its base. */
  router?: { hash: boolean };
  /** The entries that are not left out. */
  entries: Set<BuildEntry>;
  /** The routes that some of the entries lead to, by chains that start at those. */
  routesFrom(entries: BuildEntry[]): Map<string, ImportChain[]>;
}

/** The sites that lead to one file, or to one entry. */
type Targets = Map<Target, Load[]>;

interface MappedLayout extends Layout {
  sites: Load[];
  used: boolean;
}

function targetsByPattern(mappings: Mappings): Map<string, Targets> {
  const byPattern = new Map<string, Targets>([['*', new Map()]]);
  for (const [load, { patterns }] of mappings) {
    for (const pattern of patterns) {
      const targets: Targets = byPattern.get(pattern) ?? new Map();
      byPattern.set(pattern, targets);
      append(targets, targetOf(load), load);
    }
  }
  return byPattern;
}

function layoutsByPrefix(mappings: Mappings): Map<string, MappedLayout[]> {
  const byPrefix = new Map<string, MappedLayout[]>();
  for (const [load, { layouts }] of mappings) {
    for (const layout of layouts) {
      const prefix = prefixOf(layout.layout);
      const mapped = byPrefix.get(prefix) ?? [];
      const same = mapped.find((p) => p.sites[0]!.file === load.file && p.folder === layout.folder);
      if (same) same.sites.push(load);
      else byPrefix.set(prefix, [...mapped, { ...layout, sites: [load], used: false }]);
    }
  }
  // Of the layouts at one prefix, the one in the outer folder wraps the other.
  for (const mapped of byPrefix.values()) {
    mapped.sort((a, b) => (a.folder?.length ?? 0) - (b.folder?.length ?? 0));
  }
  return byPrefix;
}

function holdsPage(folder: string, targets: Targets, root: string): boolean {
  const absolute = path.resolve(root, folder);
  return [...targets.values()].some(
    ([site]) => site!.file !== undefined && !fromRoot(absolute, site!.file).startsWith('../'),
  );
}

/** The manifest's keys in order, each with the pattern whose files it lists. */
function keysOf(patterns: string[], settings: Settings, problems: Problems): Map<string, string> {
  if (!settings.sort) return new Map(patterns.map((pattern) => [pattern, pattern]));
  const sorted = sortPatterns(patterns);
  for (const [first, second] of sorted.twins) {
    problems.warn(
      `The patterns ${show(first)} and ${show(second)} match the same URLs, so the second never ` +
        `wins. Spell them alike to merge them, or narrow one.`,
    );
  }
  return sorted.keys;
}

/** Decides which entries, layouts, parents and pages each pattern needs. It reads no `files`. */
export function planRoutes(graph: BuildGraph, settings: Settings, problems: Problems): Plan {
  const mappings = readMappings(graph, settings, problems);
  const targets = targetsByPattern(mappings);
  const layouts = layoutsByPrefix(mappings);
  const findChain = createChainFinder(graph.imports, mappings);

  const layoutsOf = (pattern: string): MappedLayout[] =>
    pattern === '*' || layouts.size === 0
      ? []
      : prefixesAbove(pattern)
          .flatMap((prefix) => layouts.get(prefix) ?? [])
          .filter(({ folder }) => !folder || holdsPage(folder, targets.get(pattern)!, graph.root));

  const routes = new Map<string, ImportChain[]>();
  const sitesByKey = new Map<string, { pattern: string; layouts: Load[][]; own: Load[][] }>();
  for (const [key, pattern] of keysOf([...targets.keys()], settings, problems)) {
    const around = layoutsOf(pattern);
    for (const layout of around) layout.used = true;
    const own = [...targets.get(pattern)!.values()];
    const outer = around.map(({ sites }) => sites);
    sitesByKey.set(key, { pattern, layouts: outer, own });
    routes.set(
      key,
      [...outer, ...own].map((sites) => findChain(sites, pattern)),
    );
  }

  const routesFrom = (from: BuildEntry[]): Map<string, ImportChain[]> => {
    const reached = new Map<string, ImportChain[]>();
    for (const [key, { pattern, ...sites }] of sitesByKey) {
      const chainsTo = (lists: Load[][]): ImportChain[] =>
        lists.map((list) => findChain(list, pattern, from)).filter((chain) => chain.length > 0);
      const own = chainsTo(sites.own);
      if (own.length > 0) reached.set(key, [...chainsTo(sites.layouts), ...own]);
    }
    return reached;
  };

  for (const { layout, sites } of [...layouts.values()].flat().filter(({ used }) => !used)) {
    problems.warn(
      `No route is at or under ${show(layout)}, the layout prefix of ` +
        `${describe(sites[0]!, graph.root)}. Correct the prefix, or map a page under it.`,
    );
  }

  const entries = graph.entries.filter((entry) => mappings.get(entry)!.patterns.length > 0);
  return { routes, entries: new Set(entries), routesFrom };
}
