import type { Asset } from '../manifest/types.js';
import { isHintOnly, relationOf } from './hints.js';
import type { PageAsset } from './page-asset.js';

/** One mention of an asset: in the manifest, in a declaration or in `page.add()`. */
export interface Listing {
  /** The same for each mention of one asset, whatever its cache busting. */
  key: string;
  asset: PageAsset;
  /** The pattern that lists it, unless the app's code has added it. */
  pattern?: string;
  /** The asset as the manifest has it, without the settings that built files imply. */
  built?: Asset;
  /** Whether it passes from `*` into vertical routes. */
  global?: boolean;
  /** The page templates that it is limited to (`true`) or kept from (`false`). */
  templates?: Record<string, boolean>;
}

/** A preconnect, a preload and a stylesheet may have one URL and are still three things. */
export const keyOf = ({ href, rel = 'stylesheet', crossorigin, type, code }: PageAsset): string =>
  href === undefined ? `<${type}>${code}` : `${href} ${relationOf({ rel, crossorigin })}`;

function override(first: Listing, later: Listing): Listing {
  if (later.built) return first;
  const asset = { ...first.asset, ...later.asset };
  // The bundler's runtime, and other pages, ask for the file under its first URL.
  if (asset.href) asset.href = first.asset.href;
  return { key: first.key, asset, pattern: first.pattern };
}

/** A preload or prefetch of a file that a tag loads must have that tag's cache busting. */
function withTagUrl(listing: Listing, byKey: Map<string, Listing>): Listing {
  const { asset } = listing;
  if (!asset.rel || !isHintOnly(asset)) return listing;
  const tag = byKey.get(keyOf({ ...asset, rel: undefined }));
  return tag ? { ...listing, asset: { ...asset, href: tag.asset.href } } : listing;
}

/** Each asset once, lightest first. A later mention changes the settings of the first. */
export function arrange(listings: Listing[]): Listing[] {
  const byKey = new Map<string, Listing>();
  for (const listing of listings) {
    const first = byKey.get(listing.key);
    byKey.set(listing.key, first ? override(first, listing) : listing);
  }
  return [...byKey.values()]
    .map((listing) => withTagUrl(listing, byKey))
    .sort((a, b) => (a.asset.weight ?? 0) - (b.asset.weight ?? 0));
}

/** A copy that the app's code may change. */
export function copyAsset(asset: PageAsset): PageAsset {
  const copy = { ...asset };
  if (Array.isArray(asset.group)) copy.group = [...asset.group];
  if (asset.attributes) copy.attributes = { ...asset.attributes };
  return copy;
}
