import { patternFault } from '../manifest/pattern-fault.js';
import { angularRouter } from './angular-router.js';
import { Evaluator } from './evaluator/evaluator.js';
import type { Import } from './evaluator/values.js';
import { reactRouter } from './react-router.js';
import { solidRouter } from './solid-router.js';
import { harvest } from './table/harvest.js';
import { importKey } from './table/loaders.js';
import { locate } from './table/location.js';
import { mergeAlternatives, type Match } from './table/matches.js';
import { looksLikeTable, pageListsOf } from './table/module-search.js';
import { settle, withPatterns } from './table/order.js';
import { Reading, type Root } from './table/reading.js';
import { followRedirects } from './table/redirects.js';
import { toPattern } from './table/segments.js';
import { tanStackRouter } from './tanstack-router.js';
import type {
  AppRoute,
  AppRoutes,
  ModuleGraph,
  ParseCache,
  RouterHints,
  TableImport,
} from './types.js';
import { vueRouter } from './vue-router.js';

const ROUTERS = [reactRouter, vueRouter, tanStackRouter, angularRouter, solidRouter];

const NONE: AppRoutes = {
  routes: [],
  hash: false,
  tableFiles: [],
  unneeded: [],
  unread: [],
  hasGaps: false,
  sources: {},
};

type RootMatch = Match & { routerId: string };

const toTableImports = (graph: ModuleGraph, imports: Import[]): TableImport[] =>
  [...new Map(imports.map((one) => [importKey(one), one])).values()].map(({ id, request }) => ({
    importer: graph.fileOf(id),
    request,
  }));

/** One router's matches as they stand in a URL, each with all that a cold load of it needs. */
function matchesOf(
  reading: Reading,
  root: Root,
  hints: RouterHints,
): { hash: boolean; matches: RootMatch[] } | undefined {
  const all = root.table([]);
  // What a route loads is accounted for, even if another route always wins.
  reading.unneeded.push(...all.flatMap(({ imports }) => imports));
  const location = locate(reading, root, hints);
  if (!location) return undefined;
  const patternOf = ({ segments }: Match): string => toPattern([...location.base, ...segments]);
  const settled = settle(all, (match) =>
    reading.report('ambiguous', root.at, { pattern: patternOf(match), imports: match.imports }),
  );
  const followed = followRedirects(settled, all, (match) =>
    reading.report('redirect', match.redirect!.at ?? root.at, { pattern: patternOf(match) }),
  );
  const matches = followed.map((match) => ({
    ...match,
    segments: [...location.base, ...match.segments],
    routerId: root.at.id,
  }));
  return { hash: location.hash, matches };
}

function toRoutes(reading: Reading, lists: RootMatch[][]): AppRoute[] {
  const { graph } = reading.machine;
  const matches =
    lists.length === 1 ? lists[0]! : settle(mergeAlternatives(lists), () => undefined);
  return withPatterns(matches).flatMap(([pattern, { imports, routerId }]) => {
    if (!patternFault(pattern))
      return [
        { pattern, imports: toTableImports(graph, imports), routerFile: graph.fileOf(routerId) },
      ];
    reading.unread.push({ kind: 'path', id: routerId, text: pattern, imports });
    return [];
  });
}

function read(graph: ModuleGraph, hints: RouterHints, cache: ParseCache): AppRoutes {
  const all = [...graph.ids];
  const candidates = all.filter((id) => graph.codeOf(id).includes('oute'));
  const used = ROUTERS.filter(({ packages }) =>
    candidates.some((id) => packages.test(graph.codeOf(id))),
  );
  if (used.length === 0) return { ...NONE, hash: hints.hash ?? false };

  const machine = new Evaluator(graph, cache);
  const reading = new Reading(machine, candidates);
  const routers = used.map((router) => router.start(reading));
  machine.libraries = (request, name) =>
    routers
      .map((router) => router.exportOf(request, name))
      .find((model) => model !== undefined && typeof model !== 'function');
  for (const router of routers) machine.guard(undefined, () => router.find());

  // These change a router's table while the app runs.
  for (const { record, path } of reading.callSites(/\.(patchRoutes|resetConfig)\(/, [
    'patchRoutes',
    'resetConfig',
  ])) {
    reading.report('rows', { id: record.id, node: path.at(-1)! });
    reading.tableModules.add(record.id);
  }
  const tableLike = all.filter((id) => looksLikeTable(graph.codeOf(id)));
  machine.guard(undefined, () => harvest(reading, hints.modules ?? []));
  const found: NonNullable<ReturnType<typeof matchesOf>>[] = [];
  for (const root of reading.roots) {
    machine.guard(root.at, () => {
      const result = matchesOf(reading, root, hints);
      if (result) found.push(result);
    });
  }
  const filled = found.filter(({ matches }) => matches.length > 0);
  const routes = toRoutes(
    reading,
    filled.map(({ matches }) => matches),
  );

  // A route that redirects may name a page, which its router never loads.
  for (const row of reading.rows) if (row.redirect) reading.unneeded.push(...row.imports);
  for (const at of new Set(machine.overruns)) reading.report('endless', at);
  for (const [id, text] of machine.unparsed) reading.unread.push({ kind: 'syntax', id, text });
  const tableIds = [
    ...reading.tableModules,
    ...tableLike,
    ...(hints.modules ?? []),
    ...reading.roots.map(({ at }) => at.id),
  ];
  tableIds.push(...pageListsOf(graph, new Set(tableIds)));
  const tableFiles = [...new Set(tableIds.map((id) => graph.fileOf(id)))];
  const unread = reading.unread.map(({ id, imports, ...rest }) => ({
    ...rest,
    file: id && graph.fileOf(id),
    imports: imports && toTableImports(graph, imports),
  }));
  const files = new Set([...tableFiles, ...unread.flatMap(({ file }) => file ?? [])]);
  return {
    routes,
    hash: (filled[0] ?? found[0])?.hash ?? hints.hash ?? false,
    tableFiles,
    unneeded: toTableImports(graph, reading.unneeded),
    unread,
    hasGaps:
      reading.rows.some(({ hole }) => hole) ||
      unread.some(({ kind }) => /path|page|endless/.test(kind)),
    sources: Object.fromEntries([...files].map((file) => [file, graph.sourceOf(file) ?? ''])),
  };
}

/** Reads an app's routes from its code. A fault of our own is reported, and fails no build. */
export function readRouter(
  graph: ModuleGraph,
  hints: RouterHints = {},
  cache: ParseCache = new Map(),
): AppRoutes {
  try {
    return read(graph, hints, cache);
  } catch (thrown) {
    return { ...NONE, unread: [{ kind: 'fault', text: String(thrown) }] };
  }
}
