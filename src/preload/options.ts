/** A name, or a RegExp that matches names. */
export type Name = string | RegExp;

/** `all` is another spelling of `allChunks`. */
export type IncludeType = 'asyncChunks' | 'initial' | 'allChunks' | 'all' | 'allAssets';

/** Chunks that meet every condition that is given. */
export interface IncludeFilter {
  /** @default 'asyncChunks', or 'allChunks' with `rel: 'auto'` */
  type?: IncludeType;
  /** Only the chunks with these names. */
  chunks?: readonly Name[];
  /** Only the chunks that these entries load. */
  entries?: readonly Name[];
}

/** `preload` and `modulepreload` both give whichever of the two the file's real request reuses. */
export type Rel = 'preload' | 'modulepreload' | 'prefetch' | 'auto' | (string & {});

/** What a callback learns about a file besides its URL. */
export interface HintContext {
  /** The file's name in the output folder. */
  file: string;
  /** Whether the page's entries load the file at start, or refer to it from a file that they do. */
  initial: boolean;
  /** The name of the HTML file that gets the hint. */
  page: string;
}

/** An option that is worked out for each file. Hashes in `href` and `file` are not yet final. */
export type PerFile<T> = (href: string, context: HintContext) => T | false | null | undefined;

/** An origin to connect to early. */
export interface Preconnect {
  /** The origin, such as `https://fonts.example.com`. */
  href: string;
  /** Set it for an origin that serves fonts, modules or other CORS requests. */
  crossorigin?: boolean | 'anonymous' | 'use-credentials';
}

export interface Options {
  /**
   * The kind of hint. `auto` preloads what is initial and prefetches the rest. A function may give
   * a falsy value to leave a file out.
   * @default 'preload'
   */
  rel?: Rel | PerFile<Rel>;
  /**
   * The `as` attribute of preloads. By default, and where a function gives a falsy value, it
   * follows the file's extension.
   */
  as?: string | PerFile<string>;
  /** The `media` attribute of the hints. */
  media?: string | PerFile<string>;
  /**
   * Which of a page's files get a hint: a kind of chunk, chunk names, or a filter.
   * @default 'asyncChunks', or 'allChunks' with `rel: 'auto'`
   * @example ['home', /^admin-/]
   */
  include?: IncludeType | RegExp | readonly Name[] | IncludeFilter;
  /** Only files whose name matches one of these get a hint. */
  fileWhitelist?: readonly RegExp[] | false | null;
  /**
   * Files whose name matches one of these get no hint.
   * @default [/\.map/]
   */
  fileBlacklist?: readonly RegExp[] | false | null;
  /** Only these HTML files get hints. */
  includeHtmlNames?: readonly Name[] | false | null;
  /** These HTML files get no hints. */
  excludeHtmlNames?: readonly Name[] | false | null;
  /**
   * Origins to open a connection to.
   * @example ['https://api.example.com', { href: 'https://fonts.example.com', crossorigin: true }]
   */
  preconnect?: readonly (string | Preconnect)[];
}
