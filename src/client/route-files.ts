import { filesOf } from '../manifest/entry.js';
import { extensionOf } from '../manifest/file-type.js';
import { withoutFallbackFonts } from '../manifest/hint.js';
import { firstPattern } from '../manifest/match.js';
import { parsePath, pathBelow } from '../manifest/path.js';
import type { Asset, Manifest } from '../manifest/types.js';
import { inlinedManifest } from './manifest-source.js';
import type { RouteOptions } from './options.js';
import { isThisPage } from './page.js';
import type { Prefetch } from './request.js';

/**
 * The files of the route that a URL shows, or nothing if it has no route.
 * @param mayBeData Whether the URL may be no page at all. A file name or a catch-all then is no route.
 */
export const routeFiles = (
  url: URL,
  manifest: Manifest = inlinedManifest() ?? {},
  { types = ['script', 'style'], hash, base = '' }: RouteOptions,
  mayBeData?: boolean,
): Asset[] | undefined => {
  const isHere = isThisPage(url);
  // A link within the page can only lead to a hash route, and any other only to a path's.
  const route = isHere
    ? (hash ?? /^#!?\//.test(url.hash)) && url.hash.replace(/^#!?\/*/, '/')
    : !hash && url.origin == location.origin && url;
  // A hash router has its base either before the fragment or in it.
  const path =
    route &&
    pathBelow(parsePath(route), parsePath(isHere && url.pathname.startsWith(base) ? '' : base));
  const pattern = path && firstPattern(manifest, path);
  if (!pattern || (mayBeData && !isHere && (extensionOf(url.pathname) || pattern[1] == '*')))
    return;
  return withoutFallbackFonts([...filesOf(manifest['*']), ...filesOf(manifest[pattern])]).filter(
    (file) => types.includes(file.type) && file.preload != false,
  );
};

/** A URL's document, unless that is the page itself. */
export const documentAt = (url: URL, referrerPolicy?: ReferrerPolicy): Prefetch[] =>
  isThisPage(url) ? [] : [{ type: 'document', href: url.href, referrerPolicy }];
