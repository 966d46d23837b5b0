import type { Chunk, Compilation } from 'webpack';
import type { BuildFile } from '../../core/graph.js';
import { append } from '../../core/lists.js';
import { typeOf } from '../../manifest/file-type.js';
import { withDependencies, type ChunkedGraph } from './graph.js';
import { loadableAmong, textOf, type OutputFiles } from './output-files.js';
import { publicPathOf } from './public-path.js';
import { createReferences } from './references.js';
import { requestModes, type Requester } from './request-mode.js';
import type { ChunkGroup, Site } from './import-sites.js';

interface ChunkFiles {
  /** Its stylesheets and scripts. */
  own: BuildFile[];
  /** The files that those refer to. */
  referred: BuildFile[];
}

const isStyle = (name: string): boolean => typeOf(name) === 'style';

/** A chunk's files change order as they are renamed, so they are put in one: stylesheets first. */
const byLoadOrder = (a: string, b: string): number =>
  Number(isStyle(b)) - Number(isStyle(a)) || (a < b ? -1 : 1);

/** Gives a function that lists the files of a chunk, as the page or the runtime requests them. */
export function chunkReader(
  compilation: Compilation,
  files: OutputFiles,
  publicPath: string,
  integrityOf?: (name: string) => string,
): (chunk: Chunk, requester: Requester) => ChunkFiles {
  const output = loadableAmong(files);
  const references = createReferences(compilation, output);
  const toFile = requestModes(compilation, publicPath, integrityOf);
  const caches = { page: new Map<Chunk, ChunkFiles>(), runtime: new Map<Chunk, ChunkFiles>() };

  const read = (chunk: Chunk, requester: Requester): ChunkFiles => {
    const names = [...chunk.files].filter((name) => output.has(name)).sort(byLoadOrder);
    const referred = names.filter(isStyle).flatMap(references.inStylesheet);
    const auxiliary = [...chunk.auxiliaryFiles].filter((name) => output.has(name)).sort();
    if (auxiliary.length > 0) {
      const scripts = names.filter((name) => !isStyle(name));
      const script = scripts.map((name) => textOf(compilation, name)).join('\n');
      referred.push(...auxiliary.map((name) => references.inScript(name, script)));
    }
    return { own: names.map((name) => toFile(name, output.get(name)!, requester)), referred };
  };

  return (chunk, requester) => {
    const cache = caches[requester];
    return cache.get(chunk) ?? cache.set(chunk, read(chunk, requester)).get(chunk)!;
  };
}

export interface FileSettings {
  output: OutputFiles;
  publicPath: string;
  integrityOf?: (name: string) => string;
  /** See `RuntimeFacts`. */
  preloads: Map<string, string[]>;
}

/** The sites whose chunks the browser fetches, unasked, together with each chunk. */
function companionsByChunk(
  { chunkGraph }: Compilation,
  graph: ChunkedGraph,
  preloads: FileSettings['preloads'],
): Map<Chunk, Site[]> {
  const isPreloadedBy = ({ id }: Chunk, { chunks }: ChunkGroup): boolean =>
    chunks.every((chunk) => preloads.get(String(id))?.includes(String(chunk.id)));
  const companions = new Map<Chunk, Site[]>();
  for (const site of graph.sites.values()) {
    const isKnown = site.kind !== 'import' || site.preload;
    if (!site.group || (!isKnown && preloads.size === 0)) continue;
    for (const chunk of chunkGraph.getModuleChunks(site.holder)) {
      if (!isKnown && !isPreloadedBy(chunk, site.group)) continue;
      append(companions, chunk, site);
    }
  }
  return companions;
}

/** Gives each load of the graph its `files`, under the names that they have at this stage. */
export function fillFiles(
  compilation: Compilation,
  graph: ChunkedGraph,
  { output, publicPath, integrityOf, preloads }: FileSettings,
): void {
  const readChunk = chunkReader(compilation, output, publicPath, integrityOf);
  const companions = companionsByChunk(compilation, graph, preloads);

  const filesOf = (groups: ChunkGroup[], by: Requester, seen: Set<ChunkGroup>): BuildFile[] => {
    const chunks = groups.length === 1 ? groups[0]!.chunks : groups.flatMap((g) => g.chunks);
    const files: BuildFile[] = [];
    const parts = chunks.map((chunk) => readChunk(chunk, by));
    parts.forEach(({ own }) => files.push(...own));
    parts.forEach(({ referred }) => files.push(...referred));
    if (companions.size === 0) return files;

    for (const { group, kind } of chunks.flatMap((chunk) => companions.get(chunk) ?? [])) {
      // The runtime acts on `webpackPreload` only when it loads the importer itself.
      if (seen.has(group!) || (kind === 'import' && by === 'page')) continue;
      const more = filesOf([group!], 'runtime', seen.add(group!));
      files.push(
        ...(kind === 'worker' ? more.map((f) => ({ ...f, worker: true as const })) : more),
      );
    }
    return files;
  };

  for (const [entry, entrypoint] of graph.entrypoints) {
    entry.files = filesOf(withDependencies(entrypoint), 'page', new Set());
    const own = entrypoint.getRuntimeChunk()?.getEntryOptions()?.publicPath;
    if (own !== undefined) entry.publicPath = publicPathOf(compilation, own);
  }
  for (const [lazy, { group }] of graph.sites) {
    if (group) lazy.files = filesOf([group], 'runtime', new Set([group]));
  }
}
