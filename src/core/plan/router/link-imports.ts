import type { AppRoutes, TableImport } from '../../../routers/types.js';
import { isEntry, type BuildGraph, type LazyImport, type Load } from '../../graph.js';
import { append } from '../../lists.js';
import type { Answers } from '../mappings.js';

/** Finds the sites of one of a table's imports. One that the bundler shook out has none. */
export type SiteFinder = (written: TableImport) => LazyImport[];

export function createSiteFinder(imports: LazyImport[]): SiteFinder {
  const sites = new Map<string, LazyImport[]>();
  for (const lazy of imports) {
    for (const request of new Set([lazy.request, ...(lazy.aliases ?? [])]))
      append(sites, `${lazy.importer}\0${request}`, lazy);
  }
  return ({ importer, request }) => sites.get(`${importer}\0${request}`) ?? [];
}

/** Each of the router's patterns with what it needs. Of each inner list, any one load is enough. */
export function linkImports(
  graph: BuildGraph,
  { routes }: AppRoutes,
  { source, mappings }: Answers,
  findSites: SiteFinder,
): Map<string, Load[][]> {
  const starts = new Map<string, Load[]>();
  /** The router itself may be loaded lazily, or by one entry of several. */
  const startOf = (file: string): Load[] => {
    if (!starts.has(file)) {
      const loads = (graph.loadsOfFile?.(file) ?? []).filter((load) => mappings.has(load));
      const entries = (loads.length > 0 ? loads : graph.entries).filter(isEntry);
      starts.set(file, entries.length > 0 ? entries : loads);
    }
    return starts.get(file)!;
  };
  const isLeftOut = (load: Load): boolean =>
    isEntry(load) && mappings.get(load)!.patterns.length === 0;

  const linked = new Map<string, Load[][]>();
  for (const { pattern, imports, routerFile } of routes) {
    const start = startOf(routerFile).filter((load) => !isLeftOut(load));
    if (start.length === 0) continue;
    const sites = imports.map((written) =>
      findSites(written).filter((site) => !source.isRuledOut(site)),
    );
    linked.set(pattern, [start, ...sites.filter((list) => list.length > 0)]);
  }
  return linked;
}
