import type { AssetInfo, Compilation } from 'webpack';

/** The files of a build by name, without hot updates, which belong to no page load. */
export type OutputFiles = Map<string, AssetInfo>;

export function readOutputFiles(compilation: Compilation): OutputFiles {
  const files: OutputFiles = new Map();
  for (const { name, info } of compilation.getAssets()) {
    if (!info.hotModuleReplacement) files.set(name, info);
  }
  return files;
}

/** The same, less source maps, licence files and compressed copies: what a page may load. */
export function readLoadableFiles(compilation: Compilation): OutputFiles {
  const files = readOutputFiles(compilation);
  for (const [name, { development, related }] of [...files]) {
    if (development) files.delete(name);
    for (const byproduct of Object.values(related ?? {}).flat()) files.delete(byproduct!);
  }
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
