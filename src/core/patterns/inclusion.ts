import { createMatcher } from '../../manifest/matcher.js';
import { segmentsOfPattern } from '../../manifest/pattern.js';
import { samplesOf, samplesOfSegment } from './samples.js';

export { segmentsOfPattern };

/**
 * Gives a function that finds those of `patterns` that match every URL of a given pattern, in their
 * order. Trailing slashes are left aside. Its cost does not grow with the number of unrelated
 * patterns.
 */
export function createCoverFinder(patterns: string[]): (pattern: string) => string[] {
  const matcher = createMatcher(patterns);
  return (pattern) => {
    const segments = segmentsOfPattern(pattern);
    const shortest = segments.flatMap((segment) => samplesOfSegment(segment, 1)[0]!);
    let covers = matcher(shortest).map(({ route }) => route);
    const isSettled = (): boolean => covers.every((route) => route.pattern === pattern);
    const longest = covers.reduce((most, { parts }) => Math.max(most, parts.length), 0);
    for (const sample of isSettled() ? [] : samplesOf(segments, longest + 1).slice(1)) {
      const matching = new Set(matcher(sample).map(({ route }) => route));
      covers = covers.filter((route) => matching.has(route));
      if (isSettled()) break;
    }
    return covers.map((route) => route.pattern);
  };
}
