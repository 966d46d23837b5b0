import type { Chunk, Compilation } from 'webpack';
import { loadsFrom, type BuildFile } from '../../core/graph.js';
import { companionsByChunk } from './companions.js';
import { ownPublicPath } from './entries.js';
import { withDependencies, type ChunkedGraph } from './graph.js';
import type { ChunkGroup } from './import-sites.js';
import { loadableAmong, type OutputFiles } from './output-files.js';
import { isStyle, References } from './references.js';
import { requestModes, type Requester } from './request-mode.js';
import type { RuntimeFacts } from './runtime-facts.js';

export interface ChunkFiles {
  /** Its stylesheets and scripts. */
  own: BuildFile[];
  /** The files that those refer to. */
  referred: BuildFile[];
}

export type ChunkReader = (chunk: Chunk, requester: Requester) => ChunkFiles;

/** A chunk's files change order as they are renamed, so they are put in one: stylesheets first. */
const byLoadOrder = (a: string, b: string): number =>
  Number(isStyle(b)) - Number(isStyle(a)) || (a < b ? -1 : 1);

/** Gives a function that lists the files of a chunk, as the page or the runtime requests them. */
export function chunkReader(
  compilation: Compilation,
  files: OutputFiles,
  publicPath: string,
  integrityOf?: (name: string) => string,
): ChunkReader {
  const output = loadableAmong(files);
  const references = new References(compilation, output);
  const toFile = requestModes(compilation, publicPath, integrityOf);
  const caches = { page: new Map<Chunk, ChunkFiles>(), runtime: new Map<Chunk, ChunkFiles>() };

  const read = (chunk: Chunk, requester: Requester): ChunkFiles => {
    const names = [...chunk.files].filter((name) => output.has(name)).sort(byLoadOrder);
    const { referred } = caches.page.get(chunk) ?? caches.runtime.get(chunk) ?? {};
    return {
      own: names.map((name) => toFile(name, output.get(name)!, requester)),
      referred: referred ?? references.of(chunk, names),
    };
  };

  return (chunk, requester) => {
    const cache = caches[requester];
    return cache.get(chunk) ?? cache.set(chunk, read(chunk, requester)).get(chunk)!;
  };
}

export interface FileSettings {
  /** For the files that are loaded under the build's public path. */
  readChunk: ChunkReader;
  /** For those under an entry's own, whose origin may differ. */
  readerFor: (publicPath: string) => ChunkReader;
  preloads: RuntimeFacts['preloads'];
}

/** Gives each load of the graph its `files`, under the names that they have at this stage. */
export function fillFiles(
  compilation: Compilation,
  { graph, entrypoints, sites }: ChunkedGraph,
  { readChunk, readerFor, preloads }: FileSettings,
): void {
  const companions = companionsByChunk(compilation, sites.values(), preloads);
  const { workerPublicPath } = compilation.outputOptions;

  const workerFiles = (group: ChunkGroup, read: ChunkReader, seen: ChunkGroup[]): BuildFile[] => {
    // Only the script in `new Worker()` has that prefix. It loads the others by itself.
    const isMoved = ({ name }: BuildFile): boolean =>
      Boolean(workerPublicPath) && group.chunks.some((c) => c.hasRuntime() && c.files.has(name));
    return filesOf(group.chunks, 'runtime', read, seen).map((file) => ({
      ...file,
      ...(isMoved(file) && { url: workerPublicPath + file.name }),
      worker: true,
    }));
  };

  function filesOf(
    chunks: Chunk[],
    by: Requester,
    read: ChunkReader,
    seen: ChunkGroup[],
  ): BuildFile[] {
    const files: BuildFile[] = [];
    const add = (file: BuildFile): number => files.push(file);
    const parts = chunks.map((chunk) => read(chunk, by));
    parts.forEach(({ own }) => own.forEach(add));
    parts.forEach(({ referred }) => referred.forEach(add));
    if (companions.size === 0) return files;

    for (const { group, kind } of chunks.flatMap((chunk) => companions.get(chunk) ?? [])) {
      if (kind === 'import') {
        // The runtime acts on `webpackPreload` only when it loads the importer itself. It does not
        // run what it preloads, so nothing further is fetched for that.
        const own = by === 'runtime' ? group!.chunks.flatMap((chunk) => read(chunk, by).own) : [];
        for (const file of own) files.push({ ...file, preloadOnly: true });
      } else if (!seen.includes(group!)) {
        seen.push(group!);
        if (kind === 'worker') files.push(...workerFiles(group!, read, seen));
        else files.push(...filesOf(group!.chunks, 'runtime', read, seen));
      }
    }
    return files;
  }

  const readers = new Map<unknown, ChunkReader>();
  for (const [entry, entrypoint] of entrypoints) {
    const own = ownPublicPath(compilation, entrypoint.getRuntimeChunk());
    const read = own === undefined ? readChunk : readerFor(own);
    const chunks = withDependencies(entrypoint).flatMap((group) => group.chunks);
    entry.files = filesOf(chunks, 'page', read, []);
    if (own === undefined) continue;
    entry.publicPath = own;
    for (const load of loadsFrom(graph, [entry])) readers.set(load, read);
  }
  sites.forEach(({ group }, lazy) => {
    if (group)
      lazy.files = filesOf(group.chunks, 'runtime', readers.get(lazy) ?? readChunk, [group]);
  });
}
