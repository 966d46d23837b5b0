import { closest } from 'fastest-levenshtein';
import {
  loadsFrom,
  type BuildEntry,
  type BuildGraph,
  type LazyImport,
  type Load,
} from '../graph.js';
import type { Settings } from '../options/types.js';
import { listOf, show, type Problems } from '../problems.js';
import { describe, routeSource, type RouteSource } from './routes-option.js';
import { toMapping, type Mapping } from './route-value.js';

/** What each entry, and each import that an entry leads to, is mapped to. */
export type Mappings = Map<Load, Mapping>;

function checkEntryNames(named: string[], entries: BuildEntry[], problems: Problems): void {
  const names = entries.map(({ name }) => name);
  for (const name of named.filter((key) => !names.includes(key))) {
    const advice = names.length > 0 ? ` Did you mean ${show(closest(name, names))}?` : '';
    problems.warn(`"entries" names ${show(name)}, which is not an entry of this build.${advice}`);
  }
}

/** What the `entries` and `routes` options say of a build. */
export interface Answers {
  mappings: Mappings;
  /** The modules that keys name, each with the loads that bring it in. */
  modules: { loads: Load[]; patterns: string[] }[];
  /** The imports that were asked about. */
  imports: LazyImport[];
  source: RouteSource;
  /** Whether they give any pattern but `*`. After an error that is taken to be so. */
  hasRoute: boolean;
}

export function noRouteMessage(imports: LazyImport[]): string {
  const requests = [...new Set(imports.map(({ request }) => show(request)))];
  return requests.length > 0
    ? `No route is mapped. Make "routes" give a pattern for some of these imports:${listOf(requests)}`
    : 'No route is mapped, since the build has no import(). Load pages with import(), and check ' +
        'that Babel or TypeScript does not turn it into require().';
}

/** Asks `entries` and `routes` about a build. */
export function readMappings(graph: BuildGraph, settings: Settings, report: Problems): Answers {
  const { entries: named = {}, bundler, router } = settings;
  let hasFailed = false;
  const problems: Problems = {
    warn: (message) => report.warn(message),
    error(message) {
      hasFailed = true;
      report.error(message);
    },
  };
  // No entry leads to a worker's imports.
  const reached = loadsFrom(graph, graph.entries);
  const imports = graph.imports.filter((lazy) => reached.has(lazy) && lazy.request !== undefined);
  const isAsked = ({ name }: BuildEntry): boolean =>
    bundler === 'rollup' && !Object.hasOwn(named, name);
  const source = routeSource(
    settings,
    graph,
    [...graph.entries.filter(isAsked), ...imports],
    problems,
  );
  const mappings: Mappings = new Map();
  const read = (load: Load, answer: unknown): Mapping =>
    toMapping(answer, () => describe(load, graph.root), problems);

  const answerFor = (entry: BuildEntry): unknown => {
    if (!isAsked(entry)) return Object.hasOwn(named, entry.name) ? named[entry.name] : '*';
    // Beside a router, `routes` need not speak of the entry.
    return source.ask(entry) || (router && !source.isRuledOut(entry) && '*');
  };
  checkEntryNames(Object.keys(named), graph.entries, problems);
  for (const entry of graph.entries) mappings.set(entry, read(entry, answerFor(entry)));

  const answered = new Map<string, Mapping>();
  imports.forEach((lazy) => {
    const question = `${lazy.request}\0${lazy.importer}\0${lazy.file}`;
    if (!answered.has(question)) answered.set(question, read(lazy, source.ask(lazy)));
    mappings.set(lazy, answered.get(question)!);
  });
  const modules = source.modules.map(({ key, loads, answer }) => ({
    loads,
    patterns: toMapping(answer, () => `the module ${show(key)}`, problems).patterns,
  }));
  source.finish();

  const isRoute = ({ patterns }: { patterns: string[] }): boolean =>
    patterns.some((p) => p !== '*');
  // After an error, the lack of routes is its effect and no second mistake.
  const hasRoute = hasFailed || [...mappings.values()].some(isRoute) || modules.some(isRoute);
  return { mappings, modules, imports, source, hasRoute };
}
