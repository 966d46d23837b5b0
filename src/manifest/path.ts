/** Decodes percent escapes, so that all spellings compare alike. Malformed text stays as it is. */
export const decode = (text: string): string => {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
};

/** Decodes a segment that will be joined to others: an encoded slash becomes NUL. */
export const decodeSegment = (segment: string): string => decode(segment).replace(/\//g, '\0');

/** The decoded folder and file names in a file's URL or a base. Empty ones are left out. */
export const segmentsOf = (url: string | URL): string[] =>
  `${url}`
    .replace(/^([a-z]+:)?\/\/[^/?#]*|[?#].*/gis, '')
    .split('/')
    .filter(Boolean)
    .map(decodeSegment);

/** A path's decoded segments. Empty ones count, so `/` has one and `/docs/` has two. */
export type Path = string[];

/** The path of a link, as the URL standard reads it. Throws on a malformed host. */
export const parsePath = (url: string | URL): Path =>
  new URL(url, 'http://h').pathname.split('/').slice(1).map(decode);

/** The same for any text: what is no URL is read as a path. */
export function pathOfUrl(url: string | URL): Path {
  // Nearly all are so plain that the URL parser would change nothing.
  if (/^\/(?!\/)[\w/-]*$/.test(`${url}`)) return `${url}`.slice(1).split('/');
  try {
    // A URL such as `mailto:a` has no segments, and would be taken for the root.
    if (!/^[\w+.-]+:[^/]/.test(`${url}`)) return parsePath(url);
  } catch {
    // Its host is malformed.
  }
  return parsePath(`//h/${url}`);
}

/** The longest request target that is read. It is the longest URL that Chromium opens. */
export const MOST_URL_LENGTH = 2_097_152;

/**
 * The path of a request's target, or nothing if that is too long. Unlike a link, a target that
 * starts with two slashes names no host (RFC 9112, section 3.2.1).
 */
export function pathOfTarget(target: string): Path | undefined {
  if (target.length > MOST_URL_LENGTH) return undefined;
  return pathOfUrl(/^\/[\s/\\]/.test(target) ? `//h${target}` : target);
}

/** What follows `base` in a path, or nothing if the path is outside it. */
export const pathBelow = ([...path]: Path, base: Path): Path | undefined =>
  base.every((name) => !name || name.toLowerCase() == path.shift()?.toLowerCase())
    ? path
    : undefined;
