import type { Compilation } from 'webpack';
import { pairedUp } from '../../core/lists.js';
import type { RouteFiles } from '../../core/output/route-files.js';
import { addTemporaryFile } from './temporary-file.js';
import type { OutputFiles } from '../read/output-files.js';
import type { UpdateNames } from '../embed/rename-entry.js';
import { isDeveloping } from '../watch/last-build.js';

/**
 * Follows the listed files through `realContentHash`. The function that this gives, called after
 * that stage, maps each name to its final one.
 */
export function trackNames(
  compilation: Compilation,
  listed: string[],
  output: OutputFiles,
  updateNames: UpdateNames,
): () => Map<string, string> {
  // A stylesheet may name a file with a query of its own, which is then no output file's name.
  const names = listed.filter((name) => output.has(name));
  if (isDeveloping(compilation) && !compilation.options.optimization.realContentHash) {
    return () => pairedUp(names, names.map(updateNames));
  }
  const takeTemporary = addTemporaryFile(compilation, updateNames(JSON.stringify(names)));
  return () => pairedUp(names, JSON.parse(takeTemporary()) as string[]);
}

/** The same lists under other names. */
export const withNames = (routes: RouteFiles, rename: (name: string) => string): RouteFiles =>
  new Map(
    [...routes].map(([pattern, files]) => [
      pattern,
      files.map(({ name, asset }) => ({ name: rename(name), asset })),
    ]),
  );
