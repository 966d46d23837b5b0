import { findMatches } from '../../manifest/match.js';
import type { Manifest } from '../../manifest/types.js';

/** The patterns that match a URL under `base` but stand after the one that wins. */
export const otherMatches = (manifest: Manifest, url: string, base?: string): string[] =>
  findMatches(manifest, url, base)
    .slice(1)
    .map(({ route }) => route.pattern);
