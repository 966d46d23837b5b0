import type { ServerResponse } from 'node:http';
import { reasonOf } from '../input/source.js';
import { localsOf } from './locals.js';
import type { Lookup } from './lookup.js';
import { checkMiddlewareOptions } from './options.js';
import { RequestPage } from './page.js';
import { isConditional, isNavigation, takesEarlyHints, urlOf, wantsDocument } from './request.js';
import { addHeader, addLinks, isHtml, isSuccess, sendEarlyHints } from './response.js';
import type { Middleware, MiddlewareOptions, MiddlewareRequest } from './types.js';
import { beforeHeaders, rememberContentType } from './write-head.js';

/** Half of the 4 KB in which a stock nginx must fit all of a response's headers. */
const DEFAULT_MAX_BYTES = 2000;

/** A fault comes back with each request, so only the first few kinds are logged, each once. */
const MOST_WARNINGS = 10;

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

  function addHeaders(
    request: MiddlewareRequest,
    response: ServerResponse,
    status: number,
    page: RequestPage,
  ): void {
    if (!(isHtml(response) ?? wantsDocument(request))) return;
    // These come first, since one may be the policy whose nonce the links need.
    for (const [name, values] of RequestPage.headersOf(page)) {
      attempt(() => addHeader(response, status, name, values));
    }
    // An error page or a redirect loads none of the route's files, nor does HTML for `fetch()`.
    if (isSuccess(status) && isNavigation(request) !== false) {
      addLinks(response, RequestPage.contentsOf(page), maxBytes);
    }
  }

  return (request, given, next) => {
    // The answer to a POST may be a page too, so every request gets one to render.
    const page = new RequestPage(lookup, urlOf(request));
    localsOf(given).assets = page;

    const response = given as ServerResponse;
    const { method } = request;
    if ((method === 'GET' || method === 'HEAD') && !response.headersSent) {
      if (earlyHints && takesEarlyHints(request, earlyHints) && wantsDocument(request)) {
        attempt(() => sendEarlyHints(response, RequestPage.contentsOf(page), maxBytes));
      }
      if (isConditional(request)) rememberContentType(response);
      // Only then is it known what the app answers, and what it has added to the page.
      beforeHeaders(response, (status) =>
        attempt(() => addHeaders(request, response, status, page)),
      );
    }
    next?.();
  };
}
