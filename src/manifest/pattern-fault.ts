import { DYNAMIC_SEGMENT, partOf, segmentsOfPattern } from './pattern.js';

/** The limits of one pattern. They bound the work that it adds to a match. */
export const MOST_PATTERN_LENGTH = 8192;
export const MOST_PATTERN_SEGMENTS = 100;
const MOST_CHOICE_GROUPS = 4;

const WILDCARD = /^\*(\?|\*|\w*)$/;
/** What cannot stand in static text. */
const SPECIAL = /[()[\]{}|^$\\?#*]/;
/** A parameter without its prefix, and the same in braces, after which any text may follow. */
const PARAMETER = /^:[\p{L}\d_$-]+\??(\.[\w.-]+|(\.[\w-]+)*\.\([\w.-]+(\|[\w.-]+)*\))?$/u;
const BRACED = /^\{:[\p{L}\d_$-]+\}\??[^()[\]{}|^$\\?#*:]*$/u;
/** What a declared-asset file may hold besides: any colon in static text, and any suffix. */
const DECLARABLE = /^:[\p{L}\d_$-]+\??\.[\w.|()-]+$|^[^:()[\]{}|^$\\?#*][^()[\]{}|^$\\?#*]*$/u;

/** Segments in other routers' syntax, each with what to write in its place. */
const FOREIGN: [segment: RegExp, ours: string][] = [
  [/^\[\[\.\.\..+\]\]$|^:[\w-]+\*$|^\{\*.*\}$/, '*?'],
  [/^\[\.\.\..+\]$|^:[\w-]+\+$|^(:[\w-]+)?\(\.[*+]\)\*?$|^\$$|^<path:.+>$/, '*'],
  [/^\[\[([\w-]+)\]\]$/, ':$1?'],
  [/^[[{<]([\w-]+)[\]}>]$/, ':$1'],
  [/^<\w+:([\w-]+)>$/, ':$1'],
  [/^\$([a-z][\w-]*)$/i, ':$1'],
  [/^:([\w-]+)\(.*\)(\??)$/, ':$1$2'],
];

export const escapeByte = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).toUpperCase()}`;

function isParameter(segment: string): boolean {
  const prefix = DYNAMIC_SEGMENT.exec(segment)?.[1]?.replace(/\{$/, '');
  if (prefix === undefined || SPECIAL.test(prefix)) return false;
  return [PARAMETER, BRACED].some((syntax) => syntax.test(segment.slice(prefix.length)));
}

function segmentFault(segment: string): string | undefined {
  if (WILDCARD.test(segment) || isParameter(segment)) return undefined;
  for (const [foreign, ours] of FOREIGN) {
    if (foreign.test(segment)) {
      return `"${segment}" is another router's syntax. Write "${segment.replace(foreign, ours)}"`;
    }
  }
  if (/^:|[^\p{L}\d]:\w/u.test(segment)) {
    return (
      `"${segment}" is not a parameter. A segment holds one, as in ":id", ":id?", "@:user", ` +
      `"v{:version}", ":title.mp4" or ":title.(mp4|mov)". For a colon in the path, write "%3A"`
    );
  }
  if (/^[^(]*\([^|]*\|[^)]*\)/.test(segment)) {
    return `"${segment}" is a regular expression. Give an array with a pattern for each choice`;
  }
  if (segment.startsWith('*')) {
    return (
      `"${segment}" is a glob. A wildcard fills its whole segment. ` +
      `Write "*", or a parameter such as ":name.js"`
    );
  }
  const special = SPECIAL.exec(segment)?.[0];
  return (
    special &&
    `"${special}" cannot stand in static text, and a pattern has no query or fragment. ` +
      `If it is part of the path, write "${escapeByte(special)}"`
  );
}

function limitFault(pattern: string): string | undefined {
  if (pattern.length > MOST_PATTERN_LENGTH) {
    return `it is longer than ${MOST_PATTERN_LENGTH} characters. Shorten it with a wildcard`;
  }
  return segmentsOfPattern(pattern).length > MOST_PATTERN_SEGMENTS
    ? `it has more than ${MOST_PATTERN_SEGMENTS} segments. Shorten it with a wildcard`
    : undefined;
}

function choicesFault(segment: string): string | undefined {
  const { name, text } = partOf(segment);
  if (!name) return undefined;
  if (segment.split('(').length - 1 > MOST_CHOICE_GROUPS) {
    return `"${segment}" has more than ${MOST_CHOICE_GROUPS} groups. Write one, as in ":title.(mp4|mov)"`;
  }
  try {
    RegExp(text);
    return undefined;
  } catch {
    return `the parentheses in "${segment}" do not pair up. Write them as in ":title.(mp4|mov)"`;
  }
}

function faultIn(pattern: string, faultOf: typeof segmentFault): string | undefined {
  // Nearly all are as plain as this, and a build may have thousands.
  if (pattern.length < MOST_PATTERN_SEGMENTS && /^(\/:?[\w-]+)+$/.test(pattern)) return undefined;
  return limitFault(pattern) ?? segmentsOfPattern(pattern).map(faultOf).find(Boolean);
}

/** Why a pattern cannot be used, with the fix; or nothing if it can. */
export function patternFault(pattern: string): string | undefined {
  if (pattern === '' || pattern === '__proto__') return 'it is not a path. Start it with "/"';
  if (pattern.includes('//')) return 'it has an empty segment. Give a path, with single slashes';
  return faultIn(pattern, segmentFault);
}

/** `patternFault` for a declared-asset file, whose format allows a few more spellings. */
export const declaredPatternFault = (pattern: string): string | undefined =>
  faultIn(pattern, (segment) => (DECLARABLE.test(segment) ? choicesFault : segmentFault)(segment));

/** Why the matcher cannot take a key of a stored manifest, which any tool may have written. */
export const storedPatternFault = (pattern: string): string | undefined =>
  faultIn(pattern, choicesFault);
