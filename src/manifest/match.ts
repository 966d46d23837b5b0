import { filesOf, headersOf } from './entry.js';
import { matchesIn, paramsOf, type PatternMatch } from './matcher.js';
import { pathBelow, pathOfUrl, type Path } from './path.js';
import { treeOf, walk, type Branch, type Route } from './tree.js';
import type { Manifest, Match } from './types.js';

export interface MatchOptions {
  /** The path that the app is served under, such as `/shop`. A URL outside it matches no pattern. */
  base?: string;
}

const trees = new WeakMap<Manifest, Branch>();

/** A manifest is indexed on its first use. */
const treeFor = (manifest: Manifest): Branch => {
  const tree = trees.get(manifest) ?? treeOf(Object.keys(manifest).filter((key) => key != '*'));
  trees.set(manifest, tree);
  return tree;
};

/** The pattern that wins a path. It is all that the prefetcher needs, and far less code. */
export const firstPattern = (manifest: Manifest, path: Path): string | undefined => {
  let first: Route | undefined;
  walk(treeFor(manifest), path, (route) => {
    if (!first || route.order < first.order) first = route;
  });
  return first?.pattern;
};

/** The patterns that match a path or full URL, in order. */
export const findMatches = (
  manifest: Manifest,
  url: string | URL,
  base?: string,
): PatternMatch[] => {
  const path = base ? pathBelow(pathOfUrl(url), pathOfUrl(base)) : pathOfUrl(url);
  return path ? matchesIn(treeFor(manifest), path) : [];
};

/**
 * Answers which files a path or full URL needs: those of `*` and of the first matching pattern.
 * The patterns of a manifest are indexed on its first use.
 */
export function match(manifest: Manifest = {}, url: string | URL, options?: MatchOptions): Match {
  const [found] = findMatches(manifest, url, options?.base);
  const pattern = found?.route.pattern;
  const shared = manifest['*'];
  const own = found && manifest[pattern!];
  return {
    pattern,
    params: found ? paramsOf(found) : {},
    files: [...filesOf(shared), ...filesOf(own)],
    headers: [...headersOf(shared), ...headersOf(own)],
  };
}
