import { decodeSegment } from '../../manifest/path.js';
import { DYNAMIC_SEGMENT, segmentsOfPattern } from '../../manifest/pattern.js';

function plainSegment(segment: string): string {
  const [, prefix, name] = DYNAMIC_SEGMENT.exec(segment) ?? [];
  const text = name?.startsWith(':') ? `${prefix!.replace('{', '')}:` : segment;
  return `/${decodeSegment(text).toLowerCase()}`;
}

/** A pattern as a path prefix: without parameter names, letter case and a last wildcard. */
export function prefixOf(pattern: string): string {
  const segments = segmentsOfPattern(pattern);
  if (segments.at(-1)?.startsWith('*')) segments.pop();
  return segments.map(plainSegment).join('');
}

/** The prefixes that a pattern is at or under, outermost first. */
export function prefixesAbove(pattern: string): string[] {
  const prefix = prefixOf(pattern);
  const prefixes = [];
  for (let end = prefix.indexOf('/'); end !== -1; end = prefix.indexOf('/', end + 1)) {
    prefixes.push(prefix.slice(0, end));
  }
  return [...prefixes, prefix];
}
