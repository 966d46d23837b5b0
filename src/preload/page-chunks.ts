import type { Chunk, Compilation } from 'webpack';
import { append } from '../core/lists.js';
import { withDependencies } from '../webpack/read/graph.js';
import { readSites, type ChunkGroup } from '../webpack/read/import-sites.js';

/** How a page comes to load a chunk: at start, by an `import()`, or in a worker. */
export type Loading = 'initial' | 'lazy' | 'worker';

/** The chunk groups of the workers that each chunk starts. They are no group's children. */
function workersByChunk(compilation: Compilation): Map<Chunk, ChunkGroup[]> {
  const workers = new Map<Chunk, ChunkGroup[]>();
  for (const { kind, group, holder } of readSites(compilation)) {
    if (kind !== 'worker' || !group) continue;
    for (const chunk of compilation.chunkGraph.getModuleChunks(holder)) {
      append(workers, chunk, group);
    }
  }
  return workers;
}

/** An entry that depends on another is that one's child, but is not loaded by it. */
const lazyChildrenOf = (group: ChunkGroup): ChunkGroup[] =>
  [...group.childrenIterable].filter((child) => !child.isInitial());

/** The groups, and all that `next` leads to from them. Cycles end, since a set has each once. */
function closureOf(groups: ChunkGroup[], next: (group: ChunkGroup) => ChunkGroup[]): ChunkGroup[] {
  const reached = new Set(groups);
  for (const group of reached) for (const other of next(group)) reached.add(other);
  return [...reached];
}

/** Gives a function that finds every chunk that some entries can load, by the earliest way. */
export function chunkFinder(compilation: Compilation): (entries: string[]) => Map<Chunk, Loading> {
  const workers = workersByChunk(compilation);
  const withWorkers = (group: ChunkGroup): ChunkGroup[] => [
    ...lazyChildrenOf(group),
    ...group.chunks.flatMap((chunk) => workers.get(chunk) ?? []),
  ];

  return (entries) => {
    const chunks = new Map<Chunk, Loading>();
    const add = (groups: ChunkGroup[], loading: Loading): void => {
      for (const chunk of groups.flatMap((group) => group.chunks)) {
        if (!chunks.has(chunk)) chunks.set(chunk, loading);
      }
    };
    const initial = entries.flatMap((name) => withDependencies(compilation.entrypoints.get(name)!));
    add(initial, 'initial');
    add(closureOf(initial, lazyChildrenOf), 'lazy');
    if (workers.size > 0) add(closureOf(initial, withWorkers), 'worker');
    return chunks;
  };
}
