import { extensionOf } from '../manifest/file-type.js';
import type { MiddlewareRequest } from './types.js';

/** The URL as the client sent it. Express takes the mount path off `url`. */
export const urlOf = (request: MiddlewareRequest): string =>
  request.originalUrl ?? request.url ?? '/';

/** Whether the answer may be a 304. */
export const isConditional = ({ headers }: MiddlewareRequest): boolean =>
  headers['if-none-match'] !== undefined || headers['if-modified-since'] !== undefined;

/** Whether a browser will show the answer, at once or from its cache. Only browsers tell. */
export function isNavigation({ headers }: MiddlewareRequest): boolean | undefined {
  const destination = headers['sec-fetch-dest'];
  if (!destination) return undefined;
  if (destination !== 'empty') return /^(document|i?frame)$/.test(String(destination));
  // A navigation that a service worker passes on loses its destination, but not its mode.
  return (
    headers['sec-fetch-mode'] === 'navigate' || /^prefetch/.test(String(headers['sec-purpose']))
  );
}

/** A guess at whether the answer is a page, for when there is none yet or it names no type. */
export function wantsDocument(request: MiddlewareRequest): boolean {
  const { accept = '*/*', 'sec-purpose': purpose } = request.headers;
  const hasPageName = /^(x?html?)?$/.test(extensionOf(urlOf(request)));
  // The prefetch of a script has the same headers as that of a page.
  if (purpose) return hasPageName;
  return (
    isNavigation(request) ??
    (accept === '*/*' ? hasPageName : /text\/html|application\/xhtml/i.test(String(accept)))
  );
}

/** Whether a 103 may be sent. Over HTTP/1.1, old clients and proxies take it for the response. */
export function takesEarlyHints(
  { httpVersion }: MiddlewareRequest,
  setting: true | 'always',
): boolean {
  return Number(httpVersion) >= (setting === 'always' ? 1.1 : 2);
}
