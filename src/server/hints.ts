import { hintFor, withoutFallbackFonts, type Hint } from '../manifest/hint.js';
import type { Asset } from '../manifest/types.js';
import type { PageAsset } from './page-asset.js';

/** A hint, which a declaration can give another relation and a media query. */
export interface PageHint extends Omit<Hint, 'rel'> {
  rel: string;
  media?: string;
}

type PageFile = PageAsset & Asset;

/** The link that gets a file, or its connection, ready early. */
export function hintOf(file: PageFile): PageHint | undefined {
  const { href, rel = '', crossorigin, media } = file;
  if (file.type === 'worker') return undefined;
  if (/^(preconnect|dns-prefetch|prefetch)$/.test(rel)) return { rel, href, crossorigin };
  // Icons, Less sources and alternate stylesheets are not fetched in a way that reuses a preload.
  if (!/^(|stylesheet|preload|modulepreload)$/.test(rel)) return undefined;
  const hint = hintFor(file);
  return hint && { ...hint, media };
}

const isFile = (asset: PageAsset): asset is PageFile =>
  asset.href !== undefined && !/^(data|blob):/i.test(asset.href);

/** Each asset that has a hint, with that hint. */
export function hintsOf(assets: PageAsset[]): [PageAsset, PageHint][] {
  const hints = new Map<string, [PageAsset, PageHint]>();
  for (const file of withoutFallbackFonts(assets.filter(isFile))) {
    const hint = hintOf(file);
    if (hint) hints.set(`${hint.href} ${hint.rel}`, [file, hint]);
  }
  return [...hints.values()];
}
