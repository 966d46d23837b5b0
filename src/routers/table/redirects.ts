import { GAP, ObjectValue, optionsOf, Unknown, type Slot } from '../evaluator/values.js';
import type { Match, Redirect } from './matches.js';
import { CoverIndex } from './order.js';
import type { Reading } from './reading.js';
import type { WrittenRedirect } from './row.js';
import { parameter, splitPath, staticSegment, type Segment } from './segments.js';

const MOST_REDIRECTS = 10;

function toSegments(path: string, from: Segment[], above: Segment[][]): Segment[] | undefined {
  if (path.startsWith(GAP)) return undefined;
  let segments = path.startsWith('/') ? [] : [...from];
  const parents = [...above];
  // What is added right after a word is the URL's query or fragment.
  for (const part of splitPath(path.replace(/[?#].*/s, '').replace(/(?<=[a-z\d])\0+$/i, ''))) {
    if (part === '..') segments = [...(parents.pop() ?? segments.slice(0, -1))];
    else if (part.includes(GAP) || /^[:$*]/.test(part)) segments.push(parameter('value'));
    else if (part !== '.') segments.push(staticSegment(part));
  }
  return segments;
}

/** Reads a redirect's target. A relative one starts at `from`, and `..` goes to the last of `above`. One that leaves the app is none. */
export function toRedirect(
  { machine }: Reading,
  written: WrittenRedirect | undefined,
  from: Segment[],
  above: Segment[][] = [],
): Redirect | undefined {
  if (!written) return undefined;
  const { at } = written;
  const only = (slot: Slot): Slot => {
    const textOf = (value: Slot): Slot => {
      const text = value instanceof Unknown ? (value.text ?? value) : value;
      return typeof text === 'string' ? text.replace(/(:|%3A)\w+/g, GAP) : text;
    };
    const options = optionsOf(slot);
    return new Set(options.map(textOf)).size === 1 ? options[0] : new Unknown();
  };
  let to = only(written.to);
  if (to instanceof ObjectValue) {
    const object = to;
    const [name, ...paths] = ['name', 'path', 'pathname', 'to'].map((key) =>
      only(machine.get(object, key)),
    );
    if (typeof name === 'string') return { target: name, at };
    to =
      paths.find((path) => typeof path === 'string') ??
      paths.find((path) => path instanceof Unknown);
  }
  const path = to instanceof Unknown ? to.text : to;
  if (typeof path === 'string' && /^(\w+:)?\/\//.test(path)) return undefined;
  return { target: typeof path === 'string' ? toSegments(path, from, above) : undefined, at };
}

/** A cold load of a redirect fetches its target's files, so each match gets those. */
export function followRedirects<T extends Match>(
  matches: T[],
  named: T[],
  onUnknown: (match: T) => void,
): T[] {
  const index = new CoverIndex<T>();
  matches.forEach((match) => index.add(match));
  const byName = new Map(named.map((match) => [match.name, match]));
  const find = (target: Redirect['target']): T | undefined =>
    typeof target === 'string' ? byName.get(target) : target && index.find(target);

  return matches.map((match) => {
    const imports = [...match.imports];
    const seen = new Set([match]);
    for (let { redirect } = match; redirect && seen.size < MOST_REDIRECTS;) {
      const { target } = redirect;
      const next = find(target);
      // A plain path that no route has is a page of the server's.
      const isPlain = Array.isArray(target) && target.every(({ kind }) => kind === 'static');
      if (!next && !isPlain) onUnknown({ ...match, redirect });
      if (!next || seen.has(next)) break;
      seen.add(next);
      imports.push(...next.imports);
      ({ redirect } = next);
    }
    return { ...match, imports };
  });
}
