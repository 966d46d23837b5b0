import path from 'node:path';
import { closest } from 'fastest-levenshtein';
import { isEntry, type Load } from '../graph.js';
import type { Settings } from '../options/types.js';
import { attempt, listOf, show, type Problems } from '../problems.js';

/** The `routes` option, whether it is a function or an object. */
export interface RouteSource {
  /** The user's answer for an import or entry, unchecked. */
  ask(load: Load): unknown;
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

/** The keys that may name a load. Paths come first: one request can mean several files. */
function keysOf(load: Load, root: string): string[] {
  const keys = [];
  if (load.file) {
    const relative = fromRoot(root, load.file);
    keys.push(relative, `./${relative}`, withSlashes(load.file));
  }
  return isEntry(load) ? keys : [...keys, load.request!, ...(load.aliases ?? [])];
}

function objectSource(routes: object, root: string, problems: Problems): RouteSource {
  const values = new Map(Object.entries(routes).map(([key, value]) => [withSlashes(key), value]));
  const seen = new Set<string>();
  return {
    ask(load) {
      const keys = keysOf(load, root);
      for (const key of keys) seen.add(key);
      return values.get(keys.find((key) => values.has(key))!);
    },
    finish() {
      const unused = [...values.keys()].filter((key) => values.get(key) && !seen.has(key));
      if (unused.length === 0) return;
      const candidates = [...seen];
      const lines = unused.map((key, index) =>
        index < MOST_SUGGESTIONS && candidates.length > 0
          ? `${show(key)}: did you mean ${show(closest(key, candidates))}?`
          : show(key),
      );
      problems.warn(
        `These keys of "routes" match no import(). A key is the text in import(), or the ` +
          `imported file's path from the project root.${listOf(lines, MOST_SUGGESTIONS)}`,
      );
    },
  };
}

export function routeSource(settings: Settings, root: string, problems: Problems): RouteSource {
  const { routes, bundler } = settings;
  if (typeof routes !== 'function') return objectSource(routes, root, problems);

  // `fromDirectory` needs the root. It is not listed, since it is no part of the public context.
  const withRoot = <T>(context: T): T => Object.defineProperty(context, 'root', { value: root });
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
    finish: () => undefined,
  };
}
