import { decodeSegment } from '../../manifest/path.js';
import { createRouter } from '../../manifest/router.js';
import { append } from '../lists.js';

/** Text that no static segment equals, so only a parameter or a wildcard can match it. */
const ANY = '\u0001';

export const segmentsOfPattern = (pattern: string): string[] => pattern.split('/').filter(Boolean);

/** The ways in which one segment of a pattern can appear in a path. */
function samplesOfSegment(segment: string, longest: number): string[][] {
  if (segment.startsWith('*')) {
    const runs = Array.from({ length: longest + 2 }, (_, length) => Array(length).fill(ANY));
    return segment[1] === '?' ? runs : runs.slice(1);
  }
  const [, optional, suffix, choices = ''] = /^:[^?.]*(\??)([^(]*)\(?([^)]*)/.exec(segment) ?? [];
  if (suffix === undefined) return [[decodeSegment(segment)]];
  if (!suffix) return optional ? [[], [ANY]] : [[ANY]];
  const names = optional ? ['', ANY] : [ANY];
  return choices.split('|').flatMap((choice) => names.map((name) => [name + suffix + choice]));
}

/** Paths that stand for all of a pattern's: whatever matches each of these matches them all. */
function samplesOf(pattern: string, longest: number): string[][] {
  const segments = segmentsOfPattern(pattern);
  let paths: string[][] = [[]];
  for (const segment of segments) {
    const endings = samplesOfSegment(segment, longest);
    const longer = paths.flatMap((path) => endings.map((ending) => [...path, ...ending]));
    // Optional parameters in a row give the same path many times over.
    paths = longer.length > 2 ? [...new Map(longer.map((p) => [p.join('/'), p])).values()] : longer;
  }
  // A wildcard that needs nothing beside it also matches the root, whose slash is not a trailing one.
  const [needed, ...more] = segments.filter((segment) => !/^(\*|:[^.]*)\?$/.test(segment));
  return needed?.startsWith('*') && more.length === 0 ? [...paths, []] : paths;
}

/** A pattern's text up to its first parameter or wildcard, in one spelling. */
function staticStartOf(pattern: string): string {
  const start = pattern.replace(/(^|\/)[:*].*/s, '');
  const isPlain = /^(\/[^/%]+)*$/.test(start);
  const spell = (segment: string): string => `/${decodeSegment(segment)}`;
  return (isPlain ? start : segmentsOfPattern(start).map(spell).join('')).toLowerCase();
}

const isStatic = (pattern: string): boolean => !/(^|\/)[:*]/.test(pattern);

/** Gives a function that asks the matcher which of `patterns` match every URL of a given one. */
function createCoverTest(patterns: string[]): (pattern: string) => string[] {
  const router = createRouter(patterns);
  const longest = patterns.reduce((most, p) => Math.max(most, segmentsOfPattern(p).length), 0);
  return (pattern) => {
    const [first, ...rest] = samplesOf(pattern, longest);
    return router(first!)
      .filter(([{ regexp }]) => rest.every((path) => regexp.test(`/${path.join('/')}`)))
      .map(([route]) => route.pattern);
  };
}

/**
 * Gives a function that finds those of `patterns` that match every URL of a given pattern, in their
 * order. Its cost does not grow with the number of unrelated patterns.
 *
 * Compiling regular expressions is most of that cost, and most patterns need none: a static one
 * covers only its own path, and any other only what begins with its static start.
 */
export function createCoverFinder(patterns: string[]): (pattern: string) => string[] {
  const [statics, dynamics] = [new Map<string, string[]>(), new Map<string, string[]>()];
  const order = new Map<string, number>();
  for (const pattern of patterns) {
    order.set(pattern, order.size);
    append(isStatic(pattern) ? statics : dynamics, staticStartOf(pattern), pattern);
  }
  let test: ReturnType<typeof createCoverTest> | undefined;

  return (pattern) => {
    const start = staticStartOf(pattern);
    const same = (isStatic(pattern) && statics.get(start)) || [];
    for (let end = start.length; end >= 0; end = end ? start.lastIndexOf('/', end - 1) : -1) {
      if (!dynamics.get(start.slice(0, end))?.some((other) => other !== pattern)) continue;
      test ??= createCoverTest([...dynamics.values()].flat());
      return [...same, ...test(pattern)].sort((a, b) => order.get(a)! - order.get(b)!);
    }
    return same.length === 0 && order.has(pattern) ? [pattern] : same;
  };
}

/** The regular expression by which the matcher tests a decoded path against a pattern. */
export const regexpOf = (pattern: string): RegExp =>
  createRouter([pattern])(samplesOf(pattern, 0)[0]!)[0]![0].regexp;
