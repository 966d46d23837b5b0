import path from 'node:path';
import { targetOf, type BuildEntry, type BuildGraph, type Load, type Target } from '../graph.js';
import { append } from '../lists.js';
import { readMappings, type Mappings } from './mappings.js';
import type { Layout, Settings } from '../options/types.js';
import { placeOf, placesAbove } from '../patterns/path-prefix.js';
import { show, type Problems } from '../problems.js';
import { describe, fromRoot } from './routes-option.js';
import { sortPatterns } from '../patterns/sort.js';
import { createWayFinder, type Way } from './lazy-parents.js';

/** Which loads each pattern needs. It holds no file names, so it can be made before they exist. */
export interface Plan {
  /** In the manifest's order. `*` is always there. */
  routes: Map<string, Way[]>;
  /** The entries that are not left out. */
  entries: Set<BuildEntry>;
  /** The routes that some of the entries lead to, by ways that start at those. */
  routesFrom(entries: BuildEntry[]): Map<string, Way[]>;
}

/** The sites that lead to one file, or to one entry. */
type Targets = Map<Target, Load[]>;

interface PlacedLayout extends Layout {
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

function layoutsByPlace(mappings: Mappings): Map<string, PlacedLayout[]> {
  const byPlace = new Map<string, PlacedLayout[]>();
  for (const [load, { layouts }] of mappings) {
    for (const layout of layouts) {
      const place = placeOf(layout.layout);
      const placed = byPlace.get(place) ?? [];
      const same = placed.find((p) => p.sites[0]!.file === load.file && p.folder === layout.folder);
      if (same) same.sites.push(load);
      else byPlace.set(place, [...placed, { ...layout, sites: [load], used: false }]);
    }
  }
  // Of the layouts at one place, the one in the outer folder wraps the other.
  for (const placed of byPlace.values()) {
    placed.sort((a, b) => (a.folder?.length ?? 0) - (b.folder?.length ?? 0));
  }
  return byPlace;
}

function holdsPage(folder: string, targets: Targets, root: string): boolean {
  const absolute = path.resolve(root, folder);
  return [...targets.values()].some(
    ([site]) => site!.file !== undefined && !fromRoot(absolute, site!.file).startsWith('../'),
  );
}

function orderOf(patterns: string[], settings: Settings, problems: Problems): string[] {
  if (!settings.sort) return patterns;
  const sorted = sortPatterns(patterns);
  for (const [first, second] of sorted.twins) {
    problems.warn(
      `The patterns ${show(first)} and ${show(second)} match the same URLs, so the second never ` +
        `wins. Spell them alike to merge them, or narrow one.`,
    );
  }
  return sorted.patterns;
}

/** Decides which entries, layouts, parents and pages each pattern needs. It reads no `files`. */
export function planRoutes(graph: BuildGraph, settings: Settings, problems: Problems): Plan {
  const mappings = readMappings(graph, settings, problems);
  const targets = targetsByPattern(mappings);
  const layouts = layoutsByPlace(mappings);
  const findWay = createWayFinder(graph.imports, mappings);

  const layoutsOf = (pattern: string): PlacedLayout[] =>
    pattern === '*' || layouts.size === 0
      ? []
      : placesAbove(pattern)
          .flatMap((place) => layouts.get(place) ?? [])
          .filter(({ folder }) => !folder || holdsPage(folder, targets.get(pattern)!, graph.root));

  const routes = new Map<string, Way[]>();
  const sitesByPattern = new Map<string, { layouts: Load[][]; own: Load[][] }>();
  for (const pattern of orderOf([...targets.keys()], settings, problems)) {
    const around = layoutsOf(pattern);
    for (const layout of around) layout.used = true;
    const own = [...targets.get(pattern)!.values()];
    const outer = around.map(({ sites }) => sites);
    sitesByPattern.set(pattern, { layouts: outer, own });
    routes.set(
      pattern,
      [...outer, ...own].map((sites) => findWay(sites, pattern)),
    );
  }

  const routesFrom = (from: BuildEntry[]): Map<string, Way[]> => {
    const reached = new Map<string, Way[]>();
    for (const [pattern, sites] of sitesByPattern) {
      const waysTo = (lists: Load[][]): Way[] =>
        lists.map((list) => findWay(list, pattern, from)).filter((way) => way.length > 0);
      const own = waysTo(sites.own);
      if (own.length > 0) reached.set(pattern, [...waysTo(sites.layouts), ...own]);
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
