import type { AssetInfo, Compilation } from 'webpack';
import { isTemporary, readOutputFiles, type OutputFiles } from '../webpack/read/output-files.js';

/** The asset info of a file manifest. `minimized` keeps minimizers that know JSON away from it. */
export const MANIFEST_INFO: AssetInfo = { fileManifest: true, minimized: true };

/** The files that a bundler or plugin made from this one, such as its source map. */
export const byproductsOf = (info: AssetInfo): string[] =>
  Object.values(info.related ?? {}).flatMap((names) => names ?? []);

/** For a compressed copy, the name of its original and the extension that was added to it. */
export function asCopy(name: string, info: AssetInfo): [string, string] | undefined {
  // Rspack keeps no link from the original, so names are all there is to go by.
  const parts = info.compressed && /^([^?]+)(\.\w+)(\?.*)?$/s.exec(name);
  return parts ? [parts[1] + (parts[3] ?? ''), parts[2]!] : undefined;
}

/** The build's files, less hot updates, file manifests and all that was made from either. */
export function readListedFiles(compilation: Compilation): OutputFiles {
  const files = readOutputFiles(compilation);
  const unwanted = new Set<string>();
  for (const { name, info } of compilation.getAssets()) {
    if (files.has(name) && !info.fileManifest && !isTemporary(name)) continue;
    for (const each of [name, ...byproductsOf(info)]) unwanted.add(each);
  }
  for (const [name, info] of files) {
    const [original = name] = asCopy(name, info) ?? [];
    if (unwanted.has(name) || unwanted.has(original)) files.delete(name);
  }
  return files;
}
