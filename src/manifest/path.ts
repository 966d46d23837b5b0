/**
 * Decodes one segment, so that encoded and unencoded spellings compare alike. An encoded slash
 * becomes NUL, which keeps it from separating segments.
 */
export const decodeSegment = (segment: string): string => {
  try {
    return segment.includes('%') ? decodeURIComponent(segment).replace(/\//g, '\0') : segment;
  } catch {
    return segment;
  }
};

/** The decoded segments of a path or full URL, without its query, fragment and empty segments. */
export const segmentsOf = (url: string | URL): string[] =>
  `${url}`
    .replace(/^([a-z]+:)?\/\/[^/?#]*|[?#].*/gis, '')
    .split('/')
    .filter(Boolean)
    .map(decodeSegment);
