import { filesOf } from '../manifest/entry.js';
import { extensionOf, typeOf } from '../manifest/file-type.js';
import type { Asset, Manifest } from '../manifest/types.js';
import { inlinedManifest, loadManifest } from './manifest-source.js';
import type { Eagerness, RouteOptions } from './options.js';
import { mayFetch, requestUrl, resolve } from './page.js';
import { request } from './request.js';
import { documentAt, routeFiles } from './route-files.js';
import { addRule, canPrerender } from './speculation.js';

type Url = string | URL;

/**
 * Runs `work` in a browser that may fetch ahead. The promise rejects for a caller who waits for it,
 * but counts as handled, so that a call from an event handler needs no `catch`.
 */
function attempt(
  work: () => Promise<unknown>,
  onError: RouteOptions['onError'] = () => {},
): Promise<void> {
  const run = async (): Promise<void> => {
    if (typeof document != 'undefined' && mayFetch()) await work();
  };
  const done = run();
  done.catch(onError);
  return done;
}

/** How a bare URL is really loaded: as the inlined manifest says, or else as its extension does. */
function assetAt(url: Url): Asset {
  const href = requestUrl(url);
  const type = typeOf(href);
  if (!type) return { type: 'document', href };
  // Resolving every URL of a large manifest would be slow, so the file name is compared first.
  const name = resolve(href).pathname.replace(/.*\//, '');
  const listed = Object.values(inlinedManifest() ?? {})
    .flatMap((entry) => filesOf(entry))
    .find((asset) => asset.href?.includes(name) && requestUrl(asset.href) == href);
  return listed ?? (extensionOf(href) == 'mjs' ? { type, href, module: true } : { type, href });
}

const downloads = new Map<string, Promise<Manifest | undefined>>();

/** `loadManifest`, with one download for all the calls that name the same file. */
function loadManifestOnce(options: RouteOptions): Promise<Manifest | undefined> {
  const { manifest } = options;
  if (!(typeof manifest == 'string' || manifest instanceof URL)) return loadManifest(options);
  const href = requestUrl(manifest);
  const download = downloads.get(href) ?? loadManifest(options);
  downloads.set(href, download);
  download.catch(() => downloads.delete(href));
  return download;
}

/**
 * Fetches URLs, or files of a manifest, into the HTTP cache. `isPriority` fetches them at high
 * priority. A file with `preload: false` is left out. Resolves once all have arrived.
 */
export function prefetch(
  urls: Url | Asset | readonly (Url | Asset)[],
  isPriority?: boolean,
): Promise<void> {
  const fetchOne = async (url: Url | Asset): Promise<void> => {
    if (typeof url == 'string' || url instanceof URL) return request(assetAt(url), isPriority);
    // The page may not use such a file, or may request it in a way that a cached copy would fail.
    if (url.preload != false) return request(url, isPriority);
  };
  return attempt(() => Promise.all([urls].flat().map(fetchOne)));
}

/** Fetches the files of a URL's route, or its document if it has no route. */
export function prefetchRoute(url: Url, options: RouteOptions = {}): Promise<void> {
  return attempt(async () => {
    const target = resolve(url);
    const files =
      routeFiles(target, await loadManifestOnce(options), options) ?? documentAt(target);
    return Promise.all(files.map((file) => request(file, options.priority)));
  }, options.onError);
}

const prerendered = new Set<string>();

/**
 * Asks the browser to render pages ahead, through Speculation Rules. Without those it prefetches
 * each page's document, and its route's files if the manifest is inlined.
 */
export function prerender(urls: Url | readonly Url[], eagerness?: Eagerness): Promise<void> {
  const renderOne = async (given: Url): Promise<void> => {
    const url = resolve(given);
    const rule = `${eagerness} ${url}`;
    if (!canPrerender(url)) {
      const files = [...documentAt(url), ...(routeFiles(url, undefined, {}) ?? [])];
      await Promise.all(files.map((file) => request(file)));
    } else if (!prerendered.has(rule)) {
      addRule(url, eagerness);
      prerendered.add(rule);
    }
  };
  return attempt(() => Promise.all([urls].flat().map(renderOne)));
}
