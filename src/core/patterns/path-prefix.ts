import { decodeSegment } from '../../manifest/path.js';
import { segmentsOfPattern } from './inclusion.js';

/** A pattern as a path prefix: without parameter names, letter case and a last wildcard. */
export function prefixOf(pattern: string): string {
  const segments = segmentsOfPattern(pattern);
  if (segments.at(-1)?.startsWith('*')) segments.pop();
  return segments
    .map((segment) => (segment.startsWith(':') ? '/:' : `/${decodeSegment(segment).toLowerCase()}`))
    .join('');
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
