import type { Chunk, Compilation, Entrypoint } from 'webpack';
import type { Settings } from '../../core/options/types.js';
import { publicPathOf } from './public-path.js';

/** Module Federation's `remoteEntry.js`, which another app loads, and a worker's script. */
function isNoPageEntry({ chunkGraph }: Compilation, entrypoint: Entrypoint): boolean {
  const chunk = entrypoint.getEntrypointChunk();
  return (
    chunk.getEntryOptions()?.chunkLoading === 'import-scripts' ||
    [...chunkGraph.getChunkEntryModulesIterable(chunk)].some((module) =>
      /^(\w+ )?container entry /.test(module.identifier()),
    )
  );
}

/** The `entries` option, with `false` for each entry that no page loads and that it does not name. */
export function entriesOption(compilation: Compilation, settings: Settings): Settings['entries'] {
  const leftOut = [...compilation.entrypoints]
    .filter(([, entrypoint]) => isNoPageEntry(compilation, entrypoint))
    .map(([name]) => [name, false] as const);
  return { ...Object.fromEntries(leftOut), ...settings.entries };
}

/** The runtime chunks of the entries that are not left out. */
export function carriersOf(compilation: Compilation, settings: Settings): Set<Chunk | null> {
  const entries = new Map(Object.entries(entriesOption(compilation, settings)!));
  return new Set(
    [...compilation.entrypoints]
      .filter(([name]) => [entries.get(name) ?? '*'].flat().some(Boolean))
      .map(([, entrypoint]) => entrypoint.getRuntimeChunk()),
  );
}

/** The public path that a runtime chunk has from its entry. Rspack keeps it in the config alone. */
export function ownPublicPath(compilation: Compilation, runtime: Chunk | null): string | undefined {
  const { entry } = compilation.options;
  const options = runtime?.getEntryOptions();
  const configured = typeof entry === 'function' ? undefined : entry[options?.name ?? ''];
  const own = options?.publicPath ?? configured?.publicPath;
  return own === undefined ? undefined : publicPathOf(compilation, own);
}
