import { optionsOf, Unknown, type Slot } from '../evaluator/values.js';
import type { RouterHints } from '../types.js';
import { History, type Reading, type Root } from './reading.js';
import { splitPath, staticSegment, type Segment } from './segments.js';

/** Where a router's paths stand in a URL. */
export interface Location {
  hash: boolean;
  base: Segment[];
}

/** A relative base such as `./` says only that the app does not know where it is. */
const toSegments = (base: string): Segment[] =>
  splitPath(base.replace(/^(\w+:)?\/\/[^/]*|[?#].*/gs, ''))
    .filter((text) => !/^\.+$/.test(text))
    .map(staticSegment);

const positionIn = (slots: Slot[], root: Root): Root['at'] =>
  slots.find((slot): slot is Unknown => slot instanceof Unknown && slot.at !== undefined)?.at ??
  root.at;

/** Gives nothing for a router that keeps its path in memory. What is not known is reported. */
export function locate(reading: Reading, root: Root, hints: RouterHints): Location | undefined {
  const options = optionsOf(root.history);
  const known = options.filter((option) => option instanceof History);
  // An app that is also rendered on a server has a memory history for that.
  const inBrowser = known.filter(({ kind }) => kind !== 'memory');
  if (known.length === options.length && inBrowser.length === 0) return undefined;

  const kinds = new Set(inBrowser.map(({ kind }) => kind));
  const hash = hints.hash ?? (kinds.size === 1 && kinds.has('hash'));
  if (hints.hash === undefined && kinds.size !== 1)
    reading.report('history', positionIn(options, root));
  if (hints.base !== undefined) return { hash, base: toSegments(hints.base) };

  const own = inBrowser.filter(({ kind }) => kind === (hash ? 'hash' : 'path'));
  const bases = (root.base === undefined ? own.map(({ base }) => base) : [root.base]).flatMap(
    optionsOf,
  );
  const texts = bases
    .filter((base) => !(base instanceof Unknown))
    .map((base) => (typeof base === 'string' ? base : ''));
  const spellings = new Set(texts.map((text) => JSON.stringify(toSegments(text))));
  if (spellings.size > 1 || texts.length < bases.length)
    reading.report('base', positionIn(bases, root));
  return { hash, base: spellings.size === 1 ? toSegments(texts[0]!) : [] };
}
