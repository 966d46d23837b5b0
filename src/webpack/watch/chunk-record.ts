import type { Chunk, Compilation, Module } from 'webpack';
import { append } from '../../core/lists.js';
import type { ChunkedGraph } from '../read/graph.js';
import { isContext, partsOf, readSites, type ChunkGroup, type Site } from '../read/import-sites.js';
import type { ChunkReader } from '../read/load-files.js';
import { textOf } from '../read/output-files.js';
import { isStyle } from '../read/references.js';

interface ModuleFacts {
  /** It covers the module's code. */
  hash: string | undefined;
  imports: string;
}

interface ChunkFacts {
  hash: string | undefined;
  modules: Map<string, ModuleFacts>;
  /** What is loaded along with it. With hot updates, Rspack has that in no chunk's hash. */
  groups: Set<string>;
  files: string;
  /** The text of its stylesheets, which Rspack leaves out of the chunk's hash. */
  styles: Map<string, string>;
}

/**
 * All that a plan took from each chunk. A rebuild is compared with it by hashes first, so that
 * only the modules that changed are read again. Under Rspack, each look at one is a call into Rust.
 */
export class ChunkRecord {
  private readonly chunks = new Map<Chunk['id'], ChunkFacts>();
  /** How many chunks each module is in. */
  private readonly copies = new Map<string, number>();
  /** Whether the plan followed static imports, which then count as well. */
  private readonly countsStaticImports: boolean;

  constructor(compilation: Compilation, { sites, loads }: ChunkedGraph, read: ChunkReader) {
    this.countsStaticImports = loads.hasFollowedImports;
    const byHolder = new Map<Module, Site[]>();
    for (const site of sites.values()) append(byHolder, site.holder, site);
    const groupsOf = groupReader();
    for (const chunk of compilation.chunks) {
      const modules = new Map<string, ModuleFacts>();
      for (const [module, hash] of hashedModules(compilation, chunk)) {
        const imports = this.importsOf(compilation, module, byHolder.get(module) ?? []);
        const id = module.identifier();
        modules.set(id, { hash, imports });
        this.copies.set(id, (this.copies.get(id) ?? 0) + 1);
      }
      this.chunks.set(chunk.id, {
        hash: chunk.hash,
        modules,
        groups: groupsOf(chunk),
        ...filesOf(compilation, chunk, read),
      });
    }
  }

  /**
   * Whether a compilation's chunks would be read alike. If not, the record is of no more use.
   * `edited` are the only modules that changed, where their imports and exports did not.
   */
  matches(compilation: Compilation, read: ChunkReader, edited?: Module[]): boolean {
    if (compilation.chunks.size !== this.chunks.size) return false;
    const chunks = (edited && this.chunksOf(compilation, edited)) ?? [...compilation.chunks];
    const groupsOf = groupReader();
    return chunks.every((chunk) => {
      const known = this.chunks.get(chunk.id);
      if (!known) return false;
      const { hash } = chunk;
      if (hash === known.hash && hasTexts(compilation, known.styles)) return true;

      const { files, styles } = filesOf(compilation, chunk, read);
      Object.assign(known, { hash, styles });
      const groups = groupsOf(chunk);
      if (groups.size !== known.groups.size || ![...groups].every((ids) => known.groups.has(ids)))
        return false;
      return files === known.files && this.hasModules(compilation, chunk, known.modules);
    });
  }

  /** The chunks of some modules, unless one has left a chunk, as it may when its size changes. */
  private chunksOf({ chunkGraph }: Compilation, modules: Module[]): Chunk[] | undefined {
    const lists = modules.map((module) => chunkGraph.getModuleChunks(module));
    const hasStayed = (module: Module, at: number): boolean =>
      lists[at]!.length === this.copies.get(module.identifier());
    return modules.every(hasStayed) ? lists.flat() : undefined;
  }

  private hasModules(compilation: Compilation, chunk: Chunk, all: ChunkFacts['modules']): boolean {
    const modules = hashedModules(compilation, chunk);
    if (modules.length !== all.size) return false;
    return modules.every(([module, hash]) => {
      const known = all.get(module.identifier());
      if (!known) return false;
      if (hash && hash === known.hash) return true;
      known.hash = hash;
      // A context's imports are recorded with the modules that use it.
      if (isContext(module)) return false;
      return (
        known.imports === this.importsOf(compilation, module, readSites(compilation, [module]))
      );
    });
  }

  private importsOf({ moduleGraph }: Compilation, module: Module, sites: Site[]): string {
    const imports: unknown[] = sites.map((site) => {
      const { kind, importer, request, aliases, file, query, preload, group } = site;
      const ids = group?.chunks.map(({ id }) => id);
      return [kind, importer, request, aliases, file, query, preload, group?.name, ids];
    });
    if (this.countsStaticImports) {
      const dependencies = partsOf(module).flatMap((part) => part.dependencies);
      const targets = dependencies.flatMap((d) => moduleGraph.getModule(d)?.identifier() ?? []);
      imports.push(...new Set(targets));
    }
    return imports.length > 0 ? JSON.stringify(imports) : '';
  }
}

/** Gives a function that lists the ids in each lazy group that a chunk is in. */
function groupReader(): (chunk: Chunk) => Set<string> {
  const texts = new Map<ChunkGroup, string>();
  const idsIn = (group: ChunkGroup): string => {
    if (!texts.has(group))
      texts.set(group, group.isInitial() ? '' : group.chunks.map(({ id }) => id).join());
    return texts.get(group)!;
  };
  return (chunk) => new Set([...chunk.groupsIterable].map(idsIn));
}

function hashedModules({ chunkGraph }: Compilation, chunk: Chunk): [Module, string | undefined][] {
  const { runtime } = chunk;
  return [...chunkGraph.getChunkModulesIterable(chunk)]
    .filter(({ type }) => type !== 'runtime')
    .map((module) => [module, chunkGraph.getModuleHash?.(module, runtime)]);
}

function filesOf(
  compilation: Compilation,
  chunk: Chunk,
  read: ChunkReader,
): Pick<ChunkFacts, 'files' | 'styles'> {
  const files = read(chunk, 'runtime');
  const names = files.own.map(({ name }) => name).filter(isStyle);
  const styles = new Map(names.map((name) => [name, textOf(compilation, name)]));
  return { files: JSON.stringify(files), styles };
}

function hasTexts(compilation: Compilation, texts: Map<string, string>): boolean {
  for (const [name, text] of texts) if (textOf(compilation, name) !== text) return false;
  return true;
}
