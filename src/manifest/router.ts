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

/** A tree of lower-case static segments, in which '' stands for any one segment. */
interface Branch {
  next: Map<string, Branch>;
  routes: Route[];
}

const branch = (): Branch => ({ next: new Map(), routes: [] });

const literal = (text: string): string => decodeSegment(text).replace(/[$(-+.?[-^{-}]/g, '\\$&');

/**
 * Indexes patterns of regexparam's syntax. They are compiled here, since regexparam reads static
 * text as a regular expression and counts the group in `.(mp4|mov)` as a parameter.
 */
export function createRouter(patterns: string[]): Router {
  const root = branch();

  patterns.forEach((pattern, order) => {
    const keys: string[] = [];
    let source = '';
    let open = [root];
    const ended: Branch[] = [];
    const step = (key: string): Branch[] =>
      open.map(({ next }) => next.get(key) ?? next.set(key, branch()).get(key)!);

    for (const segment of pattern.split('/').filter(Boolean)) {
      const [, name, optional, suffix] = /^:([^?.]*)(\??)(.*)/.exec(segment) ?? [];
      if (segment[0] == '*') {
        keys.push('*');
        source += segment[1] == '?' ? '(?:/(.*))?' : '/(.*)';
        ended.push(...open.splice(0));
      } else if (name) {
        keys.push(name);
        source += suffix
          ? `/([^/]+?)${optional}${suffix.replace(/[^(|)]+/g, literal).replace(/\((?=.*\))/g, '(?:')}`
          : `(?:/([^/]+))${optional}`;
        open = optional && !suffix ? [...new Set([...open, ...step('')])] : step('');
      } else {
        source += '/' + literal(segment);
        open = step(decodeSegment(segment).toLowerCase());
      }
    }

    const route = { pattern, order, keys, regexp: RegExp(`^${source}/?$`, 'is') };
    for (const { routes } of [...ended, ...open]) routes.push(route);
  });

  return (segments) => {
    const path = '/' + segments.join('/');
    const found = new Map<Route, RegExpExecArray>();
    const visit = (at: Branch | undefined, depth: number): void => {
      if (!at) return;
      for (const route of at.routes) {
        const captures = route.regexp.exec(path);
        if (captures) found.set(route, captures);
      }
      if (depth < segments.length) {
        visit(at.next.get(segments[depth]!.toLowerCase()), depth + 1);
        visit(at.next.get(''), depth + 1);
      }
    };
    visit(root, 0);
    return [...found].sort((a, b) => a[0].order - b[0].order);
  };
}
