import type { Asset } from '../manifest/types.js';

/** A file or snippet of a page. It has either `href` or `code`. */
export interface PageAsset extends Omit<Asset, 'href'> {
  /** The file's public URL. */
  href?: string;
  /** The text of an inline script or style. */
  code?: string;
  /** The groups by which `tags()` can select it. */
  group?: string[];
  /** Heavier assets come later. The default is 0. */
  weight?: number;
  /** The media query under which it applies. */
  media?: string;
  /** Present when it is rendered as a `<link>` with this relation. */
  rel?: string;
  /** Whether the script runs once the document is parsed. */
  defer?: boolean;
  /** Whether the script runs as soon as it has arrived. */
  async?: boolean;
  /** Further attributes of its tag. */
  attributes?: Record<string, string | number | boolean>;
}
