import type { OutputBundle } from 'rollup';
import { textOf } from '../read/contents.js';
import { withNewDigests } from '../read/digests.js';

/** Keeps the digests in a bundle's pages and JSON files true of a chunk whose code has changed. */
export function updateDigests(bundle: OutputBundle, before: string, after: string): void {
  for (const name of Object.keys(bundle).filter((key) => /\.(html?|json)$/.test(key))) {
    const file = bundle[name]!;
    if (file.type !== 'asset') continue;
    const text = textOf(file.source);
    const changed = withNewDigests(text, before, after);
    if (changed !== text) file.source = changed;
  }
}
