import { importKey } from './loaders.js';
import type { Match } from './matches.js';
import { covers, intersection, toPattern, type Segment } from './segments.js';

/** Turns a router's matches into ones that our patterns can say, each of which can win. */

const isConstrained = ({ segments }: Match): boolean =>
  segments.some((s) => s.kind === 'parameter' && s.accepts);

/** Whether a widened match takes these URLs in the router too, or nothing if only some. */
function reallyTakes({ segments }: Match, narrow: Segment[]): boolean | undefined {
  const answers = segments.map((segment, index) => {
    const other = narrow[index];
    if (segment.kind !== 'parameter' || !segment.accepts) return true;
    return other?.kind === 'static' ? segment.accepts(other.text) : undefined;
  });
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

/** The static starts of a path, from the empty one to the longest. */
function startsOf(segments: Segment[]): string[] {
  const starts = [''];
  for (const segment of segments) {
    if (segment.kind !== 'static') break;
    starts.push(`${starts.at(-1)}/${segment.text.toLowerCase()}`);
  }
  return starts;
}

const importsKey = ({ imports }: Match): string =>
  [...new Set(imports.map(importKey))].sort().join();

/** Finds the first of the matches added so far that covers a path, without asking all of them. */
export class CoverIndex<T extends Match> {
  private readonly byStart = new Map<string, [order: number, match: T][]>();
  private size = 0;

  add(match: T): void {
    const start = startsOf(match.segments).at(-1)!;
    const list = this.byStart.get(start) ?? this.byStart.set(start, []).get(start)!;
    list.push([this.size++, match]);
  }

  find(segments: Segment[], test: (match: T) => boolean = () => true): T | undefined {
    const found = startsOf(segments).flatMap((start) =>
      (this.byStart.get(start) ?? []).filter(
        ([, match]) => covers(match.segments, segments) && test(match),
      ),
    );
    return found.sort(([a], [b]) => a - b)[0]?.[1];
  }
}

/**
 * Leaves out what can never win, and merges what may win in turn. A parameter that stands for a
 * constraint would take URLs from later routes, so those go before it. Where no path tells the two
 * apart, one lists both, and `onAmbiguous` is told.
 */
export function settle<T extends Match>(matches: T[], onAmbiguous: (match: T) => void): T[] {
  const settled: T[] = [];
  const index = new CoverIndex<T>();
  const widened: T[] = [];
  const merge = (into: T, from: T): void => {
    into.imports = [...into.imports, ...from.imports];
    if (!from.redirect) into.redirect = undefined;
    into.isConditional &&= from.isConditional;
  };

  for (const match of matches.map((given) => ({ ...given }))) {
    const isTwin = (other: T): boolean => covers(match.segments, other.segments);
    const cover =
      index.find(
        match.segments,
        (other) => reallyTakes(other, match.segments) !== false && isTwin(other),
      ) ??
      index.find(
        match.segments,
        (other) => reallyTakes(other, match.segments) === true && !other.isConditional,
      );
    if (cover) {
      const isAmbiguous =
        reallyTakes(cover, match.segments) === undefined && importsKey(cover) !== importsKey(match);
      if (isAmbiguous || (cover.isConditional && isTwin(cover))) merge(cover, match);
      if (isAmbiguous) onAmbiguous(cover);
      continue;
    }

    // One that may be absent, as a catch-all for guests is, must not hide the routes after it.
    const earlier = index.find(match.segments, (other) => Boolean(other.isConditional));
    let position = earlier ? settled.indexOf(earlier) : settled.length;
    for (const wide of widened) {
      const common = intersection(wide.segments, match.segments);
      const takes = common && reallyTakes(wide, common);
      if (!common || takes) continue;
      if (covers(wide.segments, match.segments)) {
        position = Math.min(position, settled.indexOf(wide));
        if (takes === undefined) merge(match, { ...wide, redirect: match.redirect });
        if (takes === undefined) onAmbiguous(match);
      } else if (
        takes === false &&
        !index.find(common, (other) => reallyTakes(other, common) === true)
      ) {
        const part = { ...match, segments: common };
        settled.splice(settled.indexOf(wide), 0, part);
        index.add(part);
        position++;
      }
    }
    settled.splice(position, 0, match);
    index.add(match);
    if (isConstrained(match)) widened.push(match);
  }
  return settled;
}

/** How far apart `/a/:id` and `/a` may stand to be written as `/a/:id?`. It bounds the work. */
const MOST_DISTANCE = 200;

/** Each match's pattern. A route with an optional last parameter keeps one key where that is exact. */
export function withPatterns<T extends Match>(matches: T[]): [pattern: string, match: T][] {
  const patterns = matches.map(({ segments }): string | undefined => toPattern(segments));
  const positions = new Map(patterns.map((pattern, position) => [pattern, position]));
  matches.forEach((long, position) => {
    const last = long.segments.at(-1);
    if (last?.kind !== 'parameter' || !last.isOptional) return;
    const shortAt = positions.get(toPattern(long.segments.slice(0, -1)));
    if (
      shortAt === undefined ||
      !patterns[position] ||
      Math.abs(shortAt - position) > MOST_DISTANCE
    )
      return;
    const short = matches[shortAt]!;
    const between = matches.slice(Math.min(position, shortAt) + 1, Math.max(position, shortAt));
    const isFree = between.every(({ segments }) => !intersection(segments, short.segments));
    if (
      !isFree ||
      importsKey(short) !== importsKey(long) ||
      patterns[shortAt] !== toPattern(short.segments)
    )
      return;
    patterns[position] = toPattern(long.segments, true);
    patterns[shortAt] = undefined;
  });
  return matches.flatMap((match, position): [string, T][] =>
    patterns[position] ? [[patterns[position], match]] : [],
  );
}
