import path from 'node:path';
import { closest } from 'fastest-levenshtein';
import { isEntry, type BuildGraph, type Load } from '../graph.js';
import type { Settings } from '../options/types.js';
import { attempt, listOf, show, type Problems } from '../problems.js';

/** A key that names a module which no `import()` leads to, such as an eager page. */
export interface NamedModule {
  key: string;
  /** The loads that bring it in. Any one is enough. */
  loads: Load[];
  answer: unknown;
}

/** The `routes` option, whether it is a function or an object. */
export interface RouteSource {
  /** The user's answer for an import or entry, unchecked. */
  ask(load: Load): unknown;
  modules: NamedModule[];
  /** Whether an object says `false` of an import, which takes it out of what a router says too. */
  isRuledOut(load: Load): boolean;
  isFileRuledOut(file: string): boolean;
  /** Reports the keys that no question matched. */
  finish(): void;
}

const MOST_SUGGESTIONS = 20;

const withSlashes = (file: string): string => file.replaceAll('\\', '/');

/** A file's path from the project root, with forward slashes. */
export const fromRoot = (root: string, file: string): string =>
  path.isAbsolute(file) ? withSlashes(path.relative(root, file)) : file;

/** Names an import or entry in a message. */
export const describe = (load: Load, root: string): string =>
  isEntry(load)
    ? `the entry ${show(load.name)}`
    : `import(${show(load.request)}) in ${fromRoot(root, load.importer)}`;

function pathKeysOf(file: string, root: string): string[] {
  const relative = fromRoot(root, file);
  return [relative, `./${relative}`, withSlashes(file)];
}

/** The keys that may name a load. Paths come first: one request can mean several files. */
function keysOf(load: Load, root: string): string[] {
  const keys = load.file ? pathKeysOf(load.file, root) : [];
  return isEntry(load) ? keys : [...keys, load.request!, ...(load.aliases ?? [])];
}

function unusedKeysMessage(unused: string[], candidates: string[]): string {
  const lines = unused.map((key, index) =>
    index < MOST_SUGGESTIONS && candidates.length > 0
      ? `${show(key)}: did you mean ${show(closest(key, candidates))}?`
      : show(key),
  );
  return (
    `These keys of "routes" match no import(). A key is the text in import(), or a file's path ` +
    `from the project root.${listOf(lines, MOST_SUGGESTIONS)}`
  );
}

function objectSource(
  routes: object,
  graph: BuildGraph,
  loads: Load[],
  problems: Problems,
): RouteSource {
  const { root, realPathOf = (file) => file } = graph;
  const values = new Map(Object.entries(routes).map(([key, value]) => [withSlashes(key), value]));
  const keysByLoad = new Map(loads.map((load) => [load, keysOf(load, root)]));
  const seen = new Set<string>();
  for (const keys of keysByLoad.values()) for (const key of keys) seen.add(key);

  // The bundler may spell a path otherwise than the user does, as when it follows a symbolic link.
  const others = new Map<string, string>();
  for (const key of values.keys()) {
    if (!seen.has(key)) others.set(realPathOf(path.resolve(root, key)), key);
  }
  for (const [{ file }, keys] of others.size > 0 ? keysByLoad : []) {
    const key = file && others.get(realPathOf(file));
    if (key) seen.add(keys[keys.push(key) - 1]!);
  }

  const modules: NamedModule[] = [];
  const unused: string[] = [];
  for (const [real, key] of others) {
    if (seen.has(key) || !values.get(key)) continue;
    const spellings = [...new Set([real, path.resolve(root, key)])];
    const loads = spellings.flatMap((file) => graph.loadsOfFile?.(file) ?? []);
    if (loads.length > 0) modules.push({ key, loads, answer: values.get(key) });
    else unused.push(key);
  }
  const answerTo = (keys: string[]): unknown => values.get(keys.find((key) => values.has(key))!);
  return {
    ask: (load) => answerTo(keysByLoad.get(load)!),
    modules,
    isRuledOut: (load) => answerTo(keysByLoad.get(load) ?? []) === false,
    isFileRuledOut: (file) =>
      (answerTo(pathKeysOf(file, root)) ?? values.get(others.get(file)!)) === false,
    finish() {
      if (unused.length > 0) problems.warn(unusedKeysMessage(unused, [...seen]));
    },
  };
}

/** `loads` are those that it will be asked about. */
export function routeSource(
  settings: Settings,
  graph: BuildGraph,
  loads: Load[],
  problems: Problems,
): RouteSource {
  const { routes, bundler } = settings;
  const { root, realPathOf } = graph;
  if (typeof routes !== 'function') return objectSource(routes, graph, loads, problems);

  // `fromDirectory` needs these. They are not listed, since they are no part of the public context.
  const hidden = { root: { value: root }, realPathOf: { value: realPathOf } };
  const withRoot = <T>(context: T): T => Object.defineProperties(context, hidden);
  const call = (load: Load): unknown => {
    if (isEntry(load)) {
      return routes(load.file!, withRoot({ request: undefined, importer: undefined, entry: true }));
    }
    const { request, file, importer } = load;
    return bundler === 'webpack'
      ? routes(request!, withRoot({ file, importer }))
      : routes(file, withRoot({ request, importer, entry: false }));
  };
  return {
    ask: (load) =>
      attempt(
        () => call(load),
        () => `"routes", asked about ${describe(load, root)},`,
        problems,
      ),
    modules: [],
    isRuledOut: () => false,
    isFileRuledOut: () => false,
    finish: () => undefined,
  };
}
