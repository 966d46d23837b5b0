import { decodeSegment } from './path.js';

/** A compiled pattern. */
export interface Route {
  pattern: string;
  /** Its place among the patterns given: the lowest wins. */
  order: number;
  /** The names of its parameters, in the order of the groups in `regexp`. */
  keys: string[];
  /** Tests a decoded path. */
  regexp: RegExp;
}

/** Finds every route that matches a path's decoded segments, in order, each with its captures. */
export type Router = (segments: string[]) => [Route, RegExpExecArray][];

/**
 * A tree of lower-case static segments, each after a slash; a bare slash stands for any segment.
 * It only narrows the search: a route hangs where its segments end or its wildcard starts, and its
 * `regexp` decides.
 */
interface Branch {
  [segment: `/${string}`]: Branch;
  routes?: Route[];
}

const literal = (text: string): string => decodeSegment(text).replace(/\W/g, '\\$&');

/** `.mp4` or `.(mp4|mov)` as a regular expression that captures nothing. */
const suffixSource = (suffix: string): string =>
  suffix.replace(/[^(|)]+/g, literal).replace(/\(/g, '(?:');

/**
 * Indexes patterns of regexparam's syntax. They are compiled here, since regexparam reads static
 * text as a regular expression and counts the group in `.(mp4|mov)` as a parameter.
 */
export const createRouter = (patterns: string[]): Router => {
  const root: Branch = {};

  patterns.forEach((pattern, order) => {
    const keys: string[] = [];
    let source = '';
    // There are several once a segment is optional.
    let branches = [root];

    for (const segment of pattern.split('/').filter(Boolean)) {
      const [, name, optional, suffix] = segment.match(/^(\*|:[^?.]+)(\??)(.*)/) ?? [];
      if (name) keys.push(name.replace(':', ''));

      if (!name) source += `/${literal(segment)}`;
      else if (name == '*') source += `(?:/(.*))${optional}`;
      else if (suffix) source += `/([^/]+?)${optional}${suffixSource(suffix)}`;
      else source += `(?:/([^/]+))${optional}`;

      if (!keys.includes('*')) {
        const deeper = branches.map(
          (branch) => (branch[`/${name ? '' : decodeSegment(segment).toLowerCase()}`] ??= {}),
        );
        branches = optional ? [...new Set([...branches, ...deeper])] : deeper;
      }
    }

    const route = { pattern, order, keys, regexp: RegExp(`^${source}/?$`, 'is') };
    for (const branch of branches) (branch.routes ??= []).push(route);
  });

  return (segments) => {
    const path = `/${segments.join('/')}`;
    const found = new Map<Route, RegExpExecArray>();
    const visit = (branch: Branch | undefined, depth: number): void => {
      if (!branch) return;
      branch.routes?.forEach((route) => {
        const captures = route.regexp.exec(path);
        if (captures) found.set(route, captures);
      });
      visit(branch[`/${segments[depth]?.toLowerCase()}`], depth + 1);
      visit(branch['/'], depth + 1);
    };
    visit(root, 0);
    return [...found].sort((a, b) => a[0].order - b[0].order);
  };
};
