import { filesOf } from '../manifest/entry.js';
import { extensionOf, typeOf } from '../manifest/file-type.js';
import type { Asset } from '../manifest/types.js';
import { inlinedManifest, loadManifest } from './manifest-source.js';
import type { Eagerness, RouteOptions } from './options.js';
import { mayFetch, resolve, withoutFragment } from './page.js';
import { request } from './request.js';
import { filesFor, isThisPage } from './route-files.js';
import { addRule, canPrerender } from './speculation.js';

type Url = string | URL;

/**
 * Runs `work` on each item, in a browser that may fetch ahead. The promise rejects for a caller who
 * waits for it, but counts as handled, so that a call from an event handler needs no `catch`.
 */
function forEach<T>(
  items: readonly T[],
  work: (item: T) => Promise<unknown>,
  onError: RouteOptions['onError'] = () => {},
): Promise<void> {
  const isOn = typeof document != 'undefined' && mayFetch();
  const done = Promise.all(isOn ? items.map(work) : []).then(() => {});
  done.catch(onError);
  return done;
}

/** How a bare URL is really loaded: as the inlined manifest says, or else as its extension does. */
function assetAt(url: Url): Asset {
  const href = withoutFragment(resolve(url));
  const type = typeOf(href);
  if (!type) return { type: 'document', href };
  const { pathname } = new URL(href);
  const name = pathname.slice(pathname.lastIndexOf('/') + 1);
  const listed = Object.values(inlinedManifest() ?? {})
    .flatMap(filesOf)
    .find((asset) => asset.href?.includes(name) && resolve(asset.href).href == href);
  return listed ?? (extensionOf(href) == 'mjs' ? { type, href, module: true } : { type, href });
}

/**
 * Fetches URLs, or files of a manifest, into the HTTP cache. `isPriority` fetches them at high
 * priority. Resolves once all have arrived.
 */
export const prefetch = (
  urls: Url | Asset | readonly (Url | Asset)[],
  isPriority?: boolean,
): Promise<void> =>
  forEach([urls].flat(), async (url) => {
    const asset = typeof url == 'string' || url instanceof URL ? assetAt(url) : url;
    return request({ ...asset, href: withoutFragment(resolve(asset.href)) }, isPriority);
  });

/** Fetches the files of a URL's route, or its document if it has no route. */
export const prefetchRoute = (url: Url, options: RouteOptions = {}): Promise<void> =>
  forEach(
    [url],
    async (url) => {
      const files = filesFor(resolve(url), await loadManifest(options), options);
      return Promise.all(files.map((file) => request(file, options.priority)));
    },
    options.onError,
  );

/**
 * Asks the browser to render pages ahead, through Speculation Rules. Without those it prefetches
 * each page's document, and its route's files if the manifest is inlined.
 */
export const prerender = (urls: Url | readonly Url[], eagerness?: Eagerness): Promise<void> =>
  forEach([urls].flat(), async (given) => {
    const url = resolve(given);
    if (canPrerender()) return isThisPage(url) || addRule(url, eagerness);
    return Promise.all(filesFor(url, undefined, {}, true).map((file) => request(file)));
  });
