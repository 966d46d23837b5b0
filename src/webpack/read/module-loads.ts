import type { Chunk, Compilation, Module } from 'webpack';
import type { BuildEntry, LazyImport, Load } from '../../core/graph.js';
import { append, orderAmong } from '../../core/lists.js';
import { holdersIn, partsOf, sourceOf, type ChunkGroup, type Site } from './import-sites.js';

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

/** Finds the loads that bring in a module through static imports alone. */
export class ModuleLoads {
  /** Whether an answer so far rests on the static imports between modules, and not on chunks alone. */
  hasFollowedImports = false;
  private readonly inOrder: (loads: Load[]) => Load[];
  private readonly loadsByHolder = new Map<Module, Load[]>();
  private readonly closures = new Map<Module | null, Set<Module | null>>();
  private readonly groupsByHolder = new Map<Module, Set<ChunkGroup>>();
  private holdersByFile: Map<string | undefined, Module[]> | undefined;

  /** `loadsByGroup` has the entries, and gets the imports. */
  constructor(
    private readonly compilation: Compilation,
    entries: BuildEntry[],
    private readonly loadsByGroup: Map<ChunkGroup, Load[]>,
    private readonly sites: Map<LazyImport, Site>,
  ) {
    this.inOrder = orderAmong<Load>(() => [...entries, ...sites.keys()]);
    sites.forEach(({ group, kind }, lazy) => {
      if (group && kind !== 'worker') append(this.loadsByGroup, group, lazy);
    });
  }

  /** The loads that bring in the holder of a site. */
  ofSite({ holder, group }: Site): Load[] {
    // A split chunk also stands in groups that never run the holder. Those are not parents.
    const holding = this.groupsOf(holder);
    const isInDoubt = group && holding.size > 1;
    const parents = isInDoubt ? group.getParents().filter((parent) => holding.has(parent)) : [];
    const loadsOf = (groups: ChunkGroup[]): Load[] =>
      this.inOrder(groups.flatMap((parent) => this.loadsIn(parent, holder)));
    if (parents.length > 0) return loadsOf(parents);
    // One module may hold every route.
    if (!this.loadsByHolder.has(holder)) this.loadsByHolder.set(holder, loadsOf([...holding]));
    return this.loadsByHolder.get(holder)!;
  }

  ofFile(file: string): Load[] {
    const loads = this.holdersOf(file).flatMap((holder) =>
      [...this.groupsOf(holder)].flatMap((group) => this.loadsIn(group, holder)),
    );
    return this.inOrder(loads);
  }

  private holdersOf(file: string): Module[] {
    const { compilation } = this;
    if (!this.holdersByFile) {
      this.holdersByFile = new Map();
      for (const holder of holdersIn(compilation)) {
        for (const part of partsOf(holder)) {
          append(this.holdersByFile, sourceOf(part).file, holder);
        }
      }
    }
    const holders = this.holdersByFile;
    if (holders.has(file)) return holders.get(file)!;
    // A module that only re-exports is in no chunk. It stands for its importers.
    const skipped = new Set([...compilation.modules].filter((m) => m.nameForCondition() === file));
    this.hasFollowedImports ||= skipped.size > 0;
    const found: Module[] = [];
    for (const module of skipped) {
      for (const { originModule } of compilation.moduleGraph.getIncomingConnections(module)) {
        const importers = originModule && holders.get(sourceOf(originModule).file);
        if (importers) found.push(...importers);
        else if (originModule) skipped.add(originModule);
      }
    }
    return found;
  }

  private groupsOf(holder: Module): Set<ChunkGroup> {
    if (!this.groupsByHolder.has(holder)) {
      const chunks: Chunk[] = this.compilation.chunkGraph.getModuleChunks(holder);
      this.groupsByHolder.set(holder, new Set(chunks.flatMap((c) => [...c.groupsIterable])));
    }
    return this.groupsByHolder.get(holder)!;
  }

  /** Imports that share a chunk name share a group, though each runs only its own modules. */
  private loadsIn(group: ChunkGroup, holder: Module): Load[] {
    const loads = this.loadsByGroup.get(this.current(group)) ?? [];
    if (loads.length < 2 || group.isInitial()) return loads;
    const running = loads.filter((load) => this.brings(load as LazyImport, holder));
    return running.length > 0 ? running : loads;
  }

  /** After a rebuild, Rspack 1.5 still gives an entry's group of the first build as a parent. */
  private current(group: ChunkGroup): ChunkGroup {
    if (this.loadsByGroup.has(group) || !group.name || !group.isInitial()) return group;
    return this.compilation.entrypoints.get(group.name) ?? group;
  }

  private brings(lazy: LazyImport, holder: Module): boolean {
    const target = this.compilation.moduleGraph.getModule(this.sites.get(lazy)!.dependency);
    this.hasFollowedImports = true;
    if (!this.closures.has(target)) {
      this.closures.set(target, staticClosure(this.compilation, target));
    }
    return this.closures.get(target)!.has(holder);
  }
}
