import type { Compilation, Module } from 'webpack';
import { outlineOf } from '../../routers/table/module-search.js';
import type { AppRoutes, ModuleGraph, ParseCache } from '../../routers/types.js';
import { isContext } from '../read/import-sites.js';
import { isProxy } from '../read/lazy-compilation.js';
import { codeOfModule } from '../read/module-graph.js';

/** What a compiler's last reading of its router was made from. Most edits change none of it. */
export class RouterCache {
  readonly trees: ParseCache = new Map();
  private last: { appRoutes: AppRoutes; codes: Map<string, string> } | undefined;

  keep(appRoutes: AppRoutes, graph: ModuleGraph): void {
    this.last = { appRoutes, codes: new Map([...graph.ids].map((id) => [id, graph.codeOf(id)])) };
  }

  /** The last reading, if no module that was built since can have changed it. */
  reuse({ compiler, builtModules, modules }: Compilation): AppRoutes | undefined {
    const { last, trees } = this;
    const { modifiedFiles, removedFiles } = compiler;
    // A page may have a new `<base>`.
    if (
      !last ||
      !modifiedFiles ||
      removedFiles?.size ||
      [...modifiedFiles].some((file) => file.endsWith('.html'))
    )
      return undefined;

    const isAsBefore = (module: Module): boolean => {
      if (isContext(module) || isProxy(module)) return false;
      const id = module.identifier();
      const before = last.codes.get(id);
      // A new module shows in the outline of its importer.
      if (before === undefined) return true;
      const code = codeOfModule(module);
      const isTable =
        trees.has(id) || last.appRoutes.tableFiles.includes(module.nameForCondition()!);
      return code === before || (!isTable && outlineOf(code) === outlineOf(before));
    };
    // webpack's set cannot be listed, and Rspack's modules are slow to list.
    const built =
      builtModules instanceof Set
        ? [...(builtModules as Set<Module>)]
        : [...modules].filter((module) => builtModules.has(module));
    return built.every(isAsBefore) ? last.appRoutes : undefined;
  }
}
