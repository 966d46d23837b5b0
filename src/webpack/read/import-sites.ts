import type { AsyncDependenciesBlock, Compilation, Dependency, Module } from 'webpack';
import { folderAsWritten } from './context-request.js';
import { isProxy, resourceBehind } from './lazy-compilation.js';

export type ChunkGroup = Compilation['chunkGroups'][number];

/** A place in a module where the bundler may split code off. */
export interface Site {
  /**
   * `import`: loaded when the app asks. `along`: loaded whenever its holder is, as a federated
   * module's fallback is. `worker`: loaded outside the page.
   */
  kind: 'import' | 'along' | 'worker';
  /** The module in the chunk graph that holds the site. It may be a concatenated one. */
  holder: Module;
  importer: string;
  request?: string;
  aliases?: string[];
  file: string;
  query?: string;
  dependency: Dependency;
  /** Absent where nothing was split off. */
  group: ChunkGroup | undefined;
  /** Set by a `webpackPreload` comment. */
  preload: boolean;
}

type Request = Dependency & { request?: string; userRequest?: string };

/** The modules that a concatenated module was made from, or else the module itself. */
export const partsOf = (module: Module): Module[] =>
  (module as Module & { modules?: Module[] }).modules ?? [module];

export const isContext = (module: Module): boolean => module.constructor.name === 'ContextModule';

/** The file that a module is made from, or that a proxy of `lazyCompilation` stands for. */
export function sourceOf(module: Module): { file: string | undefined; query: string | undefined } {
  const file = module.nameForCondition() ?? undefined;
  const isStandIn = file === undefined && isProxy(module);
  const resource = isStandIn ? resourceBehind(module) : (module as { resource?: string }).resource;
  const at = resource?.indexOf('?') ?? -1;
  const query = at === -1 ? undefined : resource!.slice(at);
  return { file: isStandIn ? resource!.split('?')[0] : file, query };
}

const importerFacts = (
  part: Module,
): { importer: string; isAlong: boolean; holdsRoutes: boolean } => ({
  importer: sourceOf(part).file ?? part.identifier(),
  isAlong: part.type.startsWith('consume-shared') || isProxy(part),
  holdsRoutes: part.type !== 'provide-module',
});

/** Whether a dependency that has no block may still be an `import()`: an eager or a computed one. */
const isBlockless = ({ type }: Dependency): boolean =>
  /^import\(\) eager$|context(?! element)|glob/i.test(type);

function sitesIn(compilation: Compilation, holder: Module, part: Module): Site[] {
  const { blocks } = part;
  const blockless = part.dependencies.filter(isBlockless);
  if (blocks.length + blockless.length === 0) return [];
  const { moduleGraph, chunkGraph } = compilation;
  // Under Rspack each look at a module is a call into Rust, and one module may hold every route.
  let own: ReturnType<typeof importerFacts> | undefined;

  const toSite = (dependency: Request, block?: AsyncDependenciesBlock): Site[] => {
    // `getModule` may give a concatenated module, which has no file.
    const resolved = moduleGraph.getResolvedModule(dependency);
    if (!resolved) return [];
    const isWorker = /worker|worklet/i.test(dependency.type);
    const { importer, isAlong, holdsRoutes } = (own ??= importerFacts(part));
    const kind = isWorker ? 'worker' : isAlong ? 'along' : 'import';
    const { file, query } = sourceOf(resolved);
    return [
      {
        kind,
        holder,
        importer,
        request: kind === 'import' && holdsRoutes ? dependency.request : undefined,
        file: file ?? dependency.request ?? resolved.identifier(),
        query,
        dependency,
        group: (block && chunkGraph.getBlockChunkGroup(block)) ?? undefined,
        preload: block?.groupOptions?.preloadOrder !== undefined,
      },
    ];
  };

  const inBlock = (block: AsyncDependenciesBlock): Site[] => {
    const { dependencies, blocks: inner } = block;
    if (dependencies.length === 1 && inner.length === 0) return toSite(dependencies[0]!, block);
    return [...dependencies.flatMap((one) => toSite(one, block)), ...inner.flatMap(inBlock)];
  };

  /** A template-string import: one site for each file that it can name. */
  const inContext = (dependency: Request): Site[] => {
    const context = moduleGraph.getModule(dependency);
    if (!context) return [];
    const isEager = /^import/.test(dependency.type) && /\|eager\b/.test(context.identifier());
    const sites = isEager
      ? context.dependencies.flatMap((element) => toSite(element))
      : context.blocks.flatMap(inBlock);
    const written = dependency.userRequest ?? dependency.request;
    const folder = (written ?? folderAsWritten(part, context)).replace(/\/$/, '');

    // A file is there under each spelling that resolves to it: `./a`, `./a.js`, `./a/index`.
    const byFile = new Map<string, Site>();
    for (const site of sites.sort((a, b) => a.request!.length - b.request!.length)) {
      const request = site.request!.replace(/^\.(?=\/|$)/, () => folder);
      if (!byFile.has(site.file)) byFile.set(site.file, { ...site, request, aliases: [] });
      byFile.get(site.file)!.aliases!.push(request, site.request!);
    }
    return [...byFile.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
  };

  return [
    ...blocks.flatMap(inBlock),
    ...blockless.flatMap((one) => (one.type === 'import() eager' ? toSite(one) : inContext(one))),
  ];
}

/** The modules that stand in the build's chunks. */
export function holdersIn(compilation: Compilation): Set<Module> {
  const { chunks, chunkGraph } = compilation;
  const holders = new Set<Module>();
  chunks.forEach((chunk) => {
    for (const module of chunkGraph.getChunkModulesIterable(chunk)) holders.add(module);
  });
  return holders;
}

/** A context's blocks are read from the module that holds the import. */
const mayImport = (part: Module): boolean =>
  !/^(css|asset|json)/.test(part.type) && !isContext(part);

/** Every site in some modules of the build's chunks, in the same order on every run. */
export function readSites(
  compilation: Compilation,
  holders: Iterable<Module> = holdersIn(compilation),
): Site[] {
  const found: [id: string, sites: Site[]][] = [];
  [...holders].forEach((holder) => {
    partsOf(holder).forEach((part) => {
      const sites = mayImport(part) ? sitesIn(compilation, holder, part) : [];
      if (sites.length > 0) found.push([part.identifier(), sites]);
    });
  });
  return found.sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([, sites]) => sites);
}
