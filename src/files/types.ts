/* eslint-disable @typescript-eslint/no-explicit-any --
   Users shape the manifest as they like, and the bundlers' own types may not be installed. */

/** File names and their URLs, or whatever `generate` returns. */
export type Manifest = Record<string, any>;

/** The bundler's own `Chunk`. */
export interface FileChunk {
  name?: string | null;
  id?: string | number | null;
  files: ReadonlySet<string>;
  [member: string]: any;
}

/** One file of the build. */
export interface FileDescriptor {
  /** Its key in the manifest. */
  name: string;
  /** Its URL. */
  path: string;
  /** The chunk that it belongs to, if `isChunk` is set. */
  chunk?: FileChunk;
  /** Whether it is a chunk's script or stylesheet. */
  isChunk: boolean;
  /** Whether its chunk is loaded only at the start of an entry. */
  isInitial: boolean;
  /** The opposite of `isChunk`. */
  isAsset: boolean;
  /** Whether it is an imported file, a copied file or a source map. */
  isModuleAsset: boolean;
}

export interface ManifestPluginOptions {
  /**
   * The `processAssets` stage at which the manifest is made. Files added later are not listed.
   * @default Infinity
   */
  assetHookStage?: number;
  /** A folder to put before each key. */
  basePath?: string | false | null;
  /**
   * The manifest's path: absolute, or relative to the output folder.
   * @default 'manifest.json'
   */
  fileName?: string;
  /** Keeps the files for which it returns a truthy value. It runs before `map` and `sort`. */
  filter?: ((file: FileDescriptor, index: number, all: FileDescriptor[]) => unknown) | false | null;
  /**
   * Builds the manifest, in any shape. `entries` has the output names of each entry's files, in
   * load order, and `chunkGraph` is the bundler's.
   */
  generate?:
    | ((
        seed: Manifest,
        files: FileDescriptor[],
        entries: Record<string, string[]>,
        chunkGraph: any,
      ) => Manifest)
    | false
    | null;
  /** Changes each file's descriptor. */
  map?:
    ((file: FileDescriptor, index: number, all: FileDescriptor[]) => FileDescriptor) | false | null;
  /** A folder to put before each URL. By default it is the bundler's, and none under `auto`. */
  publicPath?: string | false | null;
  /**
   * What to remove from each key, or `false` to keep hashes.
   * @default 16 to 32 hexadecimal digits, and a dot after them
   */
  removeKeyHash?: RegExp | string | false | null;
  /** The object that the files are added to. Compilers that share it list each other's files. */
  seed?: Manifest;
  /**
   * Turns the manifest into the file's content.
   * @default JSON, indented by two spaces
   */
  serialize?: (manifest: Manifest) => string | Uint8Array;
  /** Orders the files, as for `Array.prototype.sort`. */
  sort?: ((a: FileDescriptor, b: FileDescriptor) => number) | false | null;
  /**
   * The last extensions of a chunk's file that keep the one before them in its key: `main.js.gz`.
   * @default /^(gz|map)$/i
   */
  transformExtensions?: RegExp;
  /**
   * Keys a named chunk's script by that name alone: `main`, not `main.js`.
   * @default false
   */
  useEntryKeys?: boolean;
  /**
   * Makes the manifest in the compiler's `emit` hook, to list files that plugins add there.
   * @default false
   */
  useLegacyEmit?: boolean;
  /**
   * Writes the manifest to disk even when a dev server keeps the build in memory.
   * @default false
   */
  writeToFileEmit?: boolean;
}
