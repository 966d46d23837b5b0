import { pairedUp } from '../lists.js';
import { inBaseOrder } from './base-order.js';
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

/** Each contested pattern with those that match all of its URLs, itself among them. */
type Covers = Map<string, Set<string>>;

function coversAmong(patterns: string[]): Covers {
  const find = createCoverFinder(patterns);
  return new Map(patterns.map((pattern) => [pattern, new Set(find(pattern))]));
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
    [...(covers.get(pattern) ?? [])]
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
    for (const cover of [...(covers.get(pattern) ?? [])].reverse()) {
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
  const last = all.includes('*') ? ['*'] : [];
  let order = inBaseOrder(given);
  if (contested.size === 0) {
    const patterns = [...order, ...last];
    return { patterns, keys: pairedUp(patterns, patterns), twins: [] };
  }

  const isContested = (pattern: string): boolean => contested.has(pattern);
  const covers = coversAmong(given.filter(isContested));
  order = narrowFirst(order, covers);
  const ranked = isRanked(order.filter(isContested), given)
    ? undefined
    : rankKeys(order, given, (patterns) => narrowFirst(patterns, covers));
  if (ranked) {
    const texts = [...ranked.keys()];
    order = narrowFirst(texts, texts.length > given.length ? coversAmong(texts) : covers);
  }

  const patternOf = (key: string): string => ranked?.get(key) ?? key;
  const patterns = order.filter((key) => patternOf(key) === key);
  return {
    patterns: [...patterns, ...last],
    keys: new Map([...order, ...last].map((key) => [key, patternOf(key)])),
    twins: twinsIn(patterns, covers),
  };
}
