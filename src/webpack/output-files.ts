import path from 'node:path';
import type { AssetInfo, Compilation } from 'webpack';

/** The files of a build by name, without hot updates, which belong to no page load. */
export type OutputFiles = Map<string, AssetInfo>;

export function readOutputFiles(compilation: Compilation): OutputFiles {
  const files: OutputFiles = new Map();
  // Rspack's `getAssets` still has a file that a plugin has deleted from `assets`.
  const present = new Set(Object.keys(compilation.assets));
  for (const { name, info } of compilation.getAssets()) {
    if (present.has(name) && !info.hotModuleReplacement) files.set(name, info);
  }
  return files;
}

/** The output files that would be written to the same path as `name`, on any file system. */
export function namesakesOf(compilation: Compilation, name: string): string[] {
  const pathOf = (text: string): string =>
    path.posix.normalize(text.replaceAll('\\', '/').replace(/^\/|\?.*/gs, '')).toLowerCase();
  const wanted = pathOf(name);
  const base = path.posix.basename(wanted);
  return Object.keys(compilation.assets).filter(
    (other) => other.toLowerCase().includes(base) && pathOf(other) === wanted,
  );
}

/** A build's files less source maps, licence files and compressed copies: what a page may load. */
export function loadableAmong(output: OutputFiles): OutputFiles {
  const files = new Map(output);
  output.forEach(({ development, related }, name) => {
    if (development) files.delete(name);
    if (related) for (const byproduct of Object.values(related).flat()) files.delete(byproduct!);
  });
  return files;
}

/** The text of an output file. */
export const textOf = (compilation: Compilation, name: string): string =>
  compilation.getAsset(name)!.source.source().toString();

/** Replaces text in an output file and keeps its source map. Says whether there was any. */
export function replaceIn(
  compilation: Compilation,
  name: string,
  search: RegExp,
  replacement: (found: string) => string,
): boolean {
  const matches = [...textOf(compilation, name).matchAll(search)];
  if (matches.length === 0) return false;
  const { ReplaceSource } = compilation.compiler.webpack.sources;
  const source = new ReplaceSource(compilation.getAsset(name)!.source);
  for (const { 0: found, index } of matches) {
    source.replace(index, index + found.length - 1, replacement(found));
  }
  compilation.updateAsset(name, source);
  return true;
}
