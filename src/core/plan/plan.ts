import type { BuildEntry, BuildGraph, Load } from '../graph.js';
import type { Settings } from '../options/types.js';
import type { Problems } from '../problems.js';
import { Layouts } from './layouts.js';
import { createChainFinder, type ImportChain } from './lazy-parents.js';
import { noRouteMessage, readMappings, type Answers } from './mappings.js';
import { keysOfOptions } from './option-keys.js';
import { addPatterns } from './router/add-patterns.js';
import { audit } from './router/audit.js';
import { createSiteFinder, linkImports } from './router/link-imports.js';
import { auditMessage, noRouterMessage } from './router/messages.js';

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

/** A plan's routes as data for a digest, with `idOf` in the place of each load. */
export function routesAsData({ routes }: Plan, idOf: (load: Load) => unknown): unknown[] {
  const data: unknown[] = [];
  routes.forEach((chains, pattern) => data.push([pattern, chains.map((chain) => chain.map(idOf))]));
  return data;
}

/** What each of the router's patterns needs, if a router was read. It says what it could not read. */
function routerSites(
  graph: BuildGraph,
  answers: Answers,
  problems: Problems,
): Map<string, Load[][]> | undefined {
  const { appRoutes: app, root } = graph;
  const { imports, hasRoute } = answers;
  if (!app) return void (hasRoute || problems.warn(noRouteMessage(imports)));

  const findSites = createSiteFinder(imports);
  const unread = audit(graph, app, answers, findSites);
  const routed = linkImports(graph, app, answers, findSites);
  if (unread.findings.length > 0) problems.warn(auditMessage(unread, root));
  else if (routed.size === 0 && !hasRoute) {
    problems.warn(imports.length > 0 ? noRouterMessage(imports, root) : noRouteMessage(imports));
  }
  return routed.size > 0 ? routed : undefined;
}

/** Decides which entries, layouts, parents and pages each pattern needs. It reads no `files`. */
export function planRoutes(graph: BuildGraph, settings: Settings, problems: Problems): Plan {
  const answers = readMappings(graph, settings, problems);
  const { mappings } = answers;
  const routed = routerSites(graph, answers, problems);
  const given = keysOfOptions(answers, settings, problems);
  const keys = routed ? addPatterns(routed, given, graph.appRoutes!.tableFiles) : given;
  const layouts = new Layouts(graph, mappings);
  const findChain = createChainFinder(graph.imports, mappings, routed);

  const routes = new Map<string, ImportChain[]>();
  keys.forEach(({ pattern, sites }, key) => {
    const lists = layouts.around(pattern, sites).concat(sites);
    routes.set(
      key,
      lists.map((list) => findChain(list, pattern)),
    );
  });
  layouts.reportUnused(problems);

  const routesFrom = (from: BuildEntry[]): Map<string, ImportChain[]> => {
    const reached = new Map<string, ImportChain[]>();
    for (const [key, { pattern, sites }] of keys) {
      const chainsTo = (lists: Load[][]): ImportChain[] =>
        lists.map((list) => findChain(list, pattern, from)).filter((chain) => chain.length > 0);
      const own = chainsTo(sites);
      if (own.length > 0) reached.set(key, [...chainsTo(layouts.around(pattern, sites)), ...own]);
    }
    return reached;
  };

  const entries = graph.entries.filter((entry) => mappings.get(entry)!.patterns.length > 0);
  const hash = graph.appRoutes?.hash ?? false;
  return {
    routes,
    entries: new Set(entries),
    routesFrom,
    router: routed || hash ? { hash } : undefined,
  };
}
