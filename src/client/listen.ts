import type { Asset, Manifest } from '../manifest/types.js';
import { urlOf } from './link-filter.js';
import { loadManifest } from './manifest-source.js';
import type { ListenOptions } from './options.js';
import { mayFetch, requestUrl } from './page.js';
import { isWanted, request } from './request.js';
import { filesFor } from './route-files.js';
import { addRule, canPrerender } from './speculation.js';
import { watchLinks, type Rules } from './watch.js';

/**
 * Prefetches the route files of the page's links, present and future. Gives a function that stops
 * it. Requests that are under way by then finish, since the next page may be waiting for them.
 */
export const listen = (options: ListenOptions = {}): (() => void) => {
  // Servers and simulated DOMs have nothing to observe.
  if (!globalThis.IntersectionObserver) return () => {};

  // Callbacks are read from `options` at each use, which lets `usePrefetch` replace them.
  const { limit = Infinity, throttle, prerenderAndPrefetch, prerender } = options;
  const prerenders = prerender || prerenderAndPrefetch;
  const report = (error: Error): undefined => void options.onError?.(error);

  /** The URLs that count towards `limit`: queued, under way or done. */
  const counted = new Set<string>();
  const queue: Asset[] = [];
  let freeSlots = throttle || Infinity;
  let manifest: Promise<Manifest | undefined> | undefined;

  const drain = async (): Promise<void> => {
    while (freeSlots > 0 && queue.length && mayFetch()) {
      freeSlots--;
      await request(queue.shift()!, options.priority).catch(report);
      freeSlots++;
    }
  };

  const start = async (link: HTMLAnchorElement, rules: Rules): Promise<void> => {
    const url = mayFetch() && counted.size < limit && urlOf(link, options);
    if (!url) return;
    if (prerenders && canPrerender(url)) {
      counted.add(url.href);
      rules.set(link, addRule(url, options.eagerness));
      if (!prerenderAndPrefetch) return;
    }
    // A missing manifest is reported once, and leaves every link a document.
    manifest ??= loadManifest(options).catch(report);
    for (const file of filesFor(url, await manifest, options, prerenders)) {
      const href = requestUrl(file.href);
      if (counted.size < limit && !counted.has(href) && isWanted(href)) {
        counted.add(href);
        queue.push(file);
      }
      void drain();
    }
  };

  const stopWatching = watchLinks(options, (link, rules) => start(link, rules).catch(report));
  return () => {
    // No request that ends can free a slot again.
    freeSlots = -Infinity;
    stopWatching();
  };
};
