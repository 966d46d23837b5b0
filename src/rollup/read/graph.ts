import path from 'node:path';
import type { PluginContext } from 'rollup';
import type { BuildGraph, LazyImport, Load } from '../../core/graph.js';
import { append, orderAmong } from '../../core/lists.js';
import { inRequestOrder, reachedFrom, type Chunk, type Chunks, type Key } from './chunks.js';
import type { Entries } from './entries.js';
import { splitId, type Site } from './import-sites.js';
import { realPathOf } from './real-path.js';

/** Where a load starts. */
interface Start {
  /** The module that it runs. */
  id: string | null;
  /** The chunk that it asks for. */
  key: Key;
  /** The chunk that holds its `import()`. */
  holder?: Key;
}

/** A build's graph, with what it takes to fill in the `files`. */
export interface ChunkedGraph extends BuildGraph {
  starts: Map<Load, Start>;
  /** The chunks that another app's page may load. */
  shared: Set<Key>;
}

/** Groups items under each of their keys. */
function indexBy<K, V>(items: Iterable<V>, keysOf: (item: V) => K[]): Map<K, V[]> {
  const index = new Map<K, V[]>();
  [...items].forEach((item) => keysOf(item).forEach((key) => append(index, key, item)));
  return index;
}

/** Gives a function that finds the chunk which a site loads, unless the site was shaken out. */
function targetFinder(chunks: Chunks): (site: Site, holder: Chunk) => Chunk | undefined {
  // A page often has no facade: it shares a chunk with code that other pages use.
  const byFacade = indexBy(chunks.values(), ({ facade }) => [facade]);
  const byModule = indexBy(chunks.values(), ({ moduleIds }) => moduleIds);
  const reach = new Map<Chunk, { lazy: Set<Key>; loaded: Set<Chunk> }>();

  return ({ target }, holder) => {
    if (!reach.has(holder)) {
      const loaded = new Set(inRequestOrder(holder, chunks));
      reach.set(holder, { lazy: new Set(holder.dynamicImports), loaded });
    }
    const { lazy, loaded } = reach.get(holder)!;
    const candidates = (byFacade.get(target) ?? []).concat(byModule.get(target) ?? []);
    return candidates.find(({ key }) => lazy.has(key)) ?? candidates.find((c) => loaded.has(c));
  };
}

/** Gives a function that finds the loads which bring in a module that is in a given chunk. */
function parentFinder(
  context: PluginContext,
  starts: Map<Load, Start>,
  chunks: Chunks,
): (id: string, holder: Chunk) => Load[] {
  const importing = indexBy(chunks.values(), ({ imports }) => imports);
  const loadsByKey = indexBy(starts.keys(), (load) => [starts.get(load)!.key]);
  const inOrder = orderAmong(() => [...starts.keys()]);
  /** Few chunks hold an `import()`, so the search goes up from those. */
  const loadsOf = (holder: Chunk): Load[] => {
    const above = new Set([holder]);
    for (const { key } of above) importing.get(key)?.forEach((next) => above.add(next));
    return inOrder([...above].flatMap(({ key }) => loadsByKey.get(key) ?? []));
  };
  const loadsByChunk = new Map<Chunk, Load[]>();
  const importers = new Map<string, readonly string[]>();
  const importersOf = (id: string): readonly string[] =>
    importers.get(id) ?? importers.set(id, context.getModuleInfo(id)?.importers ?? []).get(id)!;

  return (id, holder) => {
    const loads =
      loadsByChunk.get(holder) ?? loadsByChunk.set(holder, loadsOf(holder)).get(holder)!;
    if (loads.length < 2) return loads;
    // Loads that share a chunk need not share its modules.
    const above = new Set<string | null>([id]);
    for (const module of above) importersOf(module!).forEach((next) => above.add(next));
    const running = loads.filter((load) => above.has(starts.get(load)!.id));
    return running.length > 0 ? running : loads;
  };
}

/**
 * Gives a function that finds the loads which bring in a file. It goes by modules, since one that
 * only re-exports is in no chunk.
 */
function fileFinder(context: PluginContext, starts: Map<Load, Start>): (file: string) => Load[] {
  let idsByFile: Map<string, string[]> | undefined;
  return (file) => {
    idsByFile ??= indexBy(context.getModuleIds(), (id) => [path.normalize(splitId(id).file)]);
    const above = new Set<string | null>(idsByFile.get(path.normalize(file)));
    for (const id of above) context.getModuleInfo(id!)?.importers.forEach((up) => above.add(up));
    return [...starts].filter(([, { id }]) => above.has(id)).map(([load]) => load);
  };
}

/** Reads which loads an output has and how they nest. `sites` has those of each module. */
export function readGraph(
  context: PluginContext,
  root: string,
  chunks: Chunks,
  { ofPages, others }: Entries,
  sites: Map<string, Site[]>,
): ChunkedGraph {
  const starts = new Map<Load, Start>();
  for (const { entry, id, chunk } of ofPages) starts.set(entry, { id, key: chunk.key });
  const findTarget = targetFinder(chunks);
  const importers: { id: string; holder: Chunk; imports: LazyImport[] }[] = [];

  const addImporter = (id: string, holder: Chunk): void => {
    const importer = splitId(id).file;
    const imports: LazyImport[] = [];
    sites.get(id)!.forEach((site) => {
      const chunk = findTarget(site, holder);
      if (!chunk) return;
      const { file, query } = splitId(site.target);
      const lazy = { request: site.request, file, query, importer, parents: [], files: [] };
      starts.set(lazy, { id: site.target, key: chunk.key, holder: holder.key });
      imports.push(lazy);
    });
    if (imports.length > 0) importers.push({ id, holder, imports });
  };
  chunks.forEach((chunk) =>
    chunk.moduleIds.forEach((id) => sites.has(id) && addImporter(id, chunk)),
  );

  const findParents = parentFinder(context, starts, chunks);
  for (const { id, holder, imports } of importers) {
    const parents = findParents(id, holder);
    imports.forEach((lazy) => (lazy.parents = parents));
  }
  return {
    root,
    entries: ofPages.map(({ entry }) => entry),
    imports: importers.flatMap(({ imports }) => imports),
    starts,
    shared: new Set([...reachedFrom(others, chunks)].map(({ key }) => key)),
    loadsOfFile: fileFinder(context, starts),
    realPathOf,
  };
}
