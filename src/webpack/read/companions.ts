import type { Chunk, Compilation } from 'webpack';
import { append } from '../../core/lists.js';
import type { ChunkGroup, Site } from './import-sites.js';
import type { RuntimeFacts } from './runtime-facts.js';

/** The sites whose chunks the browser fetches, unasked, together with each chunk. */
export function companionsByChunk(
  { chunkGraph }: Compilation,
  sites: Iterable<Site>,
  preloads: RuntimeFacts['preloads'],
): Map<Chunk, Site[]> {
  const isPreloadedBy = ({ id }: Chunk, { chunks }: ChunkGroup): boolean =>
    chunks.every((chunk) => preloads.get(String(id))?.includes(String(chunk.id)));
  const companions = new Map<Chunk, Site[]>();
  for (const site of sites) {
    const isKnown = site.kind !== 'import' || site.preload;
    if (!site.group || (!isKnown && preloads.size === 0)) continue;
    for (const chunk of chunkGraph.getModuleChunks(site.holder)) {
      if (!isKnown && !isPreloadedBy(chunk, site.group)) continue;
      append(companions, chunk, site);
    }
  }
  return companions;
}
