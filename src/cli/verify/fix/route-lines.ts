import { filesOf } from '../../../manifest/entry.js';
import type { Manifest } from '../../../manifest/types.js';
import type { RouteResult, Verification } from '../types.js';

/** The patterns that list a file, whichever public path it was asked for under. */
function patternsListing(manifest: Manifest, href: string): string[] {
  const isSame = (listed: string): boolean => href.endsWith(listed.replace(/^\.\//, ''));
  return Object.keys(manifest).filter((pattern) =>
    filesOf(manifest[pattern]).some((asset) => isSame(asset.href)),
  );
}

/**
 * The lines of `routes` that mend the differences whose import is known. Each has all the import's
 * patterns, since it takes the place of a line that the user may have written for it.
 */
export function routeLines(manifest: Manifest, results: RouteResult[]): Verification['fixes'] {
  // A login form that stands in for a page says nothing about what the page needs.
  const judged = results.filter(
    ({ status, otherPage }) => (status === 'exact' || status === 'differs') && !otherPage,
  );
  const patterns = new Map<string, Set<string>>();
  for (const { pattern, differences } of judged) {
    for (const { kind, href, import: found } of differences) {
      if (!found) continue;
      const set = patterns.get(found.file) ?? new Set(patternsListing(manifest, href));
      patterns.set(found.file, set);
      if (kind === 'not-listed') set.add(pattern);
      else if (!set.delete(pattern) && set.delete('*')) {
        for (const other of judged) {
          const isUnused = other.differences.some((difference) => difference.href === href);
          if (!isUnused) set.add(other.pattern);
        }
      }
    }
  }

  const valueOf = (set: Set<string>): string | string[] | false => {
    // One route alone cannot show that an import is every route's.
    const isCommon = judged.length > 1 && judged.every(({ pattern }) => set.has(pattern));
    if (set.has('*') || isCommon) return '*';
    return set.size > 1 ? [...set] : ([...set][0] ?? false);
  };
  return Object.fromEntries([...patterns].map(([file, set]) => [file, valueOf(set)]));
}
