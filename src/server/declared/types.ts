import type { PageAsset } from '../page-asset.js';

/** The types that a declared asset can have. `link` is any other `<link>`, such as a preconnect. */
export type DeclaredType =
  'script' | 'style' | 'image' | 'font' | 'fetch' | 'track' | 'worker' | 'link';

/**
 * How a URL changes with its file: `mtime` and `hash` add a query from the file under `root`, and
 * `version` goes into the file's name.
 */
export type Bust = 'mtime' | 'hash' | 'version' | false;

/** A file, with `href`, or a snippet, with `code` and `type`. */
export interface DeclaredAsset {
  /** The file's URL. */
  href?: string;
  /** The text of an inline script or style. */
  code?: string;
  /** By default, what the extension or `rel` says. */
  type?: DeclaredType;
  /** The groups by which `tags()` selects it and `inherit` excludes it. */
  group?: string | string[];
  /** Heavier assets come later. The default, and the weight of built files, is 0. */
  weight?: number;
  /** The media query under which it applies, such as `print`. */
  media?: string;
  /** Renders it as a `<link>` with this relation, such as `preconnect` or `stylesheet/less`. */
  rel?: string;
  /** Its cache busting, in place of the top-level `bust`. */
  bust?: Bust;
  /** The page templates that it is limited to (`true`) or kept from (`false`). */
  templates?: Record<string, boolean>;
  /** In `*`: it also reaches vertical routes. */
  global?: boolean;
  /** The script is an ES module. By default, true for `.mjs`. */
  module?: boolean;
  /** The script runs once the document is parsed, in order with the built scripts. */
  defer?: boolean;
  /** The script runs as soon as it has arrived. */
  async?: boolean;
  /** The request's CORS mode. `true` is `anonymous`. */
  crossorigin?: 'anonymous' | 'use-credentials' | boolean;
  /** The file's subresource integrity digest. */
  integrity?: string;
  /** Further attributes of its tag, such as `data-domain`. */
  attributes?: Record<string, string | number | boolean>;
}

/** A route to inherit from, in part. */
export interface Inheritance {
  /** `parent`, `default` or a route's pattern. */
  from: string;
  /** Only assets of these types. */
  types?: DeclaredType | DeclaredType[];
  /** No assets of these groups. */
  exclude?: string | string[];
}

/** What the pages of one pattern get. */
export interface RouteDeclaration {
  /** Its own files and snippets. A string is an `href`. */
  assets?: (string | DeclaredAsset)[];
  /** The routes whose assets and data come before its own. `false` turns `cascade` off for it. */
  inherit?: string | Inheritance | (string | Inheritance)[] | false;
  /** Makes it a new root: nothing from above, and from `*` only the assets marked `global`. */
  vertical?: boolean;
  /** Values for `page.get()`. Along inheritance, objects are merged and arrays joined. */
  data?: Record<string, unknown>;
}

/** What a transform knows about the request. */
export interface TransformContext {
  /** The URL as it was given. */
  url: string;
  /** The page's `pattern`. */
  pattern: string | undefined;
  /** Whether the page has each template. */
  templates: Record<string, boolean>;
}

/** Changes a page's final list of assets. It gets copies. */
export type Transform = (
  assets: PageAsset[],
  context: TransformContext,
) => (PageAsset | DeclaredAsset | string)[];

/** Values for `{{name}}`. Nested ones are read as `{{a.b}}`. */
export interface Variables {
  [name: string]: string | number | boolean | Variables;
}

/** The files that no bundler knows, by route. */
export interface Declarations {
  /** The JSON Schema, for editors. */
  $schema?: string;
  /** The site's version, for `bust: version` and `{{version}}`. */
  version?: string | number;
  /** Values for `{{name}}` in assets and data. */
  vars?: Variables;
  /** Every route inherits its parent. */
  cascade?: boolean;
  /** The folder that is served as `/`, from the file's folder or else the working directory. */
  root?: string;
  /** The cache busting of the site's own files. */
  bust?: Bust;
  /** Kinds of page, each told by a regular expression or a function of the decoded path. */
  templates?: Record<string, string | RegExp | ((path: string) => unknown)>;
  /** Functions for `{{name argument}}`. Each argument is a variable or quoted text. */
  helpers?: Record<string, (...values: string[]) => string | number>;
  /** Functions that change each page's list, after all else. */
  transform?: Transform | Transform[];
  /** By pattern. `*` is for every page, and `default` for those that match nothing else. */
  routes?: Record<string, RouteDeclaration | null>;
}
