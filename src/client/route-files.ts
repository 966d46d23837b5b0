import { withoutFallbackFonts } from '../manifest/hint.js';
import { match } from '../manifest/match.js';
import type { Asset, Manifest } from '../manifest/types.js';
import { inlinedManifest } from './manifest-source.js';
import type { RouteOptions } from './options.js';
import { resolve, withoutFragment } from './page.js';

/** Whether going to a URL loads no other document. */
export const isThisPage = (url: URL): boolean => withoutFragment(url) == withoutFragment(location);

/** The path that the app's router would see at a URL, if the URL leads to one of its routes. */
function routeOf(url: URL, { hash }: RouteOptions): string | false | undefined {
  if (url.origin != location.origin) return false;
  return hash
    ? url.pathname == location.pathname && /^#!?(\/.*)/.exec(url.hash)?.[1]
    : !isThisPage(url) && url.href;
}

/**
 * What to fetch ahead of going to a URL, each file with its full URL: its route's files, and its
 * document if it has no route or `withDocument` is set.
 */
export function filesFor(
  url: URL,
  manifest: Manifest | undefined,
  options: RouteOptions,
  withDocument?: boolean,
): Asset[] {
  const { types = ['script', 'style'] } = options;
  const route = routeOf(url, options);
  const found = route && match(manifest ?? inlinedManifest(), route, options);
  const files = found && found.pattern ? found.files : undefined;
  const wanted = withoutFallbackFonts(files?.filter(({ type }) => types.includes(type)) ?? []);
  if ((withDocument || !files) && !isThisPage(url)) {
    wanted.unshift({ type: 'document', href: url.href });
  }
  return wanted.map((asset) => ({ ...asset, href: withoutFragment(resolve(asset.href)) }));
}
