import type { Ignore, ListenOptions } from './options.js';
import { resolve } from './page.js';

/** The URLs to get ready for a link: none for one that the options or its own kind rule out. */
export function urlsOf(link: HTMLAnchorElement, options: ListenOptions): URL[] {
  const { origins, ignores = [], hrefFn } = options;
  // The attribute, since the `href` property of a link in SVG is not text.
  const { href, origin, hostname } = resolve(link.getAttribute('href')!);

  const isIgnored = (rule: Ignore): unknown =>
    typeof rule == 'string'
      ? resolve(rule).href == href
      : typeof rule == 'function'
        ? rule(href, link)
        : // Not `test`, which keeps its place in a global pattern.
          rule instanceof RegExp
          ? href.search(rule) >= 0
          : rule.some(isIgnored);

  const isAllowed = origins
    ? origins === true || !origins.length || origins.includes(hostname)
    : origin == location.origin;

  if (!isAllowed || !/^https?:/.test(href) || link.matches('[download]') || isIgnored(ignores)) {
    return [];
  }
  return [hrefFn ? hrefFn(link) || [] : href].flat().map(resolve);
}
