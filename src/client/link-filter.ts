import type { Ignore, ListenOptions } from './options.js';
import { resolve } from './page.js';

const isIgnored = (link: HTMLAnchorElement, rule: Ignore): unknown => {
  if (typeof rule == 'string') return resolve(rule).href == link.href;
  // Not `test`, which keeps its place in a global pattern.
  return rule instanceof RegExp ? link.href.search(rule) >= 0 : rule(link.href, link);
};

/** The URLs to get ready for a link: none if its kind or the options rule it out. */
export const urlsOf = (link: HTMLAnchorElement, options: ListenOptions): URL[] => {
  const urls =
    /^https?:/.test(link.href) &&
    !link.matches('[download]') &&
    (options.origins
      ? // `true` has no length either.
        !(options.origins as string[]).length ||
        (options.origins as string[]).includes(link.hostname)
      : resolve(link.href).origin == location.origin) &&
    ![options.ignores ?? []].flat().some((rule) => isIgnored(link, rule)) &&
    (options.hrefFn ? options.hrefFn(link) : link.href);
  return [urls || []].flat().map(resolve);
};

/** The referrer policy with which a click on a link requests its document. */
export const referrerPolicyOf = (link: HTMLAnchorElement): ReferrerPolicy =>
  link.matches('[rel~=noreferrer]') ? 'no-referrer' : (link.referrerPolicy as ReferrerPolicy);
