/** The Network Information API, which only Chromium has. */
interface Connection {
  saveData?: boolean;
  effectiveType?: string;
}

/** Resolves a URL as the page would. Throws on a malformed one. */
export const resolve = (url: string | URL): URL => new URL(url, document.baseURI);

/** The URL that a server is asked for. */
export const withoutFragment = ({ href }: URL | Location): string => href.split('#')[0]!;

/** Whether to fetch ahead at all: not offline, under Save-Data or on 2G. */
export function mayFetch(): boolean {
  const { onLine, connection } = navigator as Navigator & { connection?: Connection };
  return onLine && !connection?.saveData && !/2g/.test(`${connection?.effectiveType}`);
}

/**
 * Whether the page has a file or is loading it. Resource timing lacks what is still under way, and
 * the document lacks modules and the chunk scripts that webpack removes, so both are asked.
 */
export const pageHas = (href: string): boolean =>
  performance.getEntriesByName(href).length > 0 ||
  [
    ...document.querySelectorAll<HTMLScriptElement & HTMLLinkElement>(
      'script,[rel=stylesheet],[rel$=preload]',
    ),
  ].some((element) => (element.src || element.href) == href);
