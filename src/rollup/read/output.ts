import type { OutputBundle } from 'rollup';
import { typeOf } from '../../manifest/file-type.js';
import type { Platform } from '../platform.js';
import { finalChunks, type Chunks } from './chunks.js';
import { contentsOf, type Contents } from './contents.js';
import { digestsByFile, digestsIn } from './digests.js';
import { readPage, type Page, type PageText } from './pages.js';
import { createLocator, type Locator } from './urls.js';

/** An output, as far as it is known. Before hashing it has chunks alone. */
export interface Output {
  chunks: Chunks;
  contents?: Contents;
  locate?: Locator;
  commonStyle?: string;
  pages?: Page[];
}

/** A bundle at one moment. It is quick to take, since other plugins mostly leave it as it is. */
export interface Snapshot {
  contents: Contents;
  /** By file name. */
  digests: Map<string, string>;
  /** Two snapshots with the same key give the same manifest, but for its digests. */
  key: string;
  toOutput(): Output;
}

export function snapshotOf(
  bundle: OutputBundle,
  texts: PageText[],
  rendered: Chunks,
  platform: Platform,
): Snapshot {
  const contents = contentsOf(bundle, platform);
  const locate = createLocator(platform, contents);
  const pages = texts.map((text) => readPage(text, locate, platform));
  const names = contents.names();
  // Where a server writes the pages, digests are in Vite's manifest and in the entries' code.
  const tables = names.filter((name) => {
    const file = bundle[name]!;
    return file.type === 'chunk' ? file.isEntry : /(^|\/)manifest\.json$/.test(name);
  });
  const taken = digestsIn([...pages.flatMap((p) => p.digestTexts), ...tables.map(contents.textOf)]);
  const requests = pages.map(({ name, files, hasImportMap }) => [name, files, hasImportMap]);
  return {
    contents,
    digests: digestsByFile(taken, contents),
    key: JSON.stringify([requests, names.filter(typeOf)]),
    toOutput: () => ({
      chunks: finalChunks(rendered, bundle),
      contents,
      locate,
      commonStyle: platform.commonStyleIn?.(bundle),
      pages,
    }),
  };
}
