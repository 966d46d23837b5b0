import { decodeSegment } from '../../manifest/path.js';
import { segmentsOfPattern } from './inclusion.js';

/** A pattern's place in the tree of routes: parameter names, case and a last wildcard aside. */
export function placeOf(pattern: string): string {
  const segments = segmentsOfPattern(pattern);
  if (segments.at(-1)?.startsWith('*')) segments.pop();
  return segments
    .map((segment) => (segment.startsWith(':') ? '/:' : `/${decodeSegment(segment).toLowerCase()}`))
    .join('');
}

/** The places that a pattern is at or under, outermost first. */
export function placesAbove(pattern: string): string[] {
  const place = placeOf(pattern);
  const places = [];
  for (let end = place.indexOf('/'); end !== -1; end = place.indexOf('/', end + 1)) {
    places.push(place.slice(0, end));
  }
  return [...places, place];
}
