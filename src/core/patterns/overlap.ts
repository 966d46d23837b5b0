import type { Path } from '../../manifest/path.js';
import { append } from '../lists.js';
import { ANY, samplesOfSegment } from './samples.js';
import { STATIC, WILDCARD, type Variant } from './variants.js';

const isOpen = ({ kinds }: Variant): boolean => kinds.endsWith(WILDCARD);

/** Whether the wildcard of `open` can take the trailing slash of a path that `closed` matches. */
const meetAtSlash = (open: Variant, closed: Variant): boolean =>
  isOpen(open) && !isOpen(closed) && open.kinds.length === closed.kinds.length + 1;

/** Whether a path can have a length that fits both. */
export const mayOverlap = (a: Variant, b: Variant): boolean =>
  a.kinds.length === b.kinds.length ||
  isOpen(a.kinds.length < b.kinds.length ? a : b) ||
  meetAtSlash(a, b) ||
  meetAtSlash(b, a);

/**
 * Indexes variants that have the same kinds of segment. Gives a function that finds those whose
 * static text agrees with another variant's, in their order, without trying each.
 */
export function createOverlapFinder<T extends Variant>(group: T[]): (other: Variant) => T[] {
  const indexes = new Map<string, Map<string, T[]>>();
  const { kinds } = group[0]!;
  return (other) => {
    const textOf = ({ parts }: Variant): string =>
      parts
        .filter((_, index) => kinds[index] === STATIC && other.kinds[index] === STATIC)
        .map(({ text }) => text)
        .join('/');
    let index = indexes.get(other.kinds);
    if (!index) {
      indexes.set(other.kinds, (index = new Map()));
      for (const variant of group) append(index, textOf(variant), variant);
    }
    return index.get(textOf(other)) ?? [];
  };
}

function accepts({ parts }: Variant, index: number, segment: string): boolean {
  const { name = '*', text } = parts[index] ?? { text: '' };
  if (!text) return true;
  return name === '*' ? text === segment.toLowerCase() : RegExp(text, 'is').test(segment);
}

/** A segment that both variants accept at `index`, and that as few other patterns as may be do. */
function sharedSegment(a: Variant, b: Variant, index: number): string | undefined {
  const textsOf = ({ segments }: Variant): string[] =>
    samplesOfSegment(segments[index] ?? '*', 1).flat();
  const [first, second] = [textsOf(a), textsOf(b)];
  // One may have a prefix and the other a suffix.
  const joined = first.flatMap((x) => second.flatMap((y) => [x + y, y + x]));
  return [ANY, ...first, ...second, ...joined].find(
    (segment) => accepts(a, index, segment) && accepts(b, index, segment),
  );
}

/** Paths that stand for all that two variants share, among patterns of up to `longest` segments. */
export function sharedPaths(a: Variant, b: Variant, longest: number): Path[] {
  const length = Math.max(a.kinds.length, b.kinds.length);
  const path = Array.from({ length }, (_, index) => sharedSegment(a, b, index));
  if (!path.every((segment) => segment !== undefined)) return [];
  const endingInSlash = [...path.slice(0, -1), ''];
  if (meetAtSlash(a, b) || meetAtSlash(b, a)) return [endingInSlash];
  if (!isOpen(a) || !isOpen(b)) return [path];
  const longer = (_: unknown, more: number): Path => [...path, ...Array<string>(more).fill(ANY)];
  return [...Array.from({ length: longest + 2 - length }, longer), endingInSlash];
}
