import type { OutputBundle } from 'rollup';
import type { Chunk, Chunks } from './read/chunks.js';
import type { Contents } from './read/contents.js';
import type { Referrer } from './read/urls.js';

/** Files that a chunk's code names, of which the bundler keeps no record. */
export interface Unrecorded {
  certain: string[];
  /** These count only if the code spells their names. */
  possible: string[];
}

/** What Vite adds to an output. Rollup's has a root, a base and inputs, and nothing else. */
export interface Platform {
  root: string;
  /** The public path of the output folder. */
  base: string;
  /** The code that takes the place of each global, such as `import.meta.env.BASE_URL`. */
  defines?: Record<string, string>;
  /** Whether stylesheets are requested with `crossorigin`. */
  hasCorsStyles?: boolean;
  /** Whether chunks find each other through an import map, and so do not hash each other's names. */
  hasImportMap?: boolean;
  /** The files that are copied into the output beside the bundle, with their absolute paths. */
  copied?: Map<string, string>;
  /** The ids of the entries that the user lists. */
  inputs: Set<string>;
  /** A file's URL as a referrer requests it. It is set only where not all are under the base. */
  urlOf?(name: string, referrer: Referrer): string | undefined;
  /** Which of the scripts that an `import()` in `importer` needs are preloaded before it. */
  preloadedOf?(scripts: string[], importer: string): string[];
  /** The stylesheet that every page loads and no chunk lists. */
  commonStyleIn?(bundle: OutputBundle): string | undefined;
  unrecordedIn?(chunk: Chunk, contents: Contents): Unrecorded | undefined;
  /** What the manifest depends on without it showing in a chunk's code or file names. */
  hiddenInputsOf?(chunks: Chunks): unknown;
}
