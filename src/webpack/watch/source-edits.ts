import type { Compilation, Dependency, Module } from 'webpack';
import { isAppFile } from '../../core/plan/router/read-router.js';
import { isRspack, pluginNamed } from '../read/plugins-in-use.js';

type Import = Dependency & { request?: string; ids?: string[] };

/** Dependencies whose request and names do not say all that they bring in. */
const OPEN_ENDED = /context|glob|eager|css|export import|require\.resolve/i;

/** All by which a script's text bears on other modules' chunks, if its dependencies can tell. */
function outlineOf({ compiler, moduleGraph }: Compilation, module: Module): string | undefined {
  const file = module.type.startsWith('javascript') && module.nameForCondition();
  // Rspack does not show the magic comments of an `import()`.
  if (!file || !isAppFile(file, compiler.context) || module.blocks.length > 0) return undefined;
  const imports = new Set<string>();
  for (const dependency of module.dependencies as Import[]) {
    const { type, request } = dependency;
    if (OPEN_ENDED.test(type)) return undefined;
    if (!request) continue;
    // Each use of an imported name is a dependency too. The `import` line says which module is meant.
    const what = type.endsWith('specifier')
      ? dependency.ids?.join()
      : moduleGraph.getResolvedModule(dependency)?.identifier();
    imports.add(`${type}\0${request}\0${what}`);
  }
  return JSON.stringify([[...imports], moduleGraph.getProvidedExports(module)]);
}

/** Whether the edits of a compilation can be followed. webpack's chunks are quick enough to list. */
export function canFollowEdits(compilation: Compilation): boolean {
  const { usedExports, sideEffects } = compilation.options.optimization;
  // With these, any line of a script may decide whether another module is used.
  if (!isRspack(compilation) || usedExports || sideEffects === true) return false;
  // It merges chunks by size, so a longer script may change any of them.
  if (pluginNamed(compilation, /^LimitChunkCountPlugin$/)) return false;
  // Rspack 2.0 and older lack this.
  return 'getProvidedExports' in compilation.moduleGraph;
}

/**
 * Follows the modules that Rspack builds from one compilation to the next. Most edits stay inside a
 * script, and then only its own chunks need a look. Listing all chunks takes a fifth of a rebuild.
 */
export class SourceEdits {
  private readonly outlines = new Map<string, string | undefined>();

  /**
   * In `seal` of every compilation: the modules that were built again, if each imports and exports
   * what it did and nothing else has changed.
   */
  innerEdits(compilation: Compilation): Module[] | undefined {
    const built = [...(compilation.builtModules as unknown as Set<Module>)];
    const changed = built.filter((module) => {
      const [id, outline] = [module.identifier(), outlineOf(compilation, module)];
      const before = this.outlines.get(id);
      this.outlines.set(id, outline);
      return outline === undefined || outline !== before;
    });
    const { modifiedFiles, removedFiles } = compilation.compiler;
    if (changed.length > 0 || !modifiedFiles?.size || removedFiles?.size) return undefined;
    // Another file, such as a package.json, may change where a request leads.
    const files = new Set(built.map((module) => module.nameForCondition()));
    return [...modifiedFiles].every((file) => files.has(file)) ? built : undefined;
  }
}
