import type { BuildEntry } from '../../core/graph.js';
import type { Settings } from '../../core/options/types.js';
import { fromRoot } from '../../core/plan/routes-option.js';
import type { Platform } from '../platform.js';
import type { Chunk, Chunks } from './chunks.js';
import { splitId } from './import-sites.js';

const moduleOf = ({ facade, moduleIds }: Chunk): string | null =>
  facade ?? moduleIds.at(-1) ?? null;

export interface Entries {
  /** Those that a page starts with, each with its chunk and the id of its module. */
  ofPages: { entry: BuildEntry; chunk: Chunk; id: string | null }[];
  /** The rest, which another app's page may load, as with Module Federation. */
  others: Chunk[];
}

/**
 * To the bundler, each chunk that a plugin emits is an entry: a worker, a federation container, the
 * modules that it exposes. Those are left out, unless the `entries` option names them.
 */
export function readEntries(
  chunks: Chunks,
  { root, inputs }: Platform,
  { entries: named = {}, bundler, routes }: Settings,
): Entries {
  const referred = new Set([...chunks.values()].flatMap((chunk) => chunk.referred));
  const all = [...chunks.values()].filter((c) => c.entryName !== undefined && !referred.has(c.key));
  const isInput = (chunk: Chunk): boolean =>
    [chunk.facade, ...chunk.moduleIds].some((id) => inputs.has(id!));
  // Under Rollup `routes` answers for each entry, but a container's modules are never a page's.
  const isAsked = bundler === 'rollup' && routes && !all.some(({ isContainer }) => isContainer);
  const goesByInputs = !isAsked && all.some(isInput);
  const ofPages = all.filter(
    (chunk) =>
      Object.hasOwn(named, chunk.entryName!) ||
      (!chunk.isContainer && (!goesByInputs || isInput(chunk))),
  );

  const names = ofPages.map(({ entryName }) => entryName!);
  return {
    ofPages: ofPages.map((chunk, index) => {
      const [id, own] = [moduleOf(chunk), names[index]!];
      const { file } = splitId(id ?? own);
      // In an `input` array, `index.html` and `admin/index.html` are both named "index".
      const isShared = names.indexOf(own) !== names.lastIndexOf(own);
      const name = isShared ? fromRoot(root, file).replace(/\.\w+$/, '') : own;
      return { entry: { name, file, files: [] }, chunk, id };
    }),
    others: all.filter((chunk) => !ofPages.includes(chunk)),
  };
}
