import path from 'node:path';
import type { AssetInfo, Compilation } from 'webpack';
import { isRspack } from './plugins-in-use.js';

/** The files of a build by name, without hot updates, which belong to no page load. */
export type OutputFiles = Map<string, AssetInfo>;

/** Starts the name of each file that we add for a few stages, and that is never written. */
export const TEMPORARY_PREFIX = 'route-manifest-temporary-';

export const isTemporary = (name: string): boolean => name.startsWith(TEMPORARY_PREFIX);

export const isPage = (name: string): boolean => /\.html?$/i.test(name);

/** The names of the output files. Rspack's `assets` is a proxy, which takes thrice as long to list. */
export function namesIn(compilation: Compilation): string[] {
  const rspack = compilation as { __internal__getAssetFilenames?(): string[] };
  // `Object.keys` would ask that proxy about each one.
  return rspack.__internal__getAssetFilenames?.() ?? Object.getOwnPropertyNames(compilation.assets);
}

export function readOutputFiles(compilation: Compilation): OutputFiles {
  const files: OutputFiles = new Map();
  // All else in Rspack still has a file that a plugin has deleted from `assets`.
  const present = isRspack(compilation) ? new Set(namesIn(compilation)) : undefined;
  compilation.getAssets().forEach(({ name, info }) => {
    if ((present?.has(name) ?? true) && !info.hotModuleReplacement) files.set(name, info);
  });
  return files;
}

/** The output files that would be written to the same path as `name`, on any file system. */
export function namesakesOf(
  compilation: Compilation,
  name: string,
  names = namesIn(compilation),
): string[] {
  const pathOf = (text: string): string =>
    path.posix.normalize(text.replaceAll('\\', '/').replace(/^\/|\?.*/gs, '')).toLowerCase();
  const wanted = pathOf(name);
  const base = path.posix.basename(wanted);
  const search = new RegExp(base.replace(/\W/g, '\\$&'), 'i');
  return names.filter((other) => search.test(other) && pathOf(other) === wanted);
}

/** A build's files less source maps, licence files and compressed copies: what a page may load. */
export function loadableAmong(output: OutputFiles): OutputFiles {
  const byproducts: string[] = [];
  output.forEach(({ development, related }, name) => {
    if (development) byproducts.push(name);
    if (related) byproducts.push(...(Object.values(related).flat() as string[]));
  });
  if (byproducts.length === 0) return output;
  const files = new Map(output);
  for (const name of byproducts) files.delete(name);
  return files;
}

/** The hashes that `realContentHash` will replace, in every file that holds them. */
export function contentHashesIn(output: OutputFiles): Set<string> {
  const hashes = new Set<string>();
  output.forEach(({ contenthash }) => {
    if (typeof contenthash === 'string') hashes.add(contenthash);
    else contenthash?.forEach((hash) => hashes.add(hash));
  });
  return hashes;
}

/** The text of an output file. */
export const textOf = (compilation: Compilation, name: string): string =>
  compilation.assets[name]!.source().toString();

/** The bytes of an output file, if there is one of this name. */
export const contentIn = (compilation: Compilation, name: string): Buffer | undefined =>
  compilation.getAsset(name)?.source?.buffer();

/** Replaces text in an output file and keeps its source map. Says whether there was any. */
export function replaceIn(
  compilation: Compilation,
  name: string,
  search: RegExp,
  replacement: (found: string) => string,
): boolean {
  const { source: original, info } = compilation.getAsset(name)!;
  const matches = [...original.source().toString().matchAll(search)];
  if (matches.length === 0) return false;
  const { ReplaceSource } = compilation.compiler.webpack.sources;
  const source = new ReplaceSource(original);
  for (const { 0: found, index } of matches) {
    source.replace(index, index + found.length - 1, replacement(found));
  }
  // Rspack does not write a file again whose version is the last build's. Setting its info clears that.
  compilation.updateAsset(name, source, isRspack(compilation) ? info : undefined);
  return true;
}
