import { createLookup } from './lookup.js';
import { createMiddleware } from './middleware.js';
import { checkAssetsOptions } from './options.js';
import { RequestPage } from './page.js';
import type { Assets, AssetsOptions } from './types.js';

export type { Asset, Manifest } from '../manifest/types.js';
export type * from './declared/types.js';
export type { PageAsset } from './page-asset.js';
export type * from './types.js';

/**
 * Answers which files a URL needs, from a build's manifest, from declarations, or from both.
 * Throws if either is missing or invalid.
 */
export function createAssets(options: AssetsOptions): Assets {
  checkAssetsOptions(options);
  const lookup = createLookup({ ...options });
  return {
    for: (url, pageOptions) => new RequestPage(lookup, String(url), pageOptions?.nonce),
    middleware: (middlewareOptions = {}) => createMiddleware(lookup, middlewareOptions),
  };
}
