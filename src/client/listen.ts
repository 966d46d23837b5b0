import type { Asset, Manifest } from '../manifest/types.js';
import { onIntent } from './intent.js';
import { urlsOf } from './link-filter.js';
import { loadManifest } from './manifest-source.js';
import type { ListenOptions } from './options.js';
import { mayFetch } from './page.js';
import { isWanted, request } from './request.js';
import { filesFor, isThisPage } from './route-files.js';
import { addRule, canPrerender } from './speculation.js';
import { onViewport } from './viewport.js';

/**
 * Prefetches the route files of the page's links, present and future. Gives a function that stops
 * it. Requests that are under way by then finish, since the next page may be waiting for them.
 */
export function listen(options: ListenOptions = {}): () => void {
  const { on = 'viewport', el, limit = Infinity, throttle, prerenderAndPrefetch } = options;
  const prerenders = options.prerender || prerenderAndPrefetch;
  const trigger = { viewport: onViewport, intent: onIntent }[on];
  if (!trigger) throw new Error('"on" must be "viewport" or "intent"');

  const controller = new AbortController();
  const { signal } = controller;
  const report = (error: unknown): undefined => void options.onError?.(error as Error);

  /** The URLs that count towards `limit`. */
  const counted = new Set<string>();
  const admit = (href: string): unknown => counted.size < limit && counted.add(href);

  const queue: Asset[] = [];
  let free = throttle || Infinity;
  const drain = (): void => {
    while (free > 0 && queue.length && !signal.aborted && mayFetch()) {
      free--;
      request(queue.shift()!, options.priority)
        .catch(report)
        .finally(() => {
          free++;
          drain();
        });
    }
  };

  let manifest: Promise<Manifest | undefined> | undefined;
  const enqueue = async (url: URL, withDocument?: boolean): Promise<void> => {
    // A missing manifest is reported once, and leaves every link a document.
    manifest ??= loadManifest(options).catch(report);
    for (const file of filesFor(url, await manifest, options, withDocument)) {
      if (!counted.has(file.href) && isWanted(file.href) && admit(file.href)) queue.push(file);
    }
    drain();
  };

  const start = (link: HTMLAnchorElement): Element[] => {
    const rules: Element[] = [];
    try {
      for (const url of mayFetch() ? urlsOf(link, options) : []) {
        const byRule = prerenders && canPrerender() && !isThisPage(url);
        if (byRule && (counted.has(url.href) || admit(url.href))) {
          rules.push(addRule(url, options.eagerness));
        }
        if (!byRule || prerenderAndPrefetch) enqueue(url, prerenders).catch(report);
      }
    } catch (error) {
      report(error);
    }
    return rules;
  };

  // Servers and simulated DOMs have nothing to observe.
  if (typeof IntersectionObserver != 'undefined') {
    trigger(el instanceof Node ? [el] : [...(el ?? [document])], options, signal, start);
  }
  return () => controller.abort();
}
