import { segmentsOf } from '../../manifest/path.js';
import { createRouter } from '../../manifest/router.js';

/** The patterns that match a URL under `base` but stand after the one that wins. */
export function otherMatches(patterns: string[], url: string, base = ''): string[] {
  const router = createRouter(patterns.filter((pattern) => pattern !== '*'));
  const matches = router(segmentsOf(url).slice(segmentsOf(base).length));
  return matches.slice(1).map(([route]) => route.pattern);
}
