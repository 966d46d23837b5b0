import { filesOf, headersOf } from './entry.js';
import { createMatcher, paramsOf, type Matcher, type PatternMatch } from './matcher.js';
import { pathBelow, pathOfUrl } from './path.js';
import type { Manifest, Match } from './types.js';

export interface MatchOptions {
  /** The path that the app is served under, such as `/shop`. A URL outside it matches no pattern. */
  base?: string;
}

const matchers = new WeakMap<Manifest, Matcher>();

/** The patterns that match a path or full URL, in order. A manifest is indexed on its first use. */
export const findMatches = (manifest: Manifest, url: string | URL, base = ''): PatternMatch[] => {
  const matcher =
    matchers.get(manifest) ?? createMatcher(Object.keys(manifest).filter((key) => key != '*'));
  matchers.set(manifest, matcher);
  const path = pathBelow(pathOfUrl(url), pathOfUrl(base));
  return path ? matcher(path) : [];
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
