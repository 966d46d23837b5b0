import path from 'node:path';
import type { Chunk, Compilation } from 'webpack';
import { hrefOf } from '../core/output/href.js';
import { append } from '../core/lists.js';
import { encodeUrl } from '../manifest/url.js';
import type { OutputFiles } from '../webpack/read/output-files.js';
import { isAuto, publicPathOf } from '../webpack/read/public-path.js';
import { isRspack } from '../webpack/read/plugins-in-use.js';
import { asCopy, byproductsOf } from './listed-files.js';
import type { Settings } from './settings.js';
import { readSources } from './sources.js';
import type { FileDescriptor } from './types.js';

export const withSlashes = (text: string): string => text.replaceAll('\\', '/');

const asFolder = (prefix: string): string => prefix.replace(/[^/]$/, '$&/');
const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
const isScript = (file: string): boolean => /\.[cm]?js(\.map)?(\?|$)/i.test(file);

/** Rspack's chunks come in another order on each run. */
function chunksOf(compilation: Compilation): Chunk[] {
  const chunks = [...compilation.chunks];
  if (!isRspack(compilation)) return chunks;
  const labels = new Map(chunks.map((chunk) => [chunk, `${chunk.name ?? '~'} ${chunk.id}`]));
  return chunks.sort((a, b) => compare(labels.get(a)!, labels.get(b)!));
}

/**
 * A chunk's own order depends on its hashes and on what was cached. The script goes last, so that
 * it is the file that `useEntryKeys` keeps.
 */
export const inOrder = (names: Iterable<string>, files: OutputFiles): string[] =>
  [...names]
    .filter((name) => files.has(name))
    .sort((a, b) => Number(isScript(a)) - Number(isScript(b)) || compare(a, b));

function chunkKey(chunk: Chunk, file: string, settings: Settings, isBare?: boolean): string {
  if (!chunk.name) return file;
  if (isBare && !file.endsWith('.map')) return chunk.name;
  const parts = file.replace(/\?.*/s, '').split('.');
  const isDouble = parts.at(-1)!.search(settings.transformExtensions) >= 0;
  return [chunk.name, ...parts.slice(isDouble ? -2 : -1)].join('.');
}

const asset = (name: string, file: string, isModuleAsset: boolean): FileDescriptor => ({
  isAsset: true,
  isChunk: false,
  isInitial: false,
  isModuleAsset,
  name,
  path: file,
});

function chunkFiles(chunks: Chunk[], files: OutputFiles, settings: Settings): FileDescriptor[] {
  return chunks.flatMap((chunk) =>
    inOrder(chunk.files, files).map((file) => ({
      chunk,
      isAsset: false,
      isChunk: true,
      isInitial: chunk.isOnlyInitial(),
      isModuleAsset: false,
      name: chunkKey(chunk, file, settings, settings.useEntryKeys),
      path: file,
    })),
  );
}

/** Imported and copied files, pages and the like: the largest first, as in the bundler's stats. */
function looseFiles(
  compilation: Compilation,
  files: OutputFiles,
  inChunks: Set<string>,
): FileDescriptor[] {
  const byproducts = new Set([...files.values()].flatMap(byproductsOf));
  const sources = readSources(compilation, files);
  const loose = [...files].flatMap(([file, info]) => {
    const [original] = asCopy(file, info) ?? [];
    if (original && files.has(original)) return [];
    if (byproducts.has(file) && !info.compressed) return [];
    const folder = path.posix.dirname(withSlashes(file));
    const names = sources.get(file)!.map((source) => path.posix.join(folder, source));
    if (names.length > 0) return names.map((name) => asset(name, file, true));
    return inChunks.has(file) ? [] : [asset(file, file, false)];
  });
  const sizes = new Map(
    loose.map((file) => [file, compilation.getAsset(file.path)!.source.size()]),
  );
  return loose.sort((a, b) => sizes.get(b)! - sizes.get(a)! || compare(a.path, b.path));
}

/** What else the chunks brought along, which is their source maps. */
function auxiliaryFiles(chunks: Chunk[], files: OutputFiles, known: Set<string>): FileDescriptor[] {
  return [...new Set(chunks.flatMap((chunk) => inOrder(chunk.auxiliaryFiles, files)))]
    .filter((file) => !known.has(file))
    .map((file) => asset(path.posix.basename(withSlashes(file)), file, true));
}

function compressedCopies(
  originals: FileDescriptor[],
  files: OutputFiles,
  settings: Settings,
): FileDescriptor[] {
  const copies = new Map<string, [file: string, extension: string][]>();
  for (const file of [...files.keys()].sort()) {
    const [original, extension] = asCopy(file, files.get(file)!) ?? [];
    if (original) append(copies, original, [file, extension!]);
  }
  return originals.flatMap(({ chunk, name, path: original }) => {
    const key = chunk ? chunkKey(chunk as Chunk, original, settings) : name;
    return (copies.get(original) ?? []).map(([file, extension]) =>
      asset(key.replace(/\?|$/, `${extension}$&`), file, false),
    );
  });
}

function urlPrefix(compilation: Compilation, { publicPath }: Settings): string {
  // Under `auto`, URLs stay relative to the output folder, as servers that read this file expect.
  if (publicPath === null) return isAuto(compilation) ? '' : encodeUrl(publicPathOf(compilation));
  // The option is not encoded: it may hold a placeholder that a server fills in.
  return publicPath && publicPath !== 'auto' ? publicPathOf(compilation, publicPath) : '';
}

/** Gives each file its key and its URL. */
export function describeFiles(
  compilation: Compilation,
  files: OutputFiles,
  settings: Settings,
): FileDescriptor[] {
  const chunks = chunksOf(compilation);
  let list = chunkFiles(chunks, files, settings);
  const known = (): Set<string> => new Set(list.map((file) => file.path));
  list = list.concat(looseFiles(compilation, files, known()));
  list = list.concat(auxiliaryFiles(chunks, files, known()));
  list = list.concat(compressedCopies(list, files, settings));

  const { basePath, removeKeyHash } = settings;
  const keyPrefix = asFolder(withSlashes(basePath || ''));
  const prefix = asFolder(withSlashes(urlPrefix(compilation, settings)));
  return list.map((file) => {
    const name = keyPrefix + withSlashes(file.name);
    return {
      ...file,
      name: removeKeyHash ? name.replace(removeKeyHash, '') : name,
      path: prefix + hrefOf('', file.path),
    };
  });
}
