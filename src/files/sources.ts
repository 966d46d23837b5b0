import path from 'node:path';
import type { AssetInfo, Compilation, LoaderContext, Module } from 'webpack';
import type { OutputFiles } from '../webpack/read/output-files.js';
import { NAME } from '../webpack/read/problems.js';
import { isRspack } from '../webpack/read/plugins-in-use.js';
import { identicalSources, withInnerModules } from './identical-sources.js';

/**
 * A loader's file is named after the module that emitted it. Loaders do not run on a warm cache,
 * so that name goes into the file's asset info, which is cached with it. It is part of the key, as
 * webpack merges the infos of two modules that emit one file.
 */
const EMITTED_BY = 'fileManifestSource:';

/** Rspack keeps only one of those infos, so each module's build info has its files as well. */
const EMITTED = 'fileManifestEmitted';

type Emitted = [file: string, source: string];

const baseName = (file: string): string => path.posix.basename(file.replaceAll('\\', '/'));
const emittedOf = (module: Module): Emitted[] => (module.buildInfo?.[EMITTED] ?? []) as Emitted[];

export function noteLoaderSources(compilation: Compilation): void {
  const { NormalModule } = compilation.compiler.webpack;
  NormalModule.getCompilationHooks(compilation).loader.tap(NAME, (context, module) => {
    const loader = context as LoaderContext<unknown>;
    const { emitFile } = loader;
    loader.emitFile = (name, content, sourceMap, info) => {
      const source = baseName(module.userRequest);
      module.buildInfo![EMITTED] = [...emittedOf(module), [name, source]];
      emitFile.call(loader, name, content, sourceMap, { ...info, [EMITTED_BY + source]: true });
    };
  });
}

const emittersIn = (info: AssetInfo): string[] =>
  Object.keys(info).flatMap((key) =>
    key.startsWith(EMITTED_BY) ? key.slice(EMITTED_BY.length) : [],
  );

/** For each output file, the names, without folders, of the source files that it was made from. */
export function readSources(compilation: Compilation, files: OutputFiles): Map<string, string[]> {
  const emitters = new Map([...files].map(([name, info]) => [name, new Set(emittersIn(info))]));
  if (isRspack(compilation) && [...emitters.values()].some(({ size }) => size > 0)) {
    for (const module of compilation.modules) {
      for (const [file, source] of withInnerModules(module).flatMap(emittedOf)) {
        emitters.get(file)?.add(source);
      }
    }
  }
  const identical = identicalSources(compilation, files);
  return new Map(
    [...emitters].map(([name, sources]) => {
      const { sourceFilename } = files.get(name)!;
      const isOwn = sources.size === 0 && sourceFilename;
      const names = isOwn
        ? [sourceFilename, ...(identical.get(name) ?? [])].map(baseName)
        : sources;
      return [name, [...new Set(names)].sort()];
    }),
  );
}
