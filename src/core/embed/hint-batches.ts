import { isEntry, targetOf, type BuildFile, type Load, type Target } from '../graph.js';
import type { ImportChain } from '../plan/lazy-parents.js';

/**
 * When each of a route's files is hinted. On a server that ignores priorities, every byte that is
 * hinted beside the entry delays the entry, and with it the first paint. So only what is light goes
 * beside it, and the rest follows as soon as the link is free, which is before the app would ask.
 *
 * The first batch is hinted at once, the second when the entry has arrived, and the third when the
 * second has. Layouts and pages are not split: where the server ignores priorities, a part of one
 * delays the entry by as much as it brings the page forward.
 */
export type Batches = BuildFile[][];

// Sizes are of minified code, which gzip brings to about a third. A slow mobile link is the one of
// docs/benchmark.md: 1.6 Mbit/s, with a round trip of 150 ms.

/** About what such a link carries in the round trip that a hinted layout saves. */
const MOST_LAYOUT_BYTES = 110_000;
/** About what delays a first paint by 5%, where the entry or a layout paints before the page. */
const MOST_PAGE_BYTES = 30_000;
const MOST_BYTES = MOST_LAYOUT_BYTES + MOST_PAGE_BYTES;

/** A route's lazy loads, each once. Those that more routes share come first, as layouts do. */
function loadsByPattern(routes: Map<string, ImportChain[]>): Map<string, Load[]> {
  const common = routes.get('*') ?? [];
  const uses = new Map<Target, number>();
  const byPattern = new Map<string, Load[]>();
  for (const [pattern, chains] of routes) {
    const lazy = [...common, ...chains].flat().filter((load) => !isEntry(load));
    const targets = new Set(lazy.map(targetOf));
    for (const target of targets) uses.set(target, (uses.get(target) ?? 0) + 1);
    byPattern.set(pattern, [...new Set(lazy)]);
  }
  for (const loads of byPattern.values()) {
    loads.sort((a, b) => uses.get(targetOf(b))! - uses.get(targetOf(a))!);
  }
  return byPattern;
}

function batchesOf(
  layout: BuildFile[],
  page: BuildFile[],
  sizeOf: (file: BuildFile) => number,
): Batches {
  const weightOf = (files: BuildFile[]): number =>
    files.reduce((sum, file) => sum + sizeOf(file), 0);
  const [layoutBytes, pageBytes] = [weightOf(layout), weightOf(page)];
  // A layout of some weight is the app's frame and its first paint, which has a round trip in hand.
  const isLight =
    pageBytes <= Math.max(MOST_PAGE_BYTES, Math.min(layoutBytes, MOST_BYTES - layoutBytes));
  const batches = isLight ? [[...layout, ...page]] : [layout, page];
  return layoutBytes > MOST_LAYOUT_BYTES ? [[], ...batches] : batches;
}

/** Each route's batches, those of `*` included. `sizeOf` gives nothing for a file without a hint. */
export function batchesByPattern(
  routes: Map<string, ImportChain[]>,
  sizeOf: (file: BuildFile) => number | undefined,
): Map<string, Batches> {
  const byPattern = loadsByPattern(routes);
  const layouts = new Set(
    [...byPattern.values()].flatMap((loads) => loads.slice(0, -1).map(targetOf)),
  );

  const batches = new Map<string, Batches>();
  for (const [pattern, loads] of byPattern) {
    const seen = new Set<string>();
    const [layout, page]: [BuildFile[], BuildFile[]] = [[], []];
    for (const load of loads) {
      const list = layouts.has(targetOf(load)) ? layout : page;
      for (const file of load.files) {
        if (seen.has(file.name) || sizeOf(file) === undefined) continue;
        seen.add(file.name);
        list.push(file);
      }
    }
    batches.set(
      pattern,
      batchesOf(layout, page, (file) => sizeOf(file)!),
    );
  }
  return batches;
}
