import { parse } from 'regexparam';

const PARAMETER = /^:[\p{L}\d_$-]+\??(\.[\w.-]+|(\.[\w-]+)*\.\([\w.-]+(\|[\w.-]+)*\))?$/u;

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

const escapeByte = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).toUpperCase()}`;

function segmentFault(segment: string): string | undefined {
  if (/^\*(\?|\*|\w*)$/.test(segment) || PARAMETER.test(segment)) return undefined;
  for (const [foreign, ours] of FOREIGN) {
    if (foreign.test(segment)) {
      return `"${segment}" is another router's syntax. Write "${segment.replace(foreign, ours)}"`;
    }
  }
  if (/^:|[^\p{L}\d]:\w/u.test(segment)) {
    return (
      `"${segment}" is not a parameter. One fills its whole segment, ` +
      `as in ":id", ":id?", ":title.mp4" or ":title.(mp4|mov)"`
    );
  }
  if (/\(.*\|.*\)/.test(segment)) {
    return `"${segment}" is a regular expression. Give an array with a pattern for each choice`;
  }
  if (segment.startsWith('*')) {
    return (
      `"${segment}" is a glob. A wildcard fills its whole segment. ` +
      `Write "*", or a parameter such as ":name.js"`
    );
  }
  const special = /[()[\]{}|^$\\?#*]/.exec(segment)?.[0];
  return (
    special &&
    `"${special}" cannot stand in static text, and a pattern has no query or fragment. ` +
      `If it is part of the path, write "${escapeByte(special)}"`
  );
}

/** Why a pattern cannot be used, with the fix; or nothing if it can. */
export function patternFault(pattern: string): string | undefined {
  // Nearly all are as plain as this, and a build may have thousands.
  if (/^(\/:?[\w-]+)+$/.test(pattern)) return undefined;
  if (pattern === '' || pattern === '__proto__') return 'it is not a path. Start it with "/"';
  if (pattern.includes('//')) return 'it has an empty segment. Give a path, with single slashes';
  for (const segment of pattern.split('/')) {
    const fault = segmentFault(segment);
    if (fault) return fault;
  }
  return undefined;
}

/** What is doubtful about a usable pattern, with the fix; or nothing. */
export function patternDoubt(pattern: string): string | undefined {
  if (pattern !== '*' && !pattern.startsWith('/')) {
    return 'it does not start with "/". Add one, or give a falsy value if this is not a page';
  }
  try {
    if (pattern.includes('+')) parse(pattern);
    return undefined;
  } catch {
    return (
      'regexparam cannot compile it, so route-manifest and quicklink would throw on this ' +
      `manifest. Write "${pattern.replaceAll('+', escapeByte('+'))}"`
    );
  }
}
