import type { Path } from './path.js';
import { partOf, segmentsOfPattern, type Part } from './pattern.js';

interface Route {
  pattern: string;
  /** Its index among the patterns given: the lowest wins. */
  order: number;
  parts: Part[];
}

/** A pattern that matches a path. */
export interface PatternMatch {
  route: Route;
  path: Path;
  /** The index in `path` at which each part starts, and then the one at which the last ends. */
  bounds: number[];
}

/** Finds every pattern that matches a path, in the order in which they were given. */
export type Matcher = (path: Path) => PatternMatch[];

/** A node in the tree of all patterns. Each segment of a pattern adds one at most. */
interface Branch {
  /** The branches for static text. The slash keeps them apart from what objects inherit. */
  [text: `/${string}`]: Branch;
  dynamic?: Record<string, Branch & { optional?: boolean; regexp?: RegExp }>;
  /** The patterns that end here. */
  routes?: Route[];
}

const regexpOf = ({ text }: Part): RegExp | undefined => (text ? RegExp(text, 'is') : undefined);

/** Indexes patterns. A match tries each segment of the path at most once against each branch. */
export const createMatcher = (patterns: string[]): Matcher => {
  const root: Branch = {};
  patterns.forEach((pattern, order) => {
    const parts = segmentsOfPattern(pattern).map(partOf);
    let branch = root;
    for (const part of parts) {
      const { name, text, optional } = part;
      branch = name
        ? ((branch.dynamic ??= {})[optional + text] ??= { optional, regexp: regexpOf(part) })
        : (branch[`/${text}`] ??= {});
    }
    (branch.routes ??= []).push({ pattern, order, parts });
  });

  return (given) => {
    const path = given.length ? given : [''];
    const texts = path.map((segment) => `/${segment.toLowerCase()}` as const);
    const found = new Map<Route, PatternMatch>();
    const bounds: number[] = [];
    // Wildcards and optional segments take all that they can and then give way, so a branch is
    // reached at ever lower indexes. One that is not lower than the last has been tried.
    const lowest = new Map<Branch, number>();
    const lowestOf = (branch: Branch): number => lowest.get(branch) ?? path.length + 1;

    const visit = (branch: Branch | undefined, index: number): void => {
      if (!branch || index >= lowestOf(branch)) return;
      lowest.set(branch, index);
      bounds.push(index);
      const segment = path[index];
      if (!segment && index + 1 >= path.length) {
        for (const route of branch.routes ?? []) {
          // A match that leaves a trailing slash over replaces one that took it. The root has none.
          if (index || !found.has(route)) found.set(route, { route, path, bounds: [...bounds] });
        }
      }
      visit(branch[texts[index]!], index + 1);
      for (const key in branch.dynamic) {
        const next = branch.dynamic[key]!;
        if (!next.regexp) for (let end = lowestOf(next); --end > index;) visit(next, end);
        else if (segment && next.regexp.test(segment)) visit(next, index + 1);
        if (next.optional) visit(next, index);
      }
      bounds.pop();
    };
    visit(root, 0);
    return [...found.values()].sort((a, b) => a.route.order - b.route.order);
  };
};

/** The decoded values of a match's parameters. A wildcard's is under `*`. */
export const paramsOf = ({ route, path, bounds }: PatternMatch): Record<string, string> => {
  const params: Record<string, string> = {};
  route.parts.forEach((part, index) => {
    const taken = path.slice(bounds[index], bounds[index + 1]);
    if (!part.name || !taken.length) return;
    const value = part.text ? regexpOf(part)!.exec(taken[0]!)![1] : taken.join('/');
    if (value != null) params[part.name] = value;
  });
  return params;
};
