import type { Asset } from '../manifest/types.js';
import type { AppRoutes } from '../routers/types.js';
import { append } from './lists.js';
import type { CssReference } from './parse/css.js';

/** One output file, and how the load that lists it requests it. */
export interface BuildFile extends Pick<Asset, 'module' | 'crossorigin' | 'integrity'> {
  /** Its name in the output folder, with any query. */
  name: string;
  /** Its URL, where the bundler does not serve it under the build's public path. */
  url?: string;
  /** Set for a worker's scripts, which the page refers to but must not run. */
  worker?: true;
  /**
   * Set for a script or stylesheet of which the code has only the URL, as with `?url` or
   * `new URL()`, and for the files that only such a stylesheet names.
   */
  urlOnly?: true;
  /** Set for a file that is fetched and not yet used, by `modulepreload` or `webpackPreload`. */
  preloadOnly?: true;
  /** Set for a module whose page has an import map, which must be read before any module loads. */
  importMap?: true;
  /** Set where a stylesheet names the file: each way in which it does. */
  inCss?: CssReference[];
}

/** An entry point. */
export interface BuildEntry {
  name: string;
  /** The absolute path of its module, where there is just one. */
  file?: string;
  /** All that it loads at start, in load order, and the files that those refer to. */
  files: BuildFile[];
  /** The public path of the files that it loads lazily, where it is not the build's. */
  publicPath?: string;
}

/** One place where code is loaded lazily. */
export interface LazyImport {
  /** The text in `import()`. Without one, it can be a parent but not a route. */
  request?: string;
  /** Other spellings by which a `routes` object may name it. */
  aliases?: string[];
  /** The absolute path of its target, or the bundler's id for a target that is not a file. */
  file: string;
  /** The query after `file`, which makes it another module. */
  query?: string;
  /** The absolute path of the module that holds it. */
  importer: string;
  /** The loads that bring in its importer through static imports alone. Any one is enough. */
  parents: Load[];
  /** What it loads, in load order, and the files that those refer to. May repeat its parents'. */
  files: BuildFile[];
}

export type Load = BuildEntry | LazyImport;

/** What core knows of a build. Adapters give both lists in the same order on every run. */
export interface BuildGraph {
  /** The absolute path of the project. */
  root: string;
  entries: BuildEntry[];
  imports: LazyImport[];
  /** What the app's router says, where it was read. */
  appRoutes?: AppRoutes;
  /**
   * The loads that bring in a file through static imports alone, for a `routes` key that names an
   * eager page. It is empty if the file is no module of the build.
   */
  loadsOfFile?(file: string): Load[];
  /** A path with its symbolic links followed, or the same path if nothing is there. */
  realPathOf?(path: string): string;
}

export const isEntry = (load: Load): load is BuildEntry => !('parents' in load);

/** Some entries, and all the imports that they lead to. */
export function loadsFrom({ imports }: BuildGraph, entries: BuildEntry[]): Set<Load> {
  const reached = new Set<Load>(entries);
  if (entries.length === 0) return reached;
  const children = new Map<Load, LazyImport[]>();
  imports.forEach((lazy) => lazy.parents.forEach((parent) => append(children, parent, lazy)));
  reached.forEach((load) => children.get(load)?.forEach((child) => reached.add(child)));
  return reached;
}

/** What a load leads to. Several import sites can lead to one target. */
export type Target = BuildEntry | string;

export const targetOf = (load: Load): Target =>
  isEntry(load) ? load : load.file + (load.query ?? '');
