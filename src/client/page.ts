/** The Network Information API, which only Chromium has. */
interface Connection {
  saveData?: boolean;
  effectiveType: string;
}

/** Resolves a URL as the page would. Throws on a malformed one. */
export const resolve = (url: string | URL): URL => new URL(url, document.baseURI);

/** The full URL that a server is asked for, which has no fragment. */
export const requestUrl = (url: string | URL): string => resolve(url).href.split('#')[0]!;

/** Whether going to a URL loads no other document. */
export const isThisPage = (url: URL): boolean => requestUrl(url) == requestUrl(location.href);

/** Whether to fetch ahead at all: not offline, under Save-Data or on 2G. */
export const mayFetch = (): boolean => {
  const { connection } = navigator as Navigator & { connection?: Connection };
  return navigator.onLine && !connection?.saveData && !connection?.effectiveType?.includes('2g');
};
