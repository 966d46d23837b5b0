import type { OutputBundle } from 'rollup';

/** The kind of file that a URL is written in, and its name. */
export interface Referrer {
  type: 'html' | 'js' | 'css';
  name: string;
}

/** What Vite adds to an output. Rollup's has a root and a base, and nothing else. */
export interface Platform {
  root: string;
  /** The public path of the output folder. */
  base: string;
  /** The code that takes the place of each global, such as `import.meta.env.BASE_URL`. */
  defines?: Record<string, string>;
  /** Whether stylesheets are requested with `crossorigin`. */
  hasCorsStyles?: boolean;
  /** Whether a chunk's hash leaves out the hashes of the chunks that it imports. */
  hasImportMap?: boolean;
  /** The files that are copied into the output beside the bundle, with their absolute paths. */
  copied?: Map<string, string>;
  /** A file's URL, if it is not under the base. */
  urlOf?(name: string, referrer: Referrer): string | undefined;
  /** The stylesheet that every page loads and no chunk lists. */
  commonStyleIn?(bundle: OutputBundle): string | undefined;
  /** What a module gives to the manifest without it showing in a chunk's code or file names. */
  hiddenInputOf?(id: string): string | undefined;
}
