import type { Chunk, Compilation, Entrypoint, Module } from 'webpack';
import type { BuildEntry, BuildGraph, LazyImport, Load } from '../../core/graph.js';
import { append } from '../../core/lists.js';
import { partsOf, readSites, type ChunkGroup, type Site } from './import-sites.js';

/** A build's graph, with what it takes to fill in the `files` once they have names. */
export interface ChunkedGraph extends BuildGraph {
  entrypoints: Map<BuildEntry, Entrypoint>;
  sites: Map<LazyImport, Site>;
}

/** The modules that a module brings in through static imports, itself included. */
function staticClosure({ moduleGraph }: Compilation, start: Module | null): Set<Module | null> {
  const reached = new Set([start]);
  for (const module of reached) {
    for (const part of module ? partsOf(module) : []) {
      for (const dependency of part.dependencies) reached.add(moduleGraph.getModule(dependency));
    }
  }
  return reached;
}

/** Gives a function that finds the loads which bring in the holder of a site. */
function parentFinder(compilation: Compilation, graph: ChunkedGraph): (site: Site) => Load[] {
  const loadsByGroup = new Map<ChunkGroup, Load[]>();
  const order = new Map([...graph.entries, ...graph.imports].map((load, index) => [load, index]));
  for (const [entry, entrypoint] of graph.entrypoints) {
    // An entry that depends on another runs that one's modules too.
    for (const group of withDependencies(entrypoint)) append(loadsByGroup, group, entry);
  }
  for (const [lazy, { group, kind }] of graph.sites) {
    if (group && kind !== 'worker') append(loadsByGroup, group, lazy);
  }

  const closures = new Map<Module | null, Set<Module | null>>();
  const brings = (load: Load, holder: Module): boolean => {
    const { target } = graph.sites.get(load as LazyImport)!;
    if (!closures.has(target)) closures.set(target, staticClosure(compilation, target));
    return closures.get(target)!.has(holder);
  };
  /** Imports that share a chunk name share a group, though each runs only its own modules. */
  const loadsIn = (group: ChunkGroup, holder: Module): Load[] => {
    const loads = loadsByGroup.get(group) ?? [];
    if (loads.length < 2 || group.isInitial()) return loads;
    const running = loads.filter((load) => brings(load, holder));
    return running.length > 0 ? running : loads;
  };

  const groupsByHolder = new Map<Module, Set<ChunkGroup>>();
  return ({ holder, group }) => {
    if (!groupsByHolder.has(holder)) {
      const chunks: Chunk[] = compilation.chunkGraph.getModuleChunks(holder);
      groupsByHolder.set(holder, new Set(chunks.flatMap((chunk) => [...chunk.groupsIterable])));
    }
    // A split chunk also stands in groups that never run the holder. Those are not parents.
    const holding = groupsByHolder.get(holder)!;
    const parents = group?.getParents().filter((parent) => holding.has(parent)) ?? [];
    const loads = (parents.length > 0 ? parents : [...holding]).flatMap((g) => loadsIn(g, holder));
    return [...new Set(loads)].sort((a, b) => order.get(a)! - order.get(b)!);
  };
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
  };
  const parentsOf = parentFinder(compilation, graph);
  for (const [lazy, site] of sites) lazy.parents = parentsOf(site);
  return graph;
}
