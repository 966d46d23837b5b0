import type { Ignore, ListenOptions } from './options.js';
import { resolve } from './page.js';

/** The URL to get ready for a link, unless its kind or the options rule it out. */
export const urlOf = (
  link: HTMLAnchorElement,
  { origins, ignores = [], hrefFn }: ListenOptions,
): URL | '' | false | null | undefined => {
  const { href } = link;
  const isIgnoredBy = (rule: Ignore): unknown => {
    if (typeof rule == 'string') return resolve(rule).href == href;
    // Not `test`, which keeps its place in a global pattern.
    return rule instanceof RegExp ? href.search(rule) >= 0 : rule(href, link);
  };

  const url =
    /^https?:/.test(href) &&
    !link.matches('[download]') &&
    (origins
      ? // `true` has no length either.
        !(origins as string[]).length || (origins as string[]).includes(link.hostname)
      : resolve(href).origin == location.origin) &&
    ![ignores].flat().some(isIgnoredBy) &&
    (hrefFn ? hrefFn(link) : href);
  return url && resolve(url);
};
