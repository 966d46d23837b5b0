import type { Path } from './path.js';
import { branchFor, treeOf, walk, type Branch, type Route } from './tree.js';

/** A pattern that matches a path. */
export interface PatternMatch {
  route: Route;
  path: Path;
  /** The index in `path` at which each part starts, and then the one at which the last ends. */
  bounds: number[];
}

/** Finds every pattern that matches a path, in the order in which they were given. */
export type Matcher = (path: Path) => PatternMatch[];

export function matchesIn(tree: Branch, path: Path): PatternMatch[] {
  const found = new Map<Route, PatternMatch>();
  walk(tree, path, (route, taken) => {
    let branch = tree;
    const bounds = [0];
    for (const part of route.parts) bounds.push(taken.get((branch = branchFor(branch, part)))!);
    // A trailing slash is no part of a wildcard's value, but the root's slash is not trailing.
    if (bounds.at(-1) || !found.has(route)) found.set(route, { route, path, bounds });
  });
  return [...found.values()].sort((a, b) => a.route.order - b.route.order);
}

export function createMatcher(patterns: string[]): Matcher {
  const tree = treeOf(patterns);
  return (path) => matchesIn(tree, path);
}

/** The decoded values of a match's parameters. A wildcard's is under `*`. */
export function paramsOf({ route, path, bounds }: PatternMatch): Record<string, string> {
  const params: Record<string, string> = {};
  route.parts.forEach(({ name, text }, index) => {
    if (!name || bounds[index] == bounds[index + 1]) return;
    const taken = path.slice(bounds[index], bounds[index + 1]).join('/');
    const value = text ? RegExp(text, 'is').exec(taken)![1] : taken;
    if (value != null) params[name] = value;
  });
  return params;
}
