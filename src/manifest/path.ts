/** Decodes percent escapes, so that all spellings compare alike. Malformed text stays as it is. */
export const decode = (text: string): string => {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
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

/** Any origin with a web scheme will do. */
const ORIGIN = 'http://h';

/** The path of a link, as the URL standard reads it. What is no URL is read as a path. */
export const pathOfUrl = (url: string | URL): Path => {
  try {
    return new URL(url, ORIGIN).pathname.split('/').slice(1).map(decode);
  } catch {
    return pathOfUrl(`${ORIGIN}/${url}`);
  }
};

/** The longest request target that is read. It is the longest URL that Chromium opens. */
export const MOST_URL_LENGTH = 2_097_152;

/**
 * The path of a request's target, or nothing if that is too long. Unlike a link, a target that
 * starts with two slashes names no host (RFC 9112, section 3.2.1).
 */
export function pathOfTarget(target: string): Path | undefined {
  if (target.length > MOST_URL_LENGTH) return undefined;
  // Nearly all are so plain that the URL parser would change nothing.
  if (/^\/[\w/-]*$/.test(target)) return target.slice(1).split('/');
  return pathOfUrl(target.startsWith('/') ? ORIGIN + target : target);
}

/** What follows `base` in a path, or nothing if the path is outside it. */
export const pathBelow = (path: Path, base: Path): Path | undefined => {
  const names = base.filter(Boolean);
  return names.every((name, index) => name.toLowerCase() == path[index]?.toLowerCase())
    ? path.slice(names.length)
    : undefined;
};
