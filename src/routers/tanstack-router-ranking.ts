import type { Match } from './table/matches.js';
import type { Reading } from './table/reading.js';
import { toRedirect } from './table/redirects.js';
import type { Row } from './table/row.js';
import { withoutHoles } from './table/rows.js';
import {
  ANY_REST,
  combinations,
  parameter,
  splitPath,
  staticSegment,
  type Segment,
} from './table/segments.js';

/** The order in which TanStack Router picks routes. */

/** Compared from the left. The greater wins. */
type Score = (string | number)[];

/** Each way in which a segment can stand in a URL. */
function choicesOf(text: string): Segment[][] {
  if (text === '$') return [[ANY_REST]];
  if (text.startsWith('$')) return [[parameter(text.slice(1))]];
  const [, prefix, optional, name, suffix] = /^([^{]*)\{(-?)\$([^}]*)\}(.*)$/.exec(text) ?? [];
  if (prefix === undefined) return [[staticSegment(text)]];
  if (!name && !prefix) return [[ANY_REST]];
  if (!name)
    return [staticSegment(prefix), parameter('rest', prefix)].map((first) => [first, ANY_REST]);
  const segment = { ...parameter(name, prefix, suffix), isOptional: Boolean(optional) };
  return optional ? [[segment], []] : [[segment]];
}

const KINDS = ['rest', 'skipped', 'optional', 'parameter', 'static'];

function kindOf(segment: Segment | undefined): string {
  if (!segment) return 'skipped';
  return segment.kind === 'parameter' && segment.isOptional ? 'optional' : segment.kind;
}

/**
 * Static segments count first, from the left, then parameters, then optional ones, an index route
 * and depth. Of the rest, that wins which the router's search of its tree comes to first.
 */
function scoreOf(segments: Segment[], choices: Segment[][][], isIndex: boolean): Score {
  const where = (kind: string): string =>
    segments
      .map((segment) => Number(kindOf(segment) === kind))
      .join('')
      .replace(/0+$/, '');
  const search = choices.map((options) => {
    const segment = options.flat().find((one) => segments.includes(one));
    const affixes = segment?.kind === 'parameter' ? [segment.prefix, segment.suffix] : ['', ''];
    return `${KINDS.indexOf(kindOf(segment))}${affixes.map((text) => Math.min(text.length, 9)).join('')}`;
  });
  return [
    ...['static', 'parameter', 'optional'].map(where),
    Number(isIndex),
    choices.length,
    search.join(''),
  ];
}

function compare(a: Score, b: Score): number {
  const at = a.findIndex((value, index) => value !== b[index]);
  return at === -1 ? 0 : a[at]! > b[at]! ? -1 : 1;
}

export function rankTanStackRouter(reading: Reading, top: Row[]): Match[] {
  const ranked: [Score, Match][] = [];
  const visit = (line: Row[], parent: string): void => {
    const row = line.at(-1)!;
    const children = withoutHoles(row.children);
    for (const own of row.paths.length > 0 ? row.paths : ['']) {
      const path = own ? `${parent}/${own}` : parent;
      const isMatchable = (own && line.length > 1) || children.length === 0;
      const choices = splitPath(path).map(choicesOf);
      const spellings = isMatchable
        ? combinations(choices, (steps) => reading.machine.spend(steps))
        : [];
      for (const segments of spellings) {
        const match: Match = {
          segments,
          // A redirect is thrown before the components of its route are asked for.
          imports: row.redirect ? [] : line.flatMap(({ imports }) => imports),
          redirect: toRedirect(reading, row.redirect, segments),
          isConditional: line.some(({ isConditional }) => isConditional),
        };
        const isIndex = path.endsWith('/') && segments.at(-1)?.kind !== 'rest';
        ranked.push([scoreOf(segments, choices, isIndex), match]);
      }
      for (const child of children) visit([...line, child], path);
    }
  };
  for (const root of withoutHoles(top)) visit([root], '');
  return ranked.sort(([a], [b]) => compare(a, b)).map(([, match]) => match);
}
