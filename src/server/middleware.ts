import type { ServerResponse } from 'node:http';
import { reasonOf } from '../input/source.js';
import type { Lookup } from './lookup.js';
import { checkMiddlewareOptions } from './options.js';
import { RequestPage } from './page.js';
import { takesEarlyHints, urlOf, wantsDocument } from './request.js';
import { addHeader, addLinks, beforeHeaders, sendEarlyHints } from './response.js';
import type { Middleware, MiddlewareOptions } from './types.js';

/** Half of the 4 KB in which a stock nginx must fit all of a response's headers. */
const DEFAULT_MAX_BYTES = 2000;

/** A fault comes back with each request, so only the first few kinds are logged, each once. */
const MOST_WARNINGS = 10;

const mayBeHtml = (response: ServerResponse): boolean =>
  /html/i.test(String(response.getHeader('content-type') ?? 'html'));

export function createMiddleware(lookup: Lookup, options: MiddlewareOptions): Middleware {
  checkMiddlewareOptions(options);
  const { earlyHints, maxBytes = DEFAULT_MAX_BYTES } = options;
  const warned = new Set<string>();

  /** A page works without its hints, so their failure must not fail it. */
  function attempt(send: () => void): void {
    try {
      send();
    } catch (thrown) {
      const reason = reasonOf(thrown);
      if (warned.has(reason) || warned.size >= MOST_WARNINGS) return;
      warned.add(reason);
      console.warn(`route-manifest-plugin left a hint or header out of a response. ${reason}`);
    }
  }

  function addHeaders(response: ServerResponse, page: RequestPage): void {
    attempt(() => addLinks(response, RequestPage.contentsOf(page), maxBytes));
    RequestPage.headersOf(page).forEach((values, name) =>
      attempt(() => addHeader(response, name, values)),
    );
  }

  return (request, given, next) => {
    // The answer to a POST may be a page too, so every request gets one to render.
    const page = new RequestPage(lookup, urlOf(request));
    (given.locals ??= {}).assets = page;

    const response = given as ServerResponse;
    const wants = wantsDocument(request);
    if (wants !== 'no' && !response.headersSent) {
      if (earlyHints && takesEarlyHints(request, earlyHints)) {
        attempt(() => sendEarlyHints(response, RequestPage.contentsOf(page), maxBytes));
      }
      // Until then the app may still set its own Link header, or add to the page.
      beforeHeaders(response, () => {
        if (wants === 'yes' || mayBeHtml(response)) addHeaders(response, page);
      });
    }
    next?.();
  };
}
