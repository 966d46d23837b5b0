import { filesOf, headersOf } from './entry.js';
import { segmentsOf } from './path.js';
import { createRouter, type Route, type Router } from './router.js';
import type { Manifest, Match } from './types.js';

export interface MatchOptions {
  /** The path that the app is served under, such as `/shop`. A URL outside it matches no pattern. */
  base?: string;
}

const routers = new WeakMap<Manifest, Router>();

/** The first route that matches a path or full URL. A manifest is indexed on its first use. */
export const findRoute = (
  manifest: Manifest,
  url: string | URL,
  base = '',
): [Route, RegExpExecArray] | [] => {
  const router =
    routers.get(manifest) ?? createRouter(Object.keys(manifest).filter((key) => key != '*'));
  routers.set(manifest, router);
  const segments = segmentsOf(url);
  const inBase = segmentsOf(base).every(
    (segment) => segment.toLowerCase() == segments.shift()?.toLowerCase(),
  );
  return (inBase && router(segments)[0]) || [];
};

/**
 * Answers which files a path or full URL needs: those of `*` and of the first matching pattern.
 * The patterns of a manifest are indexed on its first use.
 */
export function match(manifest: Manifest = {}, url: string | URL, options?: MatchOptions): Match {
  const [route, captures] = findRoute(manifest, url, options?.base);

  const params: Record<string, string> = {};
  route?.keys.forEach((key, index) => {
    const value = captures![index + 1];
    if (value != null) params[key] = value.replace(/\0/g, '/');
  });

  const shared = manifest['*'];
  const own = route && manifest[route.pattern];
  return {
    pattern: route?.pattern,
    params,
    files: [...filesOf(shared), ...filesOf(own)],
    headers: [...headersOf(shared), ...headersOf(own)],
  };
}
