import type { Asset, Manifest } from '../manifest/types.js';
import type { Declarations, DeclaredAsset } from './declared/types.js';
import type { PageAsset } from './page-asset.js';

/** Where the files come from. Give `manifest`, `declare` or both. */
export interface AssetsOptions {
  /** A build's route manifest, or the path of its file, which is read again when it changes. */
  manifest?: Manifest | string | URL;
  /** Files that no bundler knows: an object, or the path of a JSON or YAML file. */
  declare?: Declarations | string | URL;
  /** The path that the app is served under, such as `/shop`. Patterns are matched below it. */
  base?: string;
  /** Put before each `href` that does not name its own origin: a CDN's URL, or a path. */
  publicPath?: string;
  /**
   * Narrows the fonts and images that get hints: to none, to those whose URL fits a RegExp, or to
   * those for which a function gives a truthy value. It cannot add one that the build ruled out.
   */
  preload?: boolean | RegExp | ((asset: Asset, pattern: string) => unknown);
  /** The app keeps its route in the URL's fragment, so every URL gets only the manifest's `*`. */
  hash?: boolean;
  /** The server's own template has an import map, before which no module may load. */
  importMap?: boolean;
}

/** What `tags()` renders, and how. */
export interface TagsOptions {
  /** Only the assets in one of these groups. The manifest's files are in the group `built`. */
  group?: string | string[];
  /** Only the assets of one of these types, such as `style` or `script`. */
  type?: string | string[];
  /** The Content Security Policy nonce of this response. */
  nonce?: string;
  /** Put before each tag but the first: a number of spaces, or the text itself. */
  indent?: number | string;
  /** Render only the links that load the files early, for a page that has its own tags. */
  hints?: boolean;
}

/** What one request's URL needs. Nothing done to it reaches another request. */
export interface Page {
  /** The manifest's pattern that matches, or else the declared one. */
  readonly pattern: string | undefined;
  /** The decoded values of the pattern's parameters. A wildcard's is under `*`. */
  readonly params: Record<string, string>;
  /** The page's files and snippets, in order, each once. */
  readonly files: PageAsset[];
  /** The page's hints as values for a Link header, one link each. */
  readonly links: string[];
  /** The HTML of the page's stylesheets and scripts, a tag a line. */
  tags(options?: TagsOptions): string;
  /** Adds a file or snippet to this page only. */
  add(asset: string | DeclaredAsset): Page;
  /** The declared `data` at a path such as `'meta.title'`, or all of it. */
  get<T = unknown>(path?: string): T | undefined;
}

/** How the middleware sends hints. */
export interface MiddlewareOptions {
  /** `true` sends a 103 Early Hints response over HTTP/2 or later; `'always'` also over HTTP/1.1. */
  earlyHints?: boolean | 'always';
  /** The most bytes in the Link header. Whole links are dropped, images first. Default: 2,000. */
  maxBytes?: number;
}

/** The part of a request of Express, `http` or `http2` that the middleware reads. */
export interface MiddlewareRequest {
  method?: string;
  url?: string;
  originalUrl?: string;
  httpVersion: string;
  headers: Record<string, string | string[] | undefined>;
}

/** A response of Express, `http` or `http2`. */
export interface MiddlewareResponse {
  readonly headersSent: boolean;
  /** Gets the page as `assets`. It is created if the server has none. */
  locals?: Record<string, unknown>;
}

/** A Connect-style middleware. Without a framework, `next` may be left out. */
export type Middleware = (
  request: MiddlewareRequest,
  response: MiddlewareResponse,
  next?: () => void,
) => void;

/** The files of a site, by URL. */
export interface Assets {
  /** The page for a path or a full URL. `nonce` goes on its tags, and on its links for code. */
  for(url: string | URL, options?: { nonce?: string }): Page;
  /** Sets `res.locals.assets` to the page, and sends its hints and headers with each document. */
  middleware(options?: MiddlewareOptions): Middleware;
}
