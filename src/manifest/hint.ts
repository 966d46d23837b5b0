import { extensionOf } from './file-type.js';
import type { Asset } from './types.js';

/** The attributes of a link that loads a file early, in such a way that the real load reuses it. */
export interface Hint {
  rel: 'preload' | 'modulepreload';
  href: string;
  /** Absent with `modulepreload`. */
  as?: string;
  crossorigin?: Asset['crossorigin'];
  integrity?: string;
}

/**
 * The `crossorigin` that the real request for a file amounts to. Modules, fonts and `fetch()` are
 * always CORS requests.
 */
export const corsOf = (asset: Asset): Asset['crossorigin'] =>
  asset.crossorigin ??
  (asset.module || ['font', 'fetch'].includes(asset.type) ? 'anonymous' : undefined);

/** The hint for one file, or nothing where a hint would not be reused or could do harm. */
export function hintFor(asset: Asset): Hint | undefined {
  const { type, href, integrity } = asset;
  // A `modulepreload` ahead of an import map makes browsers refuse the map, and Firefox does not
  // reuse any other preload of a module.
  if (asset.preload === false || asset.importMap) return undefined;
  // No preload matches the same-origin mode in which a track without `crossorigin` is requested.
  const isReused =
    type == 'track' ? asset.crossorigin : /^(script|style|font|image|fetch)$/.test(type);
  if (!isReused) return undefined;
  const hint: Hint = asset.module
    ? { rel: 'modulepreload', href }
    : { rel: 'preload', href, as: type };
  // `modulepreload` is a CORS request without being told.
  const crossorigin = asset.module ? asset.crossorigin : corsOf(asset);
  if (crossorigin) hint.crossorigin = crossorigin;
  if (integrity) hint.integrity = integrity;
  return hint;
}

/** Higher for a better format. */
const fontRank = (asset: Asset): number =>
  ['eot', 'ttf', 'otf', 'woff', 'woff2'].indexOf(extensionOf(asset.href));

/** A font's file name less its folder, hash and extension. Names that are all hash give ''. */
const fontName = (asset: Asset): string =>
  asset.href.replace(/[?#].*/, '').replace(/^.*\/|(\b|_)[\da-f]{6,}\b|(-[\w-]{8})?\.\w+$/g, '');

/** Gives a test of whether a font's name makes it look like a fallback format of one of these. */
export const fallbackTest = (assets: Asset[]): ((font: Asset) => boolean) => {
  const best = new Map<string, number>();
  const bestFor = (font: Asset): number => best.get(fontName(font)) ?? -1;
  for (const asset of assets) {
    if (asset.type == 'font' && fontRank(asset) > bestFor(asset)) {
      best.set(fontName(asset), fontRank(asset));
    }
  }
  // Rank 0 is eot, which no browser that can preload reads.
  return (font) => !fontRank(font) || fontRank(font) < bestFor(font);
};

/**
 * Leaves out the fonts that get no hint. The build marks them from their `@font-face`. A font
 * without a mark, as in a stored manifest or a declaration, is judged by its name.
 */
export const withoutFallbackFonts = (assets: Asset[]): Asset[] => {
  const isFallback = fallbackTest(assets);
  return assets.filter((asset) => asset.type != 'font' || (asset.preload ?? !isFallback(asset)));
};

/** The hints for a list of files, in its order. */
export const hintsFor = (assets: Asset[]): Hint[] =>
  withoutFallbackFonts(assets).flatMap((asset) => hintFor(asset) ?? []);

/**
 * The files of a URL that its page must not load with a tag, since the app imports them when it is
 * ready. `common` are the files of `*` and `own` those of the pattern.
 */
export function lazyModules(common: Asset[], own: Asset[]): Asset[] {
  const files = [...common, ...own];
  const runs = (asset: Asset, index: number): boolean => asset.entry ?? index < common.length;
  // A stored manifest made with `merge`, or with an entry for each route, does not mark its entry.
  const isEntryKnown = files.some((asset, index) => asset.module && runs(asset, index));
  return files.filter(
    (asset, index) =>
      asset.entry === false || (isEntryKnown && asset.module && !runs(asset, index)),
  );
}
