import type { Chunk, Compilation } from 'webpack';
import { append } from '../../core/lists.js';
import { NAME } from './problems.js';

/**
 * The runtime's functions from a chunk id to a file name, by the name of their runtime module, each
 * with the table in which an integrity plugin keeps the digests of those files.
 */
export const LOOKUPS = [
  { type: 'script', module: /get javascript chunk filename/, property: 'u', digests: 'sriHashes' },
  {
    type: 'style',
    module: /get mini-css chunk filename/,
    property: 'miniCssF',
    digests: 'sriExtractCssHashes',
  },
  { type: 'style', module: /get css chunk filename/, property: 'k', digests: 'sriCssHashes' },
] as const;

/** What only a compilation's runtime modules tell. */
export class RuntimeFacts {
  /** The indexes in `LOOKUPS` of the functions that each runtime chunk has, by its name. */
  lookups = new Map<Chunk['name'], number[]>();
  /** Under Rspack, which shows no magic comments: the ids of the chunks that each id preloads. */
  readonly preloads = new Map<string, string[]>();

  /** Before the runtime modules are added. For this, Rspack makes the code of each a second time. */
  listenTo(compilation: Compilation): void {
    compilation.hooks.runtimeModule.tap(NAME, (module, chunk) => {
      const name = module.name.replaceAll('_', ' ');
      const index = LOOKUPS.findIndex((lookup) => lookup.module.test(name));
      if (index !== -1) append(this.lookups, chunk.name, index);
      if (module.name === 'chunk_preload_trigger') {
        this.readPreloads(String((module.source as unknown as { source?: unknown })?.source));
      }
    });
  }

  private readPreloads(code: string): void {
    const table = /= (\{".*\]\});?$/m.exec(code)?.[1] ?? '{}';
    for (const [id, ids] of Object.entries(JSON.parse(table) as Record<string, unknown[]>)) {
      this.preloads.set(id, ids.map(String));
    }
  }
}
