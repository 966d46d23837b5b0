import { closest, distance } from 'fastest-levenshtein';
import { createCoverFinder, segmentsOfPattern } from '../patterns/inclusion.js';
import { patternFault } from '../patterns/syntax.js';
import { show, type Problems } from '../problems.js';

const hasWildcard = (pattern: string): boolean =>
  segmentsOfPattern(pattern).some((segment) => segment.startsWith('*'));

function adviceFor(key: string, routes: string[]): string {
  const wider = createCoverFinder(routes)(key).find((route) => !/^\/?\*/.test(route));
  const nearest = closest(key, routes);
  const meant = distance(key, nearest) <= 2 && nearest !== '*' ? nearest : wider;
  return meant
    ? `Did you mean ${show(meant)}?`
    : `Write one of the manifest's patterns, or a wildcard such as "/admin/*".`;
}

function isUsable(key: string, problems: Problems): boolean {
  const fault = patternFault(key);
  if (fault) problems.error(`The budget key ${show(key)} is not a pattern: ${fault}.`);
  return !fault;
}

/**
 * Gives the routes that each budget key applies to. A route goes to its narrowest key, or to each
 * of several where none is narrower than the others.
 */
export function routesByKey(
  allKeys: string[],
  routes: string[],
  problems: Problems,
): Map<string, string[]> {
  const keys = new Set(allKeys.filter((key) => isUsable(key, problems)));
  const patterns = [...new Set([...keys, ...routes])].filter((pattern) => pattern !== '*');
  const findCovers = createCoverFinder(patterns);
  const covers = new Map(patterns.map((pattern) => [pattern, [...findCovers(pattern), '*']]));
  covers.set('*', ['*']);
  const includes = (wide: string, narrow: string): boolean => covers.get(narrow)!.includes(wide);

  const applied = new Map([...keys].map((key): [string, string[]] => [key, []]));
  const unused = new Set(keys);
  for (const route of routes) {
    // "/users/:id" names one route. It is no limit on "/users/new", which is another page.
    const candidates = covers
      .get(route)!
      .filter((key) => keys.has(key) && (hasWildcard(key) || includes(route, key)));
    for (const key of candidates) {
      unused.delete(key);
      const isNarrowest = candidates.every(
        (other) => !includes(key, other) || includes(other, key),
      );
      if (isNarrowest) applied.get(key)!.push(route);
    }
  }

  for (const key of unused) {
    problems.warn(`The budget for ${show(key)} covers no route. ${adviceFor(key, routes)}`);
  }
  return applied;
}
