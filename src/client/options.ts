import type { Manifest } from '../manifest/types.js';

/** How to find a URL's files and fetch them. */
export interface RouteOptions {
  /** The manifest, or the URL of its file. Default: `window.__rmanifest`. */
  manifest?: Manifest | string | URL;
  /** The path that the app's routes are under, such as `/shop`. */
  base?: string;
  /** Whether the route is in the fragment. Default: only for a link such as `#/users`. */
  hash?: boolean;
  /** The types of file to fetch. Default: `['script', 'style']`. */
  types?: readonly string[];
  /** Fetch at high priority. */
  priority?: boolean;
  /** Gets each failure: a missing manifest, a failed request, a malformed URL. */
  onError?: (error: Error) => void;
}

/** Links to leave alone: one URL, a pattern for the full URL, or a test. */
export type Ignore = string | RegExp | ((href: string, link: HTMLAnchorElement) => unknown);

/** When the browser acts on a speculation rule: from at once, to when the link is pressed. */
export type Eagerness = 'immediate' | 'eager' | 'moderate' | 'conservative';

/** Which links to follow, when, and how much to fetch for them. */
export interface ListenOptions extends RouteOptions {
  /**
   * What starts a link's prefetch: coming into the `viewport` (the default), or `intent`, which is
   * a pointer that rests on it, focus or a touch.
   */
  on?: 'viewport' | 'intent';
  /** quicklink's name for `on: 'intent'`. */
  onlyOnMouseover?: boolean;
  /** The element whose links to follow, or a list of links or elements. Default: the document. */
  el?: ParentNode | Iterable<Element> | null;
  /** Milliseconds that a link must stay in view (default 0) or under the pointer (default 100). */
  delay?: number;
  /** The most requests to make in all, queued ones included. Default: no limit. */
  limit?: number;
  /** The share of a link's area that must be in view, from 0 (the default) to 1. */
  threshold?: number;
  /** The most requests to have under way at once. Default: no limit. */
  throttle?: number;
  /** The longest wait for idle time, in milliseconds. Default: 2000. */
  timeout?: number;
  /** Calls back when it is time to look at new links. Default: `requestIdleCallback`. */
  timeoutFn?: (callback: () => void, options: { timeout: number }) => unknown;
  /** The host names that links may have; `true` or `[]` for any. Default: the page's origin. */
  origins?: readonly string[] | true;
  /** Links to leave alone. */
  ignores?: Ignore | readonly Ignore[] | null;
  /** Gives the URL or URLs to use in place of a link's own, or a falsy value to skip the link. */
  hrefFn?: (
    link: HTMLAnchorElement,
  ) => string | URL | readonly (string | URL)[] | false | null | undefined;
  /** Prerender each link's page, in place of prefetching, where the browser can. */
  prerender?: boolean;
  /** Prerender each link's page and prefetch its route's files too. */
  prerenderAndPrefetch?: boolean;
  /** When the browser starts those prerenders. Default: `immediate`. */
  eagerness?: Eagerness;
}
