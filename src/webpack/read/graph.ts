import type { Compilation, Entrypoint } from 'webpack';
import type { BuildEntry, BuildGraph, LazyImport, Load } from '../../core/graph.js';
import { append } from '../../core/lists.js';
import { realPathOf } from './disk.js';
import { readSites, type ChunkGroup, type Site } from './import-sites.js';
import { ModuleLoads } from './module-loads.js';

/** A build's graph, with the bundler's objects from which its `files` are filled in later. */
export interface ChunkedGraph {
  graph: BuildGraph;
  entrypoints: Map<BuildEntry, Entrypoint>;
  sites: Map<LazyImport, Site>;
  loads: ModuleLoads;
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
  const entriesByGroup = new Map<ChunkGroup, Load[]>();
  for (const [name, entrypoint] of compilation.entrypoints) {
    const entry = { name, files: [] };
    entrypoints.set(entry, entrypoint);
    // An entry that depends on another runs that one's modules too.
    for (const group of withDependencies(entrypoint)) append(entriesByGroup, group, entry);
  }
  const sites = new Map<LazyImport, Site>();
  readSites(compilation).forEach((site) => {
    const { request, aliases, file, query, importer } = site;
    sites.set({ request, aliases, file, query, importer, parents: [], files: [] }, site);
  });

  const [entries, imports] = [[...entrypoints.keys()], [...sites.keys()]];
  const loads = new ModuleLoads(compilation, entries, entriesByGroup, sites);
  sites.forEach((site, lazy) => (lazy.parents = loads.ofSite(site)));
  const graph: BuildGraph = {
    root: compilation.compiler.context,
    entries,
    imports,
    loadsOfFile: (file) => loads.ofFile(file),
    realPathOf,
  };
  return { graph, entrypoints, sites, loads };
}
