import type { Asset } from '../../manifest/types.js';

// With `void`, a callback that is declared to return nothing on some paths fits.
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type
export type Nothing = false | null | undefined | void | '' | 0;

/** A lazy layout that the router loads beside its pages. */
export interface Layout {
  /** Every route at or under this prefix gets the layout's files. */
  layout: string;
  /** Narrows that to the pages in this folder, given as an absolute path or from the project root. */
  folder?: string;
}

/** A pattern, a layout, several of them, or a falsy value to leave the import out. */
export type RouteValue = string | Layout | readonly (string | Layout)[] | Nothing;

/** What a `routes` function learns about an import under webpack and Rspack. */
export interface RequestContext {
  /** The absolute path of the imported file. */
  file: string;
  /** The absolute path of the file that holds the `import()`. */
  importer: string;
}

/** What a `routes` function learns about an import or entry under Rollup and Vite. */
export interface FileContext {
  /** The text in `import()`. An entry has none. */
  request: string | undefined;
  /** The absolute path of the file that holds the `import()`. An entry has none. */
  importer: string | undefined;
  /** Whether this is an entry. Only Rollup asks about those. */
  entry: boolean;
}

export interface HtmlOptions {
  /** The path that the app is served under, such as `/shop`. */
  base?: string;
  /** Set for routers that keep the path in the fragment: `#/path`. */
  hash?: boolean;
  /** The script's Content Security Policy nonce, or a placeholder that your server replaces. */
  nonce?: string;
}

/** What cannot be found in an app's code. */
export interface RouterOptions {
  /** Files that hold more route tables, as absolute paths or from the project root. */
  files?: string | readonly string[];
  /** The router's base, such as `/shop`, where it is known only at run time. */
  base?: string;
  /** Whether the router keeps the path in the fragment, where that is known only at run time. */
  hash?: boolean;
}

/** A number of bytes, or text such as `'170 kB'`. */
export type Size = string | number;

/** A plain size is an error limit. */
export type Budget = Size | { warn?: Size; error?: Size };

/** The options that mean the same under every bundler. */
export interface CommonOptions {
  /**
   * Reads the routes from the app's own router: React Router, Vue Router, TanStack Router, Angular's
   * router or Solid Router. `routes` then adds to what was read.
   * @default true without `routes`, and false with it
   */
  router?: boolean | RouterOptions;
  /**
   * For multi-page builds: the pattern or patterns that each entry serves, or `false` to leave it
   * out. An entry that is not named belongs to `'*'`.
   * @example { admin: '/admin/*?', 'service-worker': false }
   */
  entries?: Record<string, string | readonly string[] | false>;
  /**
   * Gives each file its `type`, or a falsy value to leave it out. A function gets the public URL
   * under webpack and Rspack, and the file name under Rollup and Vite. An object may be keyed by
   * either. By default, scripts, styles, images and fonts are known by their extensions.
   */
  assets?: ((file: string) => string | Nothing) | Record<string, string | Nothing>;
  /** Rewrites the list of each pattern. It runs before `headers`, which gets its result. */
  format?: (assets: Asset[], pattern: string) => unknown[] | Nothing;
  /**
   * Turns each entry into `{ files, headers }`. `true` gives each pattern a Link header that
   * preloads its files; a function gives your own headers.
   * @default false
   */
  headers?:
    | boolean
    | ((assets: Asset[], pattern: string, filemap: Record<string, Asset[]>) => unknown[] | Nothing);
  /**
   * Overrules which fonts and images get hints: all, none, those whose URL fits a RegExp, or those
   * for which a function gives a truthy value. The others are listed with `preload: false`.
   */
  preload?: boolean | RegExp | ((asset: Asset, pattern: string) => unknown);
  /**
   * Puts the files and headers of `'*'` into every route, and drops that key.
   * @default false
   */
  merge?: boolean;
  /**
   * Orders the patterns so that none hides a narrower one.
   * @default true
   */
  sort?: boolean;
  /**
   * The manifest's name in the output folder, or a falsy value for no file.
   * @default 'manifest.json' under webpack and Rspack, 'rmanifest.json' under Rollup and Vite
   */
  filename?: string | false | null;
  /**
   * Writes the file without white space.
   * @default false
   */
  minify?: boolean;
  /**
   * Sets `window.__rmanifest` before the app's first module runs.
   * @default true
   */
  inline?: boolean;
  /** The prefix of each `href`. By default it is the bundler's. */
  publicPath?: string;
  /**
   * Puts a small script in each page's head that preloads the current URL's route beside the entry.
   * @default false
   */
  html?: boolean | HtmlOptions;
  /**
   * Limits on the gzip size of the scripts and styles of a cold load, by pattern. A wildcard
   * pattern covers several routes, and the narrowest key applies.
   * @example { '*': '170 kB', '/admin/*': { warn: '250 kB', error: '300 kB' } }
   */
  budgets?: Record<string, Budget>;
}

export interface Options<Context> extends CommonOptions {
  /**
   * Maps each `import()` to a route pattern, an array of patterns, `{ layout: '/prefix' }`, or a
   * falsy value to leave it out. An object is keyed by the `import()` text or by any module's path
   * from the project root. A function gets the `import()` text under webpack and Rspack, and the
   * target's absolute path under Rollup and Vite.
   * @example { './pages/Home': '/', 'src/pages/Post.js': '/blog/:slug' }
   */
  routes?: Record<string, RouteValue> | ((source: string, context: Context) => RouteValue);
}

/** Bundlers differ in what callbacks get, since the packages that we replace do. */
export type Bundler = 'webpack' | 'rollup' | 'vite';

/** Valid options with their defaults filled in. */
export interface Settings extends Options<RequestContext | FileContext> {
  bundler: Bundler;
  routes: NonNullable<Options<RequestContext | FileContext>['routes']>;
  /** Absent unless the router is to be read. */
  router?: RouterOptions;
  filename: string | false;
  /** Whether the user chose `filename`. The default one gives way to a file of theirs. */
  hasOwnFilename: boolean;
  sort: boolean;
  inline: boolean;
  html: HtmlOptions | false;
}
