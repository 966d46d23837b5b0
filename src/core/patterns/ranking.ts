import { createMatcher, type Matcher } from '../../manifest/matcher.js';
import { append } from '../lists.js';
import { createOverlapFinder, mayOverlap, sharedPaths } from './overlap.js';
import { identityOf, lowestScoreOf, variantsOf, type Variant } from './variants.js';

/** A key of the manifest: a pattern, or one of its variants. */
interface Key {
  text: string;
  pattern: string;
  variants: Variant[];
}

/** A variant where a match tries it. */
interface Placed extends Variant {
  key: Key;
  position: number;
  /** The index of its pattern among those given. */
  given: number;
}

/** A round settles at least the lowest rank that is unsettled. Real tables take two or three. */
const MOST_ROUNDS = 32;

const textOf = ({ segments }: Variant): string => `/${segments.join('/')}`;

const mayOutrank = (a: Variant, b: Variant): boolean =>
  a.score > b.score || (a.score === b.score && a.kinds < b.kinds);

/**
 * Of two that score alike, React Router picks the one that was given first, and Vue Router the one
 * that is narrower from the left. Neither outranks the other unless the routers agree.
 */
const outranks = (a: Placed, b: Placed): boolean =>
  mayOutrank(a, b) && (a.score > b.score || a.given < b.given);

/** The variants in the order in which they are tried, less those that repeat an earlier one. */
function placeVariants(keys: Key[], given: Map<string, number>): Placed[] {
  const placed = new Map<string, Placed>();
  for (const key of keys) {
    for (const variant of key.variants) {
      const identity = identityOf(variant);
      if (placed.has(identity)) continue;
      const { segments, parts, kinds, score } = variant;
      const [position, index] = [placed.size, given.get(key.pattern)!];
      placed.set(identity, { segments, parts, kinds, score, key, position, given: index });
    }
  }
  return [...placed.values()];
}

/** Variants with the same score and kinds of segment. */
interface Group {
  first: Placed;
  find: (other: Variant) => Placed[];
  /** The groups whose variants this one's may outrank on a shared URL. */
  lower: Group[];
  /** Of the variants that were passed so far, the one that is the easiest to outrank. */
  weakest?: Placed;
}

const groupNameOf = ({ score, kinds }: Variant): string => `${score} ${kinds}`;

function groupsOf(variants: Placed[]): Map<string, Group> {
  const lists = new Map<string, Placed[]>();
  for (const variant of variants) append(lists, groupNameOf(variant), variant);
  const groups = new Map<string, Group>();
  for (const [name, list] of lists) {
    groups.set(name, { first: list[0]!, find: createOverlapFinder(list), lower: [] });
  }
  const all = [...groups.values()];
  for (const group of all) {
    const { first: own } = group;
    group.lower = all.filter(({ first }) => mayOutrank(own, first) && mayOverlap(own, first));
  }
  return groups;
}

/** Each variant that loses a URL to one that it outranks, with the key that takes the URL. */
function findLosers(variants: Placed[]): Map<Placed, Key> {
  const groups = groupsOf(variants);
  const longest = variants.reduce((most, { kinds }) => Math.max(most, kinds.length), 0);
  let matcher: Matcher | undefined;

  // A third pattern may take all that two share, so the matcher is asked who wins.
  const winnerOver = (variant: Placed, rivals: Placed[]): Placed | undefined => {
    for (const rival of rivals) {
      if (rival.position > variant.position) break;
      if (!outranks(variant, rival)) continue;
      matcher ??= createMatcher(variants.map(textOf));
      for (const path of sharedPaths(variant, rival, longest)) {
        const winner = variants[matcher(path)[0]!.route.order]!;
        if (outranks(variant, winner)) return winner;
      }
    }
    return undefined;
  };

  const losers = new Map<Placed, Key>();
  for (const variant of variants) {
    const group = groups.get(groupNameOf(variant))!;
    const [winner] = group.lower
      .filter(({ weakest }) => weakest && outranks(variant, weakest))
      .flatMap(({ find }) => winnerOver(variant, find(variant)) ?? [])
      .sort((a, b) => a.position - b.position);
    if (winner) losers.set(variant, winner.key);
    if (variant.given > (group.weakest?.given ?? -1)) group.weakest = variant;
  }
  return losers;
}

/** Puts each loser before the key that beat it: its own key if that is all it has, or a new one. */
function promote(keys: Key[], losers: Map<Placed, Key>): Key[] {
  const texts = new Set(keys.map(({ text }) => text));
  const before = new Map<Key, Key[]>();
  const moved = new Set<Key>();
  for (const [variant, winner] of [...losers].sort(([a], [b]) => b.score - a.score)) {
    const { key } = variant;
    const text = textOf(variant);
    if (key.variants.length === 1) {
      moved.add(key);
      append(before, winner, key);
    } else if (!texts.has(text)) {
      texts.add(text);
      append(before, winner, { text, pattern: key.pattern, variants: [variant] });
    }
  }
  return keys.flatMap((key) => [...(before.get(key) ?? []), ...(moved.has(key) ? [] : [key])]);
}

const keyOf = (text: string): Key => ({ text, pattern: text, variants: variantsOf(text) });

const indexesOf = (patterns: string[]): Map<string, number> =>
  new Map(patterns.map((pattern, index) => [pattern, index]));

/** Whether the first match in `order` is a router's pick. `patterns` are in the order given. */
export const isRanked = (order: string[], patterns: string[]): boolean =>
  findLosers(placeVariants(order.map(keyOf), indexesOf(patterns))).size === 0;

/**
 * Gives keys, each with its pattern, such that the first match is the one that a router picks.
 * `patterns` are those of `order` as they were given, and `repair` is run on a new order.
 */
export function rankKeys(
  order: string[],
  patterns: string[],
  repair: (order: string[]) => string[],
): Map<string, string> {
  const given = indexesOf(patterns);
  // The order of the scores settles most, and further keys are for what no order can.
  const scores = new Map(order.map((pattern) => [pattern, lowestScoreOf(pattern)]));
  const byScore = order.toSorted((a, b) => scores.get(b)! - scores.get(a)!);
  let keys = repair(byScore).map(keyOf);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const losers = findLosers(placeVariants(keys, given));
    if (losers.size === 0) break;
    keys = promote(keys, losers);
  }
  return new Map(keys.map(({ text, pattern }) => [text, pattern]));
}
