import type { Fail } from '../../input/source.js';
import { createMatcher, type PatternMatch } from '../../manifest/matcher.js';
import { decode, decodeSegment, type Path } from '../../manifest/path.js';
import { DYNAMIC_SEGMENT, partOf, segmentsOfPattern } from '../../manifest/pattern.js';
import { composed } from './unicode.js';

/** The declared patterns, without `*` and `default`. */
export interface Patterns {
  /** The most specific pattern for a path, or for the longest start of it that has one. */
  find(path: Path): PatternMatch | undefined;
  /** The nearest pattern above another. */
  parentOf(pattern: string): string | undefined;
}

/** The search for parents tests each route against all that overlap it, and against each affix. */
const MOST_COMPARISONS = 10_000_000;
const TOO_MANY =
  'So many patterns overlap that finding their parents passes the limit of 10 million ' +
  'comparisons. Join some, or name the routes to inherit from.';

/** Text that no static segment equals, so only a parameter or a wildcard can match it. */
const ANY = '\u0001';

/** The kinds of segment, from the narrowest. An affix is static text beside a parameter. */
const KINDS = ['static', 'affix', 'parameter', 'optional', 'wildcard'] as const;
type Kind = (typeof KINDS)[number];

function kindOf(segment: string): Kind {
  const { name, optional } = partOf(segment);
  if (!name) return 'static';
  if (name === '*') return 'wildcard';
  if (optional) return 'optional';
  return segment === `:${name}` ? 'parameter' : 'affix';
}

/** A route's key with one leading slash and no trailing one, unless it is `*` or `default`. */
export function patternOf(key: string): string {
  const text = composed(key.trim());
  return text === '*' || text === 'default' ? text : `/${segmentsOfPattern(text).join('/')}`;
}

/** The same for all spellings of one pattern. */
export function identityOf(pattern: string): string {
  const plain = (part: string): string =>
    /^[:*]/.test(part) ? part.replace(/^:[^?.]*/, ':') : decodeSegment(part);
  return pattern.split('/').map(plain).join('/').toLowerCase();
}

/** Numbers that are compared in turn. The lower, the fewer URLs a pattern can match. */
function breadthOf(pattern: string): number[] {
  const segments = segmentsOfPattern(pattern);
  const kinds = segments.map(kindOf);
  const count = (wanted: Kind): number => kinds.filter((kind) => kind === wanted).length;
  const optional = segments.filter((segment) => segment.includes('?')).length;
  return [
    -count('static'),
    -count('affix'),
    count('wildcard'),
    optional - segments.length,
    optional,
    pattern.split('|').length,
    ...kinds.map((kind) => Math.min(KINDS.indexOf(kind), KINDS.indexOf('optional'))),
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
  segmentsOfPattern(pattern).reduce((depth, part) => depth + (part.startsWith('*') ? 0.5 : 1), 0);

/** A segment of a path that a pattern's segment matches, and no narrower one does. */
function sampleOf(segment: string): string {
  const [, prefix, name, , suffix] = DYNAMIC_SEGMENT.exec(segment) ?? [];
  if (!name) return decode(segment);
  if (name === '*') return ANY;
  return decode(prefix!.replace('{', '') + ANY + suffix!.replace(/\|[^)]*|[()]/g, ''));
}

export function indexPatterns(patterns: string[], hasDefault: boolean, fail: Fail): Patterns {
  const matcher = createMatcher(mostSpecificFirst(patterns));
  const longest = patterns.reduce(
    (most, text) => Math.max(most, segmentsOfPattern(text).length),
    0,
  );
  // Every path starts with `/`, so falling back that far would leave no URL for `default`.
  const shortest = hasDefault ? 1 : 0;
  const affixes = patterns.flatMap(segmentsOfPattern).filter((part) => kindOf(part) === 'affix');
  let comparisons = new Set(affixes).size * patterns.length;

  return {
    find(given) {
      if (patterns.length === 0) return undefined;
      // A doubled slash does not keep a page from the assets of its section.
      const path = given
        .filter((segment, index) => segment || index === given.length - 1)
        .map(composed);
      let [found] = matcher(path);
      // Longer starts need no try, however many segments a client sends.
      let length = Math.min(path.length - 1, longest);
      while (!found && length >= shortest) [found] = matcher(path.slice(0, length--));
      return found;
    },

    parentOf(pattern) {
      const sample = segmentsOfPattern(pattern).map(sampleOf);
      const depth = depthOf(pattern);
      for (let length = sample.length; length >= 0; length--) {
        const matches = matcher(sample.slice(0, length));
        comparisons += matches.length * length;
        if (comparisons > MOST_COMPARISONS) fail(['routes'], TOO_MANY);
        const above = matches
          .map(({ route }) => route.pattern)
          .find((other) => depthOf(other) < depth && depthOf(other) <= length + 0.5);
        if (above) return above;
      }
      return undefined;
    },
  };
}
