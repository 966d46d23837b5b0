import { extensionOf } from '../manifest/file-type.js';
import type { MiddlewareRequest } from './types.js';

/** The URL as the client sent it. Express takes the mount path off `url`. */
export const urlOf = (request: MiddlewareRequest): string =>
  request.originalUrl ?? request.url ?? '/';

/**
 * Whether a request asks for a document. Browsers say so. Clients such as curl accept anything,
 * which gives `maybe`: the type of the response then decides.
 */
export function wantsDocument(request: MiddlewareRequest): 'yes' | 'no' | 'maybe' {
  const { method, headers } = request;
  if (method !== 'GET' && method !== 'HEAD') return 'no';

  const destination = headers['sec-fetch-dest'];
  if (destination) {
    // A navigation that a service worker passes on loses its destination, but not its mode.
    const isPassedOn = destination === 'empty' && headers['sec-fetch-mode'] === 'navigate';
    return isPassedOn || /^(document|i?frame)$/.test(String(destination)) ? 'yes' : 'no';
  }

  const accept = String(headers.accept ?? '*/*');
  if (/text\/html|application\/xhtml/i.test(accept)) return 'yes';
  return accept === '*/*' && /^(x?html?)?$/.test(extensionOf(urlOf(request))) ? 'maybe' : 'no';
}

/** Whether a 103 may be sent. Over HTTP/1.1, old clients and proxies take it for the response. */
export function takesEarlyHints(
  { httpVersion }: MiddlewareRequest,
  setting: true | 'always',
): boolean {
  return Number(httpVersion) >= (setting === 'always' ? 1.1 : 2);
}
