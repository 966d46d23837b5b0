import type { OutgoingHttpHeader, ServerResponse } from 'node:http';

/** Adds to a header. A single value stays one, since other middleware expects text. */
export function append(response: ServerResponse, name: string, value: OutgoingHttpHeader): void {
  const given = response.getHeader(name);
  response.setHeader(name, given === undefined ? value : [given, value].flat().map(String));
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
  // Removing a header such as Date also tells Node to send none, so only what is there is removed.
  for (const [name] of pairs) if (response.hasHeader(name)) response.removeHeader(name);
  for (const [name, value] of pairs) append(response, name, value);
}

/** Calls `listener` when the app has set all its headers and they are about to be sent. */
export function beforeHeaders(response: ServerResponse, listener: (status: number) => void): void {
  const writeHead = response.writeHead as (status: number, ...rest: unknown[]) => ServerResponse;
  response.writeHead = (status: number, second?: unknown, third?: unknown) => {
    if (response.headersSent) return writeHead.call(response, status, second, third);
    const hasMessage = typeof second === 'string';
    const headers = hasMessage ? third : (third ?? second);
    if (headers) setHeaders(response, headers);
    listener(Number(status));
    return hasMessage ? writeHead.call(response, status, second) : writeHead.call(response, status);
  };
}

const removedTypes = new WeakMap<ServerResponse, OutgoingHttpHeader | undefined>();

/** Keeps the type for `contentTypeOf`: Express removes it when it turns a response into a 304. */
export function rememberContentType(response: ServerResponse): void {
  const { removeHeader } = response;
  response.removeHeader = (name) => {
    if (/^content-type$/i.test(name)) removedTypes.set(response, contentTypeOf(response));
    removeHeader.call(response, name);
  };
}

export const contentTypeOf = (response: ServerResponse): OutgoingHttpHeader | undefined =>
  response.getHeader('content-type') ?? removedTypes.get(response);
