import { realpathSync } from 'node:fs';
import type { Compilation, Entrypoint } from 'webpack';
import type { BuildEntry, BuildGraph, LazyImport } from '../../core/graph.js';
import { readSites, type ChunkGroup, type Site } from './import-sites.js';
import { ModuleLoads } from './module-loads.js';

/** A build's graph, with what it takes to fill in the `files` once they have names. */
export interface ChunkedGraph extends BuildGraph {
  entrypoints: Map<BuildEntry, Entrypoint>;
  sites: Map<LazyImport, Site>;
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** An entry point after those that it names in `dependOn`. */
export function withDependencies(entrypoint: ChunkGroup, seen = new Set()): ChunkGroup[] {
  if (seen.has(entrypoint)) return [];
  seen.add(entrypoint);
  const parents = entrypoint.getParents().filter((parent) => parent.isInitial());
  return [...parents.flatMap((parent) => withDependencies(parent, seen)), entrypoint];
}

/** Reads which loads a build has and how they nest. Its chunks must be final, but not its names. */
export function readGraph(compilation: Compilation): ChunkedGraph {
  const entrypoints = new Map<BuildEntry, Entrypoint>();
  for (const [name, entrypoint] of compilation.entrypoints) {
    entrypoints.set({ name, files: [] }, entrypoint);
  }
  const sites = new Map<LazyImport, Site>();
  for (const site of readSites(compilation)) {
    const { request, aliases, file, query, importer } = site;
    sites.set({ request, aliases, file, query, importer, parents: [], files: [] }, site);
  }

  const graph: ChunkedGraph = {
    root: compilation.compiler.context,
    entries: [...entrypoints.keys()],
    imports: [...sites.keys()],
    entrypoints,
    sites,
    loadsOfFile: (file) => loads.ofFile(file),
    realPathOf,
  };
  const loads = new ModuleLoads(compilation, graph);
  for (const [lazy, site] of sites) lazy.parents = loads.ofSite(site);
  return graph;
}
