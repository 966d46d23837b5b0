import { decode } from './path.js';

/** One segment of a pattern. */
export interface Part {
  /** A parameter's name, or `*` for a wildcard. Static text has none. */
  name?: string;
  /**
   * Static text, decoded and in lower case. For a parameter, a regular expression for its segment
   * that captures its value. For a wildcard, nothing.
   */
  text: string;
  /** Whether a path may lack this segment. */
  optional?: boolean;
}

/**
 * A prefix, a wildcard or parameter, a question mark and a suffix. A colon after a letter or digit
 * is static text, as in `Help:Contents`, so there a parameter stands in braces.
 */
export const DYNAMIC_SEGMENT = /^(|[^:*]*[-@~_.=+,{](?=:\w))(^\*|:[^?.}]+)\}?(\??)(.*)/;

export const segmentsOfPattern = (pattern: string): string[] => pattern.split('/').filter(Boolean);

/** `.mp4` or `.(mp4|mov)` as a regular expression. */
const affixSource = (affix: string): string =>
  affix.replace(/[^(|)]+/g, (text) => decode(text).replace(/\W/g, '\\$&'));

/**
 * Reads one segment of a pattern. regexparam is not asked, since it reads static text as a regular
 * expression and counts the group in `.(mp4|mov)` as a parameter.
 */
export const partOf = (segment: string): Part => {
  const [, prefix, name, mark, suffix] = DYNAMIC_SEGMENT.exec(segment) ?? [];
  if (!name) return { text: decode(segment).toLowerCase() };
  if (name == '*') return { name, text: '', optional: !!mark };
  return {
    name: name.slice(1),
    text: `^${affixSource(prefix!.replace('{', ''))}(.+?)${mark}${affixSource(suffix!)}$`,
    // Beside static text, the question mark lets the value be empty and the segment stays.
    optional: !!mark && !prefix && !suffix,
  };
};
