import type { ServerResponse } from 'node:http';
import type { Contents } from './contents.js';
import { fitLinks, newLinks, parseLinks, SEPARATOR, withNonces } from './links.js';
import { noncesOf } from './nonce.js';
import { append, contentTypeOf } from './write-head.js';

/** Headers to which both the app and the manifest can add. */
const LISTS = ['set-cookie', 'vary'];

/** Headers that only restrict a document, so that an error page needs them as any other does. */
const PROTECTIVE =
  /^(content-security-policy|cross-origin-|(permissions|referrer)-policy$|strict-transport-security$|x-(frame|content-type)-options$)/;

/**
 * Node refuses a whole 103 for one link that has white space, a quote or a semicolon in a value.
 * Browsers cannot weigh a media query before they have the document.
 */
const FIT_FOR_103 = /^<[^>]*>( *; *(?!media=)[\w-]+(=("?)[^;"\s]*\3)?)*$/;

const hinted = new WeakSet<ServerResponse>();

/** Sends a 103, unless one was sent: browsers read only the first. */
export function sendEarlyHints(
  response: ServerResponse,
  { links }: Contents,
  maxBytes: number,
): void {
  const usable = links.filter(({ value }) => FIT_FOR_103.test(value));
  const link = fitLinks(usable, maxBytes);
  if (link.length === 0 || hinted.has(response)) return;
  hinted.add(response);
  response.writeEarlyHints({ link });
}

/** Adds the page's links to the app's own, which all stay and count towards `maxBytes`. */
export function addLinks(response: ServerResponse, contents: Contents, maxBytes: number): void {
  const given = response.getHeader('link');
  const nonces = noncesOf(
    response.getHeader('content-security-policy'),
    response.getHeader('content-security-policy-report-only'),
  );
  if (!given && !nonces) {
    const value = contents.linkHeader(maxBytes);
    if (value) response.setHeader('Link', value);
    return;
  }
  const own = given ? [given].flat().map(String) : [];
  const links = withNonces(newLinks(contents.links, own.flatMap(parseLinks)), nonces);
  const added = fitLinks(links, maxBytes - [...own, ''].join(SEPARATOR).length);
  if (added.length > 0) response.setHeader('Link', [...own, ...added].join(SEPARATOR));
}

/** Whether the response is HTML that a browser shows, or `undefined` if it names no type. */
export function isHtml(response: ServerResponse): boolean | undefined {
  const disposition = response.getHeader('content-disposition');
  if (disposition && !/^\s*(inline|filename)\b/i.test(String(disposition))) return false;
  const type = contentTypeOf(response);
  return type === undefined
    ? type
    : /^\s*(text\/html|application\/xhtml\+xml)\b/i.test(String(type));
}

/** Whether a status delivers the page that was asked for, or confirms the cached one. */
export const isSuccess = (status: number): boolean =>
  status === 304 || (status >= 200 && status < 300 && status !== 204 && status !== 205);

/** Sets one of the manifest's headers, unless the app has set it or the status rules it out. */
export function addHeader(
  response: ServerResponse,
  status: number,
  name: string,
  values: string[],
): void {
  if (!isSuccess(status) && !(status >= 400 && PROTECTIVE.test(name))) return;
  if (LISTS.includes(name) || !response.hasHeader(name)) {
    append(response, name, values.length === 1 ? values[0]! : [...values]);
  }
}
