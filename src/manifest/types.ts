/** One file that a route needs. */
export interface Asset {
  /**
   * What the file is: `script`, `style`, `image`, `font`, `worker`, `file` for a script or
   * stylesheet of which the code has only the URL, or what `assets` answered.
   */
  type: string;
  /** The file's public URL. */
  href: string;
  /** Present when the script is loaded as an ES module. */
  module?: true;
  /** Present when the real request is made with this `crossorigin` attribute. */
  crossorigin?: 'anonymous' | 'use-credentials';
  /** Present when the real request is made with this subresource integrity digest. */
  integrity?: string;
  /**
   * `false` for a file that gets no hint. `true` for a font that gets one although its name makes
   * it look like another font's fallback format.
   */
  preload?: boolean;
  /** Present on a module whose page has an import map, before which no module may load. */
  importMap?: true;
  /**
   * Whether a module is one that the page runs at start. It is present only where the pattern
   * suggests otherwise: `true` under a route, and `false` under `*`. It is also `false` for a
   * stylesheet that another imports, and for a chunk that `webpackPreload` only fetches.
   */
  entry?: boolean;
}

/** A route's files, with its headers when the `headers` option is on. */
export type Entry = Asset[] | { files: Asset[]; headers: unknown[] };

/** Route pattern → entry. `*` holds what every URL needs. */
export type Manifest = Record<string, Entry>;

/** What one URL needs. */
export interface Match {
  /** The first pattern that matches, if any does. */
  pattern: string | undefined;
  /** The decoded values of the pattern's parameters. A wildcard's is under `*`. */
  params: Record<string, string>;
  /** The files of `*`, then those of the pattern. */
  files: Asset[];
  /** The headers of `*`, then those of the pattern. */
  headers: unknown[];
}
