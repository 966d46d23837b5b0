import { absolutePath, node } from '../input/node.js';
import { failIn, isRecord } from '../input/source.js';
import type { PatternMatch } from '../manifest/matcher.js';
import { pathBelow, pathOfTarget, pathOfUrl, type Path } from '../manifest/path.js';
import { indexManifest, type Built } from './built.js';
import { compileDeclarations, type Declared } from './declared/compile.js';
import { readDeclarations } from './declared/reader.js';
import { checkManifest, manifestReader } from './manifest-reader.js';
import { PageRoute } from './page-route.js';
import { live } from './reload.js';
import type { AssetsOptions } from './types.js';

/** Where a URL stands in the manifest and in the declarations. */
export interface Found {
  /** The match that the page reports: the manifest's, or else the declared one. */
  match: PatternMatch | undefined;
  /** The path below `base`. */
  path: Path;
  route: PageRoute;
}

export type Lookup = (url: string) => Found;

/** What has been worked out from one version of the inputs. */
interface Cache {
  built: Built;
  declared: Declared;
  /** By the manifest's pattern, and then by the declared one. */
  routes: Map<string | undefined, Map<string | undefined, PageRoute>>;
  /** By URL, for those that are spelt as their pattern. */
  urls: Map<string, Found>;
  size: number;
}

/** Each route repeats what all share, so the cache starts anew when it holds this many assets. */
const MOST_CACHED = 100_000;

function loadManifest(options: AssetsOptions): () => Built {
  const { manifest = {} } = options;
  if (isRecord(manifest)) {
    checkManifest(manifest, failIn({ name: 'The "manifest" option', value: manifest }));
    return live(() => indexManifest(manifest, options));
  }
  const file = absolutePath(manifest);
  const read = manifestReader(file);
  return live((track) => {
    track(file);
    return indexManifest(read(), options);
  });
}

function loadDeclarations(options: AssetsOptions): () => Declared {
  const { declare = { routes: {} } } = options;
  if (typeof declare !== 'string' && !(declare instanceof URL)) {
    const source = { name: 'The "declare" option', value: declare };
    return live((track) => compileDeclarations(source, { folder: '.', urls: options, track }));
  }
  const file = absolutePath(declare);
  const folder = node('path').dirname(file);
  return live((track) => {
    track(file);
    return compileDeclarations(readDeclarations(file), { folder, urls: options, track });
  });
}

function find(url: string, base: Path, cache: Cache, options: AssetsOptions): Found {
  const { built, declared, routes } = cache;
  const whole = pathOfTarget(url);
  const path = whole && pathBelow(whole, base);
  const builtMatch = path && built.matcher(path)[0];
  const declaredMatch = path && declared.find(path);

  const first = builtMatch?.route.pattern;
  const second = declaredMatch?.route.pattern;
  const byDeclared = routes.get(first) ?? routes.set(first, new Map()).get(first)!;
  let route = byDeclared.get(second);
  if (!route) {
    route = new PageRoute(
      first ?? second,
      built.routeOf(first),
      declared.routeOf(second),
      declared,
      options,
    );
    byDeclared.set(second, route);
    cache.size += route.size;
  }
  return { match: builtMatch ?? declaredMatch, path: path ?? whole ?? [], route };
}

/** Reads and checks the inputs, and gives the function that finds a URL in both. */
export function createLookup(options: AssetsOptions): Lookup {
  const currentManifest = loadManifest(options);
  const currentDeclarations = loadDeclarations(options);
  const base = pathOfUrl(options.base ?? '');
  const prefix = options.base?.replace(/\/$/, '') ?? '';
  let cache: Cache | undefined;

  return (url) => {
    const built = currentManifest();
    const declared = currentDeclarations();
    if (cache?.built !== built || cache.declared !== declared || cache.size > MOST_CACHED) {
      cache = { built, declared, routes: new Map(), urls: new Map(), size: 0 };
    }
    const query = url.indexOf('?');
    const target = query === -1 ? url : url.slice(0, query);
    let found = cache.urls.get(target);
    if (!found) {
      found = find(target, base, cache, options);
      const { pattern } = found.route;
      if (pattern && target === prefix + pattern) cache.urls.set(prefix + pattern, found);
    }
    return found;
  };
}
