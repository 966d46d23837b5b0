import type { Baseline } from './saved-report.js';
import type { Bytes, Change, Comparison, Report } from './types.js';

const ORDER: Change['status'][] = ['grew', 'added', 'shrank', 'removed'];

const difference = (before: Bytes | null, after: Bytes | null): Bytes => ({
  raw: (after?.raw ?? 0) - (before?.raw ?? 0),
  gzip: (after?.gzip ?? 0) - (before?.gzip ?? 0),
});

function changeOf(pattern: string, before: Bytes | null, after: Bytes | null): Change[] {
  const bytes = difference(before, after);
  if (before && after && bytes.gzip === 0) return [];
  const status = !before ? 'added' : !after ? 'removed' : bytes.gzip > 0 ? 'grew' : 'shrank';
  return [{ pattern, status, ...bytes, before, after }];
}

/** Compares cold loads by pattern, since the names of files change with their content. */
export function compare(earlier: Baseline, report: Report): Comparison {
  const now = new Map(
    report.routes.map(({ pattern, cold: { raw, gzip } }) => [pattern, { raw, gzip }]),
  );
  const changes = [...new Set([...now.keys(), ...earlier.routes.keys()])]
    .flatMap((key) => changeOf(key, earlier.routes.get(key) ?? null, now.get(key) ?? null))
    .sort(
      (a, b) =>
        ORDER.indexOf(a.status) - ORDER.indexOf(b.status) || Math.abs(b.gzip) - Math.abs(a.gzip),
    );
  return { common: difference(earlier.common, report.common), changes };
}
