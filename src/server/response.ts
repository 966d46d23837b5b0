import type { OutgoingHttpHeader, ServerResponse } from 'node:http';
import type { Contents } from './contents.js';
import { fitLinks, newLinks, parseLinks, SEPARATOR } from './links.js';

/** Headers to which both the app and the manifest can add. */
const LISTS = ['set-cookie', 'vary'];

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
  if (!given) {
    const value = contents.linkHeader(maxBytes);
    if (value) response.setHeader('Link', value);
    return;
  }
  const own = [given].flat().join(SEPARATOR);
  const room = maxBytes - own.length - SEPARATOR.length;
  const added = fitLinks(newLinks(contents.links, parseLinks(own)), room);
  if (added.length > 0) response.setHeader('Link', [own, ...added].join(SEPARATOR));
}

function append(response: ServerResponse, name: string, value: OutgoingHttpHeader): void {
  response.setHeader(name, [response.getHeader(name) ?? [], value].flat().map(String));
}

/** Sets one of the manifest's headers, unless the app has set it. */
export function addHeader(response: ServerResponse, name: string, values: string[]): void {
  if (LISTS.includes(name) || !response.hasHeader(name)) append(response, name, values);
}

/** Sets the headers given to `writeHead`: an object, a list of pairs or a flat list. */
function setHeaders(response: ServerResponse, headers: object): void {
  if (!Array.isArray(headers)) {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    return;
  }
  const pairs: [string, OutgoingHttpHeader][] = Array.isArray(headers[0])
    ? headers
    : headers.flatMap((name, index) => (index % 2 === 0 ? [[name, headers[index + 1]]] : []));
  for (const [name] of pairs) response.removeHeader(name);
  for (const [name, value] of pairs) append(response, name, value);
}

/** Calls `listener` when the app has set all its headers and they are about to be sent. */
export function beforeHeaders(response: ServerResponse, listener: () => void): void {
  const writeHead = response.writeHead as (status: number, ...rest: unknown[]) => ServerResponse;
  response.writeHead = (status: number, second?: unknown, third?: unknown) => {
    if (response.headersSent) return writeHead.call(response, status, second, third);
    const hasMessage = typeof second === 'string';
    const headers = hasMessage ? third : (third ?? second);
    if (headers) setHeaders(response, headers);
    listener();
    return hasMessage ? writeHead.call(response, status, second) : writeHead.call(response, status);
  };
}
