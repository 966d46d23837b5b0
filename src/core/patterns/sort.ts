import routeSort from 'route-sort';
import { createCoverFinder } from './inclusion.js';

export interface Sorted {
  patterns: string[];
  /** Pairs that match the very same URLs, so that the second can never win. */
  twins: [string, string][];
}

/** route-sort's order, repaired so that no pattern stands before a narrower one. `*` is last. */
export function sortPatterns(patterns: string[]): Sorted {
  const base = routeSort(patterns.filter((pattern) => pattern !== '*'));
  const coversOf = createCoverFinder(base);
  const covers = new Map(base.map((pattern) => [pattern, coversOf(pattern)]));

  // Filled from the back: a pattern goes in only after all that are wider than it.
  const placed = new Set(patterns.includes('*') ? ['*'] : []);
  const twins: [string, string][] = [];
  const place = (pattern: string): void => {
    if (placed.has(pattern)) return;
    for (const cover of covers.get(pattern)!.toReversed()) {
      if (!covers.get(cover)!.includes(pattern)) place(cover);
      else if (placed.has(cover)) twins.push([pattern, cover]);
    }
    placed.add(pattern);
  };
  base.toReversed().forEach(place);
  return { patterns: [...placed].reverse(), twins };
}
