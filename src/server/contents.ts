import type { Asset } from '../manifest/types.js';
import { isImportMap, isModule } from './hints.js';
import { fitLinks, linksOf, newLinks, SEPARATOR, type Link } from './links.js';
import { copyAsset, type Listing } from './listing.js';
import type { PageAsset } from './page-asset.js';
import type { AssetsOptions } from './types.js';

interface HintOptions extends Pick<AssetsOptions, 'preload' | 'importMap'> {
  /** The page's pattern. */
  pattern: string | undefined;
}

/** Whether the `preload` option lets an asset keep its hint. */
function mayPreload(listing: Listing, { preload = true, pattern = '*' }: HintOptions): boolean {
  const { asset, built = asset } = listing;
  if (preload === true || asset.rel || !/^(font|image)$/.test(asset.type)) return true;
  if (typeof preload === 'function') {
    return Boolean(preload(copyAsset(built) as Asset, listing.pattern ?? pattern));
  }
  // Unlike `test`, `search` does not carry a `g` flag's position over to the next file.
  return preload && asset.href!.search(preload) !== -1;
}

/** The assets, marked with what the options and the rest of the page mean for their hints. */
function assetsOf(listings: Listing[], options: HintOptions): PageAsset[] {
  const hasImportMap =
    options.importMap || listings.some(({ asset }) => asset.importMap || isImportMap(asset));
  return listings.map((listing) => {
    const { asset } = listing;
    if (hasImportMap && isModule(asset)) return { ...asset, importMap: true };
    return asset.preload === false || mayPreload(listing, options)
      ? asset
      : { ...asset, preload: false };
  });
}

/** A page's assets in their final order. Requests share one unless the app's code has a say. */
export class Contents {
  readonly assets: PageAsset[];
  #links?: Link[];
  #header?: { maxBytes: number; value: string };

  constructor(
    readonly listings: Listing[],
    private readonly customLinks: Link[],
    options: HintOptions,
  ) {
    this.assets = assetsOf(listings, options);
  }

  get links(): Link[] {
    return (this.#links ??= newLinks([...linksOf(this.assets), ...this.customLinks], []));
  }

  /** The value of a Link header that has no other links. */
  linkHeader(maxBytes: number): string {
    if (this.#header?.maxBytes !== maxBytes) {
      this.#header = { maxBytes, value: fitLinks(this.links, maxBytes).join(SEPARATOR) };
    }
    return this.#header.value;
  }
}
