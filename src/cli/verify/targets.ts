import { segmentsOfPattern } from '../../core/patterns/inclusion.js';
import { ANY, samplesOf } from '../../core/patterns/samples.js';
import { match } from '../../manifest/match.js';
import type { Manifest } from '../../manifest/types.js';
import { encodeUrl } from '../../manifest/url.js';

/** A pattern, and the router's path at which it is checked. */
export interface Target {
  pattern: string;
  /** Under the base, with a query if the user gave one. Absent if no URL reaches the pattern. */
  path?: string;
  hasMadeUpValues?: boolean;
}

/** A number comes first, since a router's constraint, which the pattern has lost, is mostly `\d+`. */
const VALUES = ['1', '42', 'sample', 'made-up-7f3a'];

/** `@` and its like stay as they are, since routers compare static text without decoding it. */
const encodeSegment = (text: string): string =>
  encodeUrl(text.replace(/[%/?#\\]/g, encodeURIComponent));

/** Paths that a pattern may match, plainest first. A wildcard's are up to `longest` long. */
function* pathsFor(pattern: string, longest: number): Generator<string> {
  const samples = samplesOf(segmentsOfPattern(pattern), longest);
  for (const value of VALUES) {
    for (const sample of samples) {
      yield `/${sample.map((segment) => encodeSegment(segment.replaceAll(ANY, value))).join('/')}`;
    }
  }
}

/** The base with one slash before it and none after it, or '' for the root. */
export const normalBase = (base = ''): string =>
  segmentsOfPattern(base)
    .map((segment) => `/${segment}`)
    .join('');

/** Whether a URL keeps a router's path in its fragment. */
export const hasHashPath = (url: string): boolean => /^[^#]*#!?\//.test(url);

/** The router's path in a path or full URL. It is absent if the URL is outside the base. */
export function routerPath(url: string, base: string, hash: boolean): string | undefined {
  const { pathname, search, hash: fragment } = new URL(url, 'http://localhost');
  const path = hash && fragment ? fragment.replace(/^#!?\/?/, '/') : pathname + search;
  const prefix = new URL(`${base}/`, 'http://localhost').pathname.slice(0, -1);
  const rest = path.slice(prefix.length);
  if (path.toLowerCase().startsWith(prefix.toLowerCase()) && /^([/?]|$)/.test(rest)) {
    return rest.replace(/^\/?/, '/');
  }
  return hash ? path : undefined;
}

/** One target for each pattern: the given paths that it wins, or else one that is made up. */
export function targetsOf(manifest: Manifest, given: string[]): Target[] {
  const patterns = Object.keys(manifest).filter((pattern) => pattern !== '*');
  const longest = patterns.reduce((most, p) => Math.max(most, segmentsOfPattern(p).length), 0);
  const patternAt = (path: string): string => match(manifest, path).pattern ?? '*';
  const real = [...new Set(given)].map((path) => ({ pattern: patternAt(path), path }));

  return [...patterns, '*'].flatMap((pattern): Target[] => {
    const own = real.filter((target) => target.pattern === pattern);
    if (own.length > 0 || pattern === '*') return own;
    for (const path of pathsFor(pattern, longest + 1)) {
      if (patternAt(path) === pattern)
        return [{ pattern, path, hasMadeUpValues: /[:*]/.test(pattern) }];
    }
    return [{ pattern }];
  });
}
