import { decodeSegment } from '../../manifest/path.js';
import { createRouter, type Route } from '../../manifest/router.js';

/** The declared patterns, without `*` and `default`. */
export interface Patterns {
  /** The most specific pattern for a path, or for the longest start of it that has one. */
  find(segments: string[]): [Route, RegExpExecArray] | undefined;
  /** The nearest pattern above another. */
  parentOf(pattern: string): string | undefined;
}

const PARAMETER = /^:[\p{L}\d_$-]+\??(\.[\w.|()-]+)?$/u;

/** Text that no static segment equals, so only a parameter or a wildcard can match it. */
const ANY = '\u0001';

const partsOf = (pattern: string): string[] => pattern.split('/').filter(Boolean);
const isWildcard = (part: string): boolean => part.startsWith('*');
const isStatic = (part: string): boolean => !/^[:*]/.test(part);

/** A route's key with one leading slash and no trailing one, unless it is `*` or `default`. */
export function patternOf(key: string): string {
  const text = key.trim().normalize();
  return text === '*' || text === 'default' ? text : `/${partsOf(text).join('/')}`;
}

/** The same for all spellings of one pattern. */
export function identityOf(pattern: string): string {
  const plain = (part: string): string =>
    isStatic(part) ? decodeSegment(part) : part.replace(/^:[^?.]*/, ':');
  return pattern.split('/').map(plain).join('/').toLowerCase();
}

/** The first segment that is neither a parameter, a wildcard nor plain text. */
export const invalidSegmentOf = (pattern: string): string | undefined =>
  partsOf(pattern).find(
    (part) =>
      !/^\*[?*]?$/.test(part) && !PARAMETER.test(part) && /^:|:$|[()[\]{}<>|^$\\?#*]/.test(part),
  );

/** Static text, a parameter with a suffix, a plain one, and the rest. */
const KINDS = [/^[^:*]/, /^:.*\./, /^:[^?]*$/, /./];

/** Numbers that are compared in turn. The lower, the fewer URLs a pattern can match. */
function breadthOf(pattern: string): number[] {
  const parts = partsOf(pattern);
  const count = (kind: RegExp): number => parts.filter((part) => kind.test(part)).length;
  return [
    -count(/^[^:*]/),
    -count(/^:.*\./),
    count(/^\*/),
    -count(/^[^?]*$/),
    count(/\?/),
    pattern.split('|').length,
    ...parts.map((part) => KINDS.findIndex((kind) => kind.test(part))),
  ];
}

function mostSpecificFirst(patterns: string[]): string[] {
  const compare = (a: number[], b: number[]): number =>
    a.map((value, index) => value - (b[index] ?? 0)).find(Boolean) ?? 0;
  return patterns
    .map((pattern) => ({ pattern, breadth: breadthOf(pattern) }))
    .sort((a, b) => compare(a.breadth, b.breadth))
    .map(({ pattern }) => pattern);
}

/** A wildcard counts half, which puts `/a/*` below `/a` and above `/a/b`. */
const depthOf = (pattern: string): number =>
  partsOf(pattern).reduce((depth, part) => depth + (isWildcard(part) ? 0.5 : 1), 0);

export function indexPatterns(patterns: string[], hasDefault: boolean): Patterns {
  const router = createRouter(mostSpecificFirst(patterns));
  const longest = patterns.reduce((most, pattern) => Math.max(most, partsOf(pattern).length), 0);
  // Every path starts with `/`, so falling back that far would leave no URL for `default`.
  const shortest = hasDefault ? 1 : 0;

  return {
    find(given) {
      if (patterns.length === 0) return undefined;
      const segments = given.map((segment) => segment.normalize());
      let [found] = router(segments);
      // Longer starts need no try, however many segments a client sends.
      let length = Math.min(segments.length - 1, longest);
      while (!found && length >= shortest) [found] = router(segments.slice(0, length--));
      return found;
    },

    parentOf(pattern) {
      const sample = partsOf(pattern).map((part) => (isStatic(part) ? decodeSegment(part) : ANY));
      for (let length = sample.length; length >= 0; length--) {
        const above = router(sample.slice(0, length))
          .map(([route]) => route.pattern)
          .find((other) => depthOf(other) < depthOf(pattern) && depthOf(other) <= length + 0.5);
        if (above) return above;
      }
      return undefined;
    },
  };
}
