import type { Path } from './path.js';
import { partOf, segmentsOfPattern, type Part } from './pattern.js';

/** A pattern that has been read. */
export interface Route {
  pattern: string;
  /** Its index among the patterns given: the lowest wins. */
  order: number;
  parts: Part[];
}

/** A node in the tree of all patterns. Each segment of a pattern adds one at most. */
export interface Branch {
  /** The branches for static text. The slash keeps them apart from what objects inherit. */
  [text: `/${string}`]: Branch;
  /** The branches for parameters, and for wildcards, which have no `regexp`. */
  dynamic?: Record<string, Branch & { optional?: boolean; regexp: RegExp | '' }>;
  /** The patterns that end here. */
  routes?: Route[];
}

/** The branch that a part leads to. It is added if it is new. */
export const branchFor = (parent: Branch, { name, text, optional }: Part): Branch =>
  name
    ? ((parent.dynamic ??= {})[optional + text] ??= {
        optional,
        regexp: text && RegExp(text, 'is'),
      })
    : (parent[`/${text}`] ??= {});

export const treeOf = (patterns: string[]): Branch => {
  const root: Branch = {};
  patterns.forEach((pattern, order) => {
    const parts = segmentsOfPattern(pattern).map(partOf);
    (parts.reduce(branchFor, root).routes ??= []).push({ pattern, order, parts });
  });
  return root;
};

/**
 * Finds the patterns that match a path. It tries each segment at most once at each branch.
 * @param onMatch Gets a route, and for each branch on the way to it the number of segments that were
 * taken by then. A route that can take a last slash or leave it over comes twice, in that order.
 */
export const walk = (
  root: Branch,
  path: Path,
  onMatch: (route: Route, taken: Map<Branch, number>) => void,
): void => {
  // Wildcards and optional segments take all that they can and then give way, so a branch is
  // reached at ever lower indexes. One that is not lower than the last has been tried.
  const lowest = new Map<Branch, number>();
  // A path without segments is the root, which has an empty one.
  const length = path.length || 1;

  const visit = (branch: Branch | undefined, index: number): void => {
    if (!branch || index >= lowest.get(branch)!) return;
    lowest.set(branch, index);
    const segment = path[index];
    if (segment) visit(branch[`/${segment.toLowerCase()}`], index + 1);
    else if (index + 1 >= length) for (const route of branch.routes ?? []) onMatch(route, lowest);
    for (const key in branch.dynamic) {
      const next = branch.dynamic[key]!;
      if (!next.regexp) {
        for (let end = lowest.get(next) ?? length; end > index; end--) visit(next, end);
      } else if (segment && next.regexp.test(segment)) {
        visit(next, index + 1);
      }
      if (next.optional) visit(next, index);
    }
  };
  visit(root, 0);
};
