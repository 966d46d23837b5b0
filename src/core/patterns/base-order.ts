import routeSort from 'route-sort';

/** route-sort goes by the punctuation of a pattern, so thousands of patterns have a few shapes. */
const shapeOf = (pattern: string): string => pattern.replace(/[\w-]+/g, 'x');

/** Its sort is stable, so a pair in the wrong order stays only if it ranks alike. */
const ranksAlike = (first: string, next: string): boolean => routeSort([next, first])[0] === next;

/** The patterns in the order that route-sort gives them, as the older packages' manifests have it. */
export function inBaseOrder(patterns: string[]): string[] {
  const shapes = patterns.map(shapeOf);
  const ranks: string[][] = [];
  const rankOf = new Map<string, string[]>();
  routeSort([...new Set(shapes)]).forEach((shape, at, sorted) => {
    if (at === 0 || !ranksAlike(sorted[at - 1]!, shape)) ranks.push([]);
    rankOf.set(shape, ranks.at(-1)!);
  });
  patterns.forEach((pattern, at) => rankOf.get(shapes[at]!)!.push(pattern));
  return ranks.flat();
}
