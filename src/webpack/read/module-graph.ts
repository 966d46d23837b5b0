import type { Compilation, Dependency, Module } from 'webpack';
import { asScript, isAppFile } from '../../core/plan/router/read-router.js';
import type { ModuleGraph } from '../../routers/types.js';
import { folderAsWritten } from './context-request.js';
import { definesOf } from './defines.js';
import { documentBase, textOf } from './document-base.js';
import { isContext } from './import-sites.js';
import { isProxy } from './lazy-compilation.js';

type Request = Dependency & { request?: string; userRequest?: string };

interface Holder {
  dependencies: Dependency[];
  blocks: Holder[];
}

/** What one module asks for. */
interface Requests {
  targets: Map<string, string>;
  /** The requests within each `require.context()`, by its folder as written. */
  contexts: Map<string, Map<string, string>>;
}

const dependenciesIn = ({ dependencies, blocks }: Holder): Request[] => [
  ...dependencies,
  ...blocks.flatMap(dependenciesIn),
];

export const codeOfModule = (module: Module): string =>
  asScript(module.nameForCondition() ?? '', module.originalSource()?.source().toString() ?? '');

/** The app's modules as the router's reader sees them. `named` count even if they are a package's. */
export function moduleGraphOf(compilation: Compilation, named: string[]): ModuleGraph {
  const { moduleGraph, compiler } = compilation;
  const found: [id: string, { module: Module; file: string; code?: string }][] = [];
  for (const module of compilation.modules) {
    const file = /^(javascript|json)/.test(module.type) && module.nameForCondition();
    if (file && (isAppFile(file, compiler.context) || named.includes(file)))
      found.push([module.identifier(), { module, file }]);
  }
  // Modules are built in parallel, so they come in no fixed order.
  const modules = new Map(found.sort(([a], [b]) => (a < b ? -1 : 1)));

  const targetOf = (dependency: Dependency): Module | undefined => {
    const target = moduleGraph.getResolvedModule(dependency) ?? undefined;
    const behind = target && isProxy(target) ? target.blocks[0]?.dependencies[0] : undefined;
    return behind ? targetOf(behind) : target;
  };
  const targetsIn = (holder: Holder): [Request, Module][] =>
    dependenciesIn(holder).flatMap((dependency) => {
      const target = targetOf(dependency);
      return target ? [[dependency, target] as [Request, Module]] : [];
    });

  const requests = new Map<string, Requests>();
  const requestsOf = (id: string): Requests => {
    if (requests.has(id)) return requests.get(id)!;
    const own: Requests = { targets: new Map(), contexts: new Map() };
    const module = modules.get(id)?.module;
    for (const [{ request, userRequest }, target] of module ? targetsIn(module) : []) {
      if (!isContext(target)) {
        if (request) own.targets.set(request, target.identifier());
        continue;
      }
      const folder = (userRequest ?? request ?? folderAsWritten(module!, target)).replace(
        /\/$/,
        '',
      );
      const inside = new Map(
        targetsIn(target).map(([element, one]) => [
          element.userRequest ?? element.request!,
          one.identifier(),
        ]),
      );
      own.contexts.set(folder, new Map([...(own.contexts.get(folder) ?? []), ...inside]));
      for (const [key, one] of inside) own.targets.set(folder + key.slice(1), one);
    }
    return requests.set(id, own).get(id)!;
  };

  const importersOf = (
    module: Module,
    importers: Record<'static' | 'dynamic', Set<string>>,
    isLazy = false,
  ): void => {
    for (const { originModule, dependency } of moduleGraph.getIncomingConnections(module)) {
      if (!originModule || originModule === module) continue;
      const isDynamic =
        isLazy || /^(import\(\)|dynamic|require\.ensure|amd)/.test(dependency?.type ?? '');
      if (isContext(originModule) || isProxy(originModule))
        importersOf(originModule, importers, isDynamic);
      else importers[isDynamic ? 'dynamic' : 'static'].add(originModule.identifier());
    }
  };

  return {
    ids: new Set(modules.keys()),
    codeOf(id) {
      const one = modules.get(id);
      return one ? (one.code ??= codeOfModule(one.module)) : '';
    },
    sourceOf: textOf,
    fileOf: (id) => modules.get(id)?.file ?? id,
    resolve: (importer, request) => requestsOf(importer).targets.get(request),
    importersOf(id) {
      const importers = { static: new Set<string>(), dynamic: new Set<string>() };
      if (modules.has(id)) importersOf(modules.get(id)!.module, importers);
      return { static: [...importers.static].sort(), dynamic: [...importers.dynamic].sort() };
    },
    contextOf(importer, folder) {
      const { contexts } = requestsOf(importer);
      return (
        contexts.get(folder.replace(/\/$/, '')) ??
        (contexts.size === 1 ? [...contexts.values()][0] : undefined)
      );
    },
    defines: definesOf(compilation),
    documentBase: () => documentBase(compilation),
  };
}
