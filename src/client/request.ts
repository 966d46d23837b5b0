import { corsOf } from '../manifest/hint.js';
import type { Asset } from '../manifest/types.js';
import { pageHas } from './page.js';

/** The page's prefetches by URL, whoever asked for them. One that failed is `false`. */
const requests = new Map<string, Promise<unknown> | false>();

/** A failed request shows in resource timing too, so our own record of a URL comes first. */
export const isWanted = (href: string): boolean => !(requests.get(href) ?? pageHas(href));

async function send(asset: Asset, isPriority?: boolean): Promise<unknown> {
  const { type, href } = asset;
  const cors = corsOf(asset);
  const link = document.createElement('link');

  if (!isPriority && link.relList.supports('prefetch')) {
    return new Promise((onload, onerror) => {
      const attributes = { rel: 'prefetch', as: type, href, crossOrigin: cors, onload, onerror };
      document.head.append(Object.assign(link, attributes));
    }).finally(() => link.remove());
  }

  const response = await fetch(href, {
    mode: cors ? 'cors' : 'no-cors',
    credentials: cors == 'anonymous' ? 'same-origin' : 'include',
    priority: isPriority ? 'high' : 'low',
    // Servers of single-page apps answer with the page only when HTML is asked for.
    headers: { accept: type == 'document' ? 'text/html,*/*' : '*/*' },
  });
  // Not `ok`: the status of an opaque response is 0.
  if (response.status >= 400) throw response;
  // The file is in the cache only once its body has been read.
  return response.blob();
}

/** Puts a file, whose `href` is a full URL, in the HTTP cache, unless it is there or on its way. */
export async function request(asset: Asset, isPriority?: boolean): Promise<void> {
  const { href } = asset;
  if (isWanted(href)) requests.set(href, send(asset, isPriority));
  try {
    await requests.get(href);
  } catch (cause) {
    requests.set(href, false);
    throw new Error(`Cannot prefetch ${href}`, { cause });
  }
}
