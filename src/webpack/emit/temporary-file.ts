import type { Compilation } from 'webpack';
import { TEMPORARY_PREFIX, textOf } from '../read/output-files.js';

let count = 0;

/** Adds a JSON file to the output. `minimized` keeps minimizers that know JSON away from it. */
export function emitJson(compilation: Compilation, name: string, json: string): void {
  const { RawSource } = compilation.compiler.webpack.sources;
  compilation.emitAsset(name, new RawSource(json), { minimized: true });
}

/**
 * Leaves JSON text among the output files, so that `realContentHash` corrects the file names in it
 * as it renames those files. The function that this gives takes the text out again.
 */
export function addTemporaryFile(compilation: Compilation, json: string): () => string {
  const name = `${TEMPORARY_PREFIX}${count++}.json`;
  emitJson(compilation, name, json);
  return () => {
    if (!compilation.getAsset(name)) return json;
    const text = textOf(compilation, name);
    compilation.deleteAsset(name);
    return text;
  };
}
