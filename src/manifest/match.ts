import { filesOf, headersOf } from './entry.js';
import { segmentsOf } from './path.js';
import { createRouter, type Router } from './router.js';
import type { Manifest, Match } from './types.js';

export interface MatchOptions {
  /** The path that the app is served under, such as `/shop`. A URL outside it matches no pattern. */
  base?: string;
}

const routers = new WeakMap<Manifest, Router>();

/**
 * Answers which files a path or full URL needs: those of `*` and of the first matching pattern.
 * The patterns of a manifest are indexed on its first use.
 */
export function match(manifest: Manifest = {}, url: string | URL, options?: MatchOptions): Match {
  if (!routers.has(manifest)) {
    routers.set(manifest, createRouter(Object.keys(manifest).filter((key) => key != '*')));
  }
  const segments = segmentsOf(url);
  const inBase = segmentsOf(options?.base ?? '').every(
    (segment) => segment.toLowerCase() == segments.shift()?.toLowerCase(),
  );
  const [route, captures] = (inBase && routers.get(manifest)!(segments)[0]) || [];

  const params: Record<string, string> = {};
  route?.keys.forEach((key, index) => {
    const value = captures![index + 1];
    if (value != null) params[key] = value.replace(/\0/g, '/');
  });

  const entries = [manifest['*'], route && manifest[route.pattern]];
  return {
    pattern: route?.pattern,
    params,
    files: entries.flatMap(filesOf),
    headers: entries.flatMap(headersOf),
  };
}
