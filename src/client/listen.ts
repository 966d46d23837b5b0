import type { Manifest } from '../manifest/types.js';
import { referrerPolicyOf, urlsOf } from './link-filter.js';
import { loadManifest } from './manifest-source.js';
import type { ListenOptions } from './options.js';
import { mayFetch, requestUrl } from './page.js';
import { isWanted, request, type Prefetch } from './request.js';
import { documentAt, routeFiles } from './route-files.js';
import { addRule, canPrerender } from './speculation.js';
import { watchLinks } from './watch.js';

/**
 * Prefetches the route files of the page's links, present and future. Gives a function that stops
 * it. Requests that are under way by then finish, since the next page may be waiting for them.
 */
export const listen = (options: ListenOptions = {}): (() => void) => {
  // Servers and simulated DOMs have nothing to observe.
  if (!globalThis.IntersectionObserver) return () => {};

  // Callbacks are read from `options` at each use, which lets `usePrefetch` replace them.
  const limit = options.limit ?? Infinity;
  const prerenders = options.prerender || options.prerenderAndPrefetch;
  const report = (error: Error): undefined => void options.onError?.(error);

  /** The URLs that count towards `limit`: queued, under way or done. */
  const counted = new Set<string>();
  const queue: Prefetch[] = [];
  /** The speculation rule of each link. It goes when the link is left: browsers keep only ten. */
  const rules = new Map<Element, Element>();
  let freeSlots = options.throttle || Infinity;
  let manifest: Promise<Manifest | undefined> | undefined;

  const drain = async (): Promise<void> => {
    while (freeSlots > 0 && queue.length && mayFetch()) {
      freeSlots--;
      await request(queue.shift()!, options.priority).catch(report);
      freeSlots++;
    }
  };

  const prepare = async (link: HTMLAnchorElement, url: URL): Promise<void> => {
    // A page that is rendered for this tab is of no use in a new one.
    if (prerenders && link.target != '_blank' && canPrerender(url)) {
      try {
        rules.set(link, addRule(url, options.eagerness, referrerPolicyOf(link)));
        counted.add(url.href);
        if (!options.prerenderAndPrefetch) return;
      } catch (error) {
        // The page's policy refuses the rule. Prefetching is the next best.
        report(error as Error);
      }
    }
    // A missing manifest is reported once, and leaves every link a document.
    manifest ??= loadManifest(options).catch(report);
    const files = routeFiles(url, await manifest, options, url.href != link.href);
    const page = documentAt(url, referrerPolicyOf(link));
    for (const file of files && prerenders ? [...page, ...files] : (files ?? page)) {
      const href = requestUrl(file.href);
      if (counted.size < limit && !counted.has(href) && isWanted(href)) {
        counted.add(href);
        queue.push(file);
      }
      void drain();
    }
  };

  const start = async (link: HTMLAnchorElement): Promise<void> => {
    for (const url of urlsOf(link, options)) {
      if (counted.size < limit && !rules.has(link) && mayFetch()) prepare(link, url).catch(report);
    }
  };

  /** A link that has a rule is followed on, since the rule goes when the link is left. */
  const onDue = (link: HTMLAnchorElement): boolean => {
    start(link).catch(report);
    return rules.has(link);
  };

  const onLeave = (link: HTMLAnchorElement): void => {
    rules.get(link)?.remove();
    rules.delete(link);
  };

  const stopWatching = watchLinks(options, onDue, onLeave);
  return () => {
    // No request that ends can free a slot again.
    freeSlots = -Infinity;
    stopWatching();
  };
};
