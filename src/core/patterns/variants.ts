import { DYNAMIC_SEGMENT, partOf, segmentsOfPattern, type Part } from '../../manifest/pattern.js';

/** A pattern with each of its optional segments either required or left out. Routers rank these. */
export interface Variant {
  /** As a pattern's. */
  segments: string[];
  parts: Part[];
  /** The kind of each segment, one digit each. The lower, the narrower. */
  kinds: string;
  score: number;
}

export const [STATIC, AFFIXED, PARAMETER, WILDCARD] = ['0', '1', '2', '3'];

/** React Router's points, by kind. It has no wildcard but a last one, which costs a point. */
const POINTS = [11, 10, 4, 3];
const LAST_WILDCARD_POINTS = -1;

/** Six optional segments that stand apart give this many. */
const MOST_VARIANTS = 64;

function kindOf(segment: string): string {
  const [, prefix, name, , suffix] = DYNAMIC_SEGMENT.exec(segment) ?? [];
  if (!name) return STATIC;
  if (name === '*') return WILDCARD;
  return prefix || suffix ? AFFIXED : PARAMETER;
}

const isOptional = (segment: string): boolean =>
  segment.includes('?') && Boolean(partOf(segment).optional);

const endsInWildcard = (segments: string[]): boolean => Boolean(segments.at(-1)?.startsWith('*'));

/** The score of a variant's `segments`. `*?` costs its point also where it is left out. */
function scoreOf(segments: string[], all: string[]): number {
  const isOpen = endsInWildcard(all);
  const counted = isOpen && endsInWildcard(segments) ? segments.slice(0, -1) : segments;
  const sum = counted.reduce((total, segment) => total + POINTS[Number(kindOf(segment))]!, 0);
  return isOpen ? sum + LAST_WILDCARD_POINTS : sum;
}

/** The score of a pattern without its optional segments. */
export function lowestScoreOf(pattern: string): number {
  const all = segmentsOfPattern(pattern);
  return scoreOf(
    all.filter((segment) => !isOptional(segment)),
    all,
  );
}

/** The same for variants that match the same URLs with the same score. */
export const identityOf = ({ parts, kinds, score }: Variant): string =>
  `${score} ${kinds} ${parts.map(({ text }) => text).join('\0')}`;

/**
 * A pattern's variants, best first. There are none for a pattern with too many, or with a wildcard
 * before its end, which routers do not rank alike.
 */
export function variantsOf(pattern: string): Variant[] {
  const all = segmentsOfPattern(pattern);
  if (all.slice(0, -1).some((segment) => segment.startsWith('*'))) return [];

  // Of optional parameters in a row, a path fills the first ones.
  let lists = [{ segments: [] as string[], hasGap: false }];
  for (const segment of all) {
    const required = isOptional(segment) ? segment.replace('?', '') : segment;
    const mayFollowGap = required === segment || segment.startsWith('*');
    lists = lists.flatMap(({ segments, hasGap }) => [
      ...(mayFollowGap || !hasGap ? [{ segments: [...segments, required], hasGap: false }] : []),
      ...(required === segment ? [] : [{ segments, hasGap: true }]),
    ]);
    if (lists.length > MOST_VARIANTS) return [];
  }
  return lists
    .map(({ segments }) => ({
      segments,
      parts: segments.map(partOf),
      kinds: segments.map(kindOf).join(''),
      score: scoreOf(segments, all),
    }))
    .sort((a, b) => b.score - a.score);
}
