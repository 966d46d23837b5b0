import type { CDPSession } from 'playwright-core';

/** One request of a page. */
export interface PageRequest {
  url: string;
  /** DevTools' name for what it loads, such as `Script` or `XHR`. A prefetch is `Other`. */
  type: string;
  /** The document that made it. A worker's requests have none. */
  loaderId: string;
  /** A hint fetches a file that the page may never use. */
  isHint: boolean;
  /** The URL of the script or document that made it. */
  initiator: string | undefined;
  endedAt?: number;
  /** Decoded, and 0 where nothing came over the network. */
  bytes: number;
  isCached?: boolean;
  /** The HTTP status or the browser's error, if it failed. */
  error?: string;
}

export const isForCode = ({ type }: PageRequest): boolean => /^(Script|Stylesheet)$/.test(type);
export const isForData = ({ type }: PageRequest): boolean => /^(XHR|Fetch)$/.test(type);

export const withoutFragment = (url: string): string => url.replace(/#.*/s, '');

/** Gives a list that grows with the page's requests, and is kept up to date. */
export function recordRequests(session: CDPSession): PageRequest[] {
  const requests: PageRequest[] = [];
  const byId = new Map<string, PageRequest>();
  const update = (id: string, change: Partial<PageRequest>): unknown =>
    Object.assign(byId.get(id) ?? {}, change);

  session.on('Network.requestWillBeSent', ({ requestId, request, loaderId, initiator, type }) => {
    // Each step of a redirect comes under the same id.
    if (byId.has(requestId) || !/^https?:/.test(request.url)) return;
    const frames = initiator.stack?.callFrames ?? [];
    // A `modulepreload` in a header has no flag, and this stand-in for an initiator.
    const isHint = request.isLinkPreload || initiator.url === 'about:client';
    // The top frames are in the bundler's runtime, and the first after them has the `import()`.
    const caller = frames.find(({ url }) => url && url !== frames[0]!.url) ?? frames[0];
    const record: PageRequest = {
      url: request.url,
      type: type ?? 'Other',
      loaderId,
      isHint,
      initiator: caller?.url ?? initiator.url,
      bytes: 0,
    };
    byId.set(requestId, record);
    requests.push(record);
  });
  session.on('Network.webSocketCreated', ({ url }) => {
    const rest = { loaderId: '', isHint: false, initiator: undefined, bytes: 0 };
    requests.push({ url, type: 'WebSocket', ...rest });
  });
  session.on('Network.requestServedFromCache', ({ requestId }) =>
    update(requestId, { isCached: true }),
  );
  session.on('Network.responseReceived', ({ requestId, response }) => {
    if (response.fromDiskCache || response.fromPrefetchCache) update(requestId, { isCached: true });
    if (response.status >= 400) update(requestId, { error: `status ${response.status}` });
  });
  session.on('Network.dataReceived', ({ requestId, dataLength }) =>
    update(requestId, { bytes: (byId.get(requestId)?.bytes ?? 0) + dataLength }),
  );
  session.on('Network.loadingFinished', ({ requestId }) =>
    update(requestId, { endedAt: Date.now() }),
  );
  session.on('Network.loadingFailed', ({ requestId, errorText, blockedReason }) => {
    const error = byId.get(requestId)?.error ?? (errorText || `blocked by ${blockedReason}`);
    update(requestId, { endedAt: Date.now(), error });
  });
  return requests;
}
