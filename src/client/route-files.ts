import { filesOf } from '../manifest/entry.js';
import { withoutFallbackFonts } from '../manifest/hint.js';
import { findMatches } from '../manifest/match.js';
import type { Asset, Manifest } from '../manifest/types.js';
import { inlinedManifest } from './manifest-source.js';
import type { RouteOptions } from './options.js';
import { isThisPage } from './page.js';

/**
 * What to fetch ahead of going to a URL: its route's files, and its document if it has no route or
 * `withDocument` is set.
 */
export const filesFor = (
  url: URL,
  manifest: Manifest = inlinedManifest() ?? {},
  { types = ['script', 'style'], hash, base }: RouteOptions,
  withDocument?: boolean,
): Asset[] => {
  const isHere = isThisPage(url);
  const path = hash
    ? isHere && url.hash.replace(/#!?/, '')
    : !isHere && url.origin == location.origin && url;
  // A hash router has its base either before the fragment or in it.
  const [found] = path
    ? findMatches(manifest, path, hash && url.pathname.startsWith(base!) ? '' : base)
    : [];
  const files = found ? [...filesOf(manifest['*']), ...filesOf(manifest[found.route.pattern])] : [];
  const wanted = withoutFallbackFonts(files).filter((file) => types.includes(file.type));
  return (withDocument || !found) && !isHere
    ? [{ type: 'document', href: url.href }, ...wanted]
    : wanted;
};
