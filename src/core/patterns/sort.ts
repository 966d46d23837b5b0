import routeSort from 'route-sort';
import { contestedAmong } from './contested.js';
import { createCoverFinder } from './inclusion.js';
import { isRanked, rankKeys } from './ranking.js';

export interface Sorted {
  patterns: string[];
  /** The same with any further keys among them. Each key has the pattern whose files it lists. */
  keys: Map<string, string>;
  /** Pairs that match the very same URLs, so that the second can never win. */
  twins: [string, string][];
}

/** Each pattern with those that match all of its URLs, itself among them. */
type Covers = Map<string, Set<string>>;

function coversAmong(patterns: string[], contested = new Set(patterns)): Covers {
  const find = createCoverFinder(patterns.filter((pattern) => contested.has(pattern)));
  const coversOf = (pattern: string): string[] =>
    contested.has(pattern) ? find(pattern) : [pattern];
  return new Map(patterns.map((pattern) => [pattern, new Set(coversOf(pattern))]));
}

/** Moves each pattern behind all that are narrower than it. */
function narrowFirst(order: string[], covers: Covers): string[] {
  const index = new Map(order.map((pattern, at) => [pattern, at]));
  // Filled from the back: a pattern goes in only after all that are wider than it.
  const placed = new Set<string>();
  const seen = new Set<string>();
  const place = (pattern: string): void => {
    if (seen.has(pattern)) return;
    seen.add(pattern);
    [...covers.get(pattern)!]
      .filter((cover) => !covers.get(cover)!.has(pattern))
      .sort((a, b) => index.get(b)! - index.get(a)!)
      .forEach(place);
    placed.add(pattern);
  };
  order.toReversed().forEach(place);
  return [...placed].reverse();
}

function twinsIn(order: string[], covers: Covers): [string, string][] {
  const twins: [string, string][] = [];
  const later = new Set<string>();
  for (const pattern of order.toReversed()) {
    for (const cover of [...covers.get(pattern)!].reverse()) {
      if (later.has(cover) && covers.get(cover)!.has(pattern)) twins.push([pattern, cover]);
    }
    later.add(pattern);
  }
  return twins;
}

/**
 * Orders patterns so that the first match is the one that a router picks. route-sort's order stays
 * wherever it does that and hides no narrower pattern. `*` is last.
 */
export function sortPatterns(all: string[]): Sorted {
  const given = all.filter((pattern) => pattern !== '*');
  const contested = contestedAmong(given);
  const covers = coversAmong(given, contested);
  let order = narrowFirst(routeSort([...given]), covers);

  const rivals = order.filter((pattern) => contested.has(pattern));
  const ranked = isRanked(rivals, given)
    ? undefined
    : rankKeys(order, given, (patterns) => narrowFirst(patterns, covers));
  if (ranked) {
    const texts = [...ranked.keys()];
    order = narrowFirst(texts, texts.length > given.length ? coversAmong(texts) : covers);
  }

  const patterns = order.filter((key) => covers.has(key));
  const last = all.includes('*') ? ['*'] : [];
  return {
    patterns: [...patterns, ...last],
    keys: new Map([...order, ...last].map((key) => [key, ranked?.get(key) ?? key])),
    twins: twinsIn(patterns, covers),
  };
}
