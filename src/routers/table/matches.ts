import type { Import, Position } from '../evaluator/values.js';
import { ANY_REST, covers, intersection, type Segment } from './segments.js';

/** Where a route sends its URLs: to a path, to a route's name, or to what is not known. */
export interface Redirect {
  target: Segment[] | string | undefined;
  at: Position | undefined;
}

/** Some URLs, and what the router loads for them. In a list, the first that matches wins. */
export interface Match {
  segments: Segment[];
  imports: Import[];
  redirect?: Redirect;
  name?: string;
  /** Set if it may be absent, so that a later one with the same path may win. */
  isConditional?: boolean;
}

/** A table's matches, given the path of the route that shows it. */
export type Table = (parent: Segment[]) => Match[];

/** The matches for a route's URLs when it shows a table of its own. */
export function overlay(outer: Match, inner: Match[]): Match[] {
  const matches: Match[] = [];
  for (const match of inner) {
    const segments = intersection(outer.segments, match.segments);
    if (!segments) continue;
    const isConditional = outer.isConditional || match.isConditional;
    const redirect = outer.redirect ?? match.redirect;
    matches.push({
      segments,
      imports: [...outer.imports, ...match.imports],
      redirect,
      isConditional,
    });
    if (!match.isConditional && covers(match.segments, outer.segments)) return matches;
  }
  return [...matches, outer];
}

/** A table whose every route also needs some imports, as those of a lazy layout around it. */
export const within = (imports: Import[], table: Table): Table =>
  imports.length === 0
    ? table
    : (parent) =>
        table(parent).map((match) => ({ ...match, imports: [...imports, ...match.imports] }));

/** Tables that are shown side by side, so that a URL needs what each of them picks. */
export function together(tables: Table[]): Table | undefined {
  if (tables.length < 2) return tables[0];
  return (parent) => {
    const all: Match = { segments: [ANY_REST], imports: [] };
    const matches = tables.reduce(
      (outer, table) => {
        const inner = table(parent);
        return outer.flatMap((match) => overlay(match, inner));
      },
      [all],
    );
    return matches.filter((match) => match !== all);
  };
}

/** Lists of which any one may be in force. No match of one is hidden by a wider one of another. */
export function mergeAlternatives<T extends Match>(lists: T[][]): T[] {
  if (lists.length === 1) return lists[0]!;
  return lists.reduce((merged, list) => {
    const earlier = new Set(merged);
    for (const match of list) {
      const isWider = (other: T): boolean =>
        earlier.has(other) &&
        covers(other.segments, match.segments) &&
        !covers(match.segments, other.segments);
      const index = merged.findIndex(isWider);
      merged.splice(index === -1 ? merged.length : index, 0, { ...match, isConditional: true });
    }
    return merged;
  }, []);
}

/** Tables of which one is shown, under a condition that could not be decided. */
export const eitherOf = (tables: Table[]): Table | undefined =>
  tables.length < 2
    ? tables[0]
    : (parent) => mergeAlternatives(tables.map((table) => table(parent)));
