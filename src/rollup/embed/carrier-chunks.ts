import path from 'node:path';
import type { Settings } from '../../core/options/types.js';
import type { Plan } from '../../core/plan/plan.js';
import { inRunOrder, type Chunk, type Chunks } from '../read/chunks.js';
import type { ChunkedGraph } from '../read/graph.js';

const IMPORTS_AND_COMMENTS = /\bimport\s*(["']).*?\1;?|\/\/.*|\/\*[^]*?\*\//g;

const hasCode = ({ code }: Chunk): boolean => /\S/.test(code.replace(IMPORTS_AND_COMMENTS, ''));

const hasAppModule = ({ moduleIds }: Chunk): boolean =>
  moduleIds.some((id) => path.isAbsolute(id) && !/[\\/]node_modules[\\/]/.test(id));

/**
 * An entry's imports run before its own code. So where the app could read the manifest in one of
 * those, that chunk gets it. Otherwise they are left alone, and keep their names between builds.
 */
function carrierFor(entry: Chunk, chunks: Chunks): Chunk | undefined {
  const running = inRunOrder(entry, chunks);
  const reader = running.findIndex(({ code }) => code.includes('__rmanifest'));
  const early = reader === -1 ? undefined : running.slice(reader).find(hasAppModule);
  if (early && hasCode(early)) return early;
  // Vite deletes the entry of a page or stylesheet if it only imports.
  const mayBeDeleted = entry.facade?.endsWith('.html') || entry.styles.length > 0;
  return mayBeDeleted ? running.findLast(hasCode) : entry;
}

/** The chunks that get the manifest. */
export function findCarriers(
  graph: ChunkedGraph,
  plan: Plan,
  chunks: Chunks,
  { entries: named }: Settings,
): Set<Chunk> {
  // `rollup-route-manifest` also inlines when `routes` gives no pattern for the entry.
  const entries =
    plan.entries.size > 0
      ? [...plan.entries]
      : graph.entries.filter(({ name }) => named?.[name] !== false);
  const starts = entries.map((entry) => chunks.get(graph.starts.get(entry)!.key)!);
  return new Set(starts.flatMap((start) => carrierFor(start, chunks) ?? []));
}
