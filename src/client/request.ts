import { corsOf } from '../manifest/hint.js';
import type { Asset } from '../manifest/types.js';
import { requestUrl } from './page.js';

/** The page's prefetches by URL, whoever asked for them. One that failed is `false`. */
const requests = new Map<string, Promise<unknown> | false>();

/** A file or a document, with the referrer policy of the link that leads to it. */
export type Prefetch = Asset & { referrerPolicy?: ReferrerPolicy };

type Loader = HTMLScriptElement & HTMLLinkElement;

/**
 * Whether the page neither has a file nor is loading it. Our own record comes first, since a failed
 * prefetch shows in resource timing too. That lacks what is still under way, and the document lacks
 * modules and the chunk scripts that webpack removes, so both are asked.
 */
export const isWanted = (href: string): boolean =>
  !(
    requests.get(href) ??
    performance.getEntriesByName(href)[0] ??
    [...document.querySelectorAll<Loader>('script,[rel*=style],[rel*=load]')].some(
      (element) => element.src == href || element.href == href,
    )
  );

/** Puts a file in the HTTP cache, requested as its real load will be, unless the page has it. */
export const request = async (asset: Prefetch, isPriority?: boolean): Promise<void> => {
  const href = requestUrl(asset.href);
  const crossOrigin = corsOf(asset);
  const priority = isPriority ? 'high' : 'low';
  const link = document.createElement('link');

  const send = (onload: (result: unknown) => void, onerror: (cause: unknown) => void): unknown =>
    // On the page's own origin, `fetch()` omits the Origin header that Chromium sends for a CORS
    // load, which would then miss a response that varies by it.
    (crossOrigin || !isPriority) && link.relList.supports('prefetch')
      ? document.head.append(
          Object.assign(link, {
            rel: 'prefetch',
            as: asset.type,
            href,
            crossOrigin,
            referrerPolicy: asset.referrerPolicy,
            fetchPriority: priority,
            onload,
            onerror,
          }),
        )
      : fetch(href, {
          mode: crossOrigin ? 'cors' : 'no-cors',
          credentials: crossOrigin == 'anonymous' ? 'same-origin' : 'include',
          referrerPolicy: asset.referrerPolicy,
          priority,
        }).then(
          // Not `ok`: an opaque response has status 0. A file is cached once its body is read.
          (response) => (response.status < 400 ? onload(response.blob()) : onerror(response)),
          onerror,
        );

  try {
    if (isWanted(href)) requests.set(href, new Promise(send));
    await requests.get(href);
  } catch (cause) {
    requests.set(href, false);
    throw Error(`Cannot prefetch ${href}`, { cause });
  } finally {
    link.remove();
  }
};
