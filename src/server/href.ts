import { encodeUrl, isRemote } from '../manifest/url.js';

/** Whether a URL names no file of this site: it has an origin, or a scheme such as `data:`. */
export const isForeign = (href: string): boolean =>
  isRemote(href) || /^[a-z][a-z\d+.-]*:/i.test(href);

/** The URL under which the browser asks for a file. */
export function publicHref(href: string, publicPath: string | undefined): string {
  if (!publicPath || isForeign(href)) return encodeUrl(href);
  return encodeUrl(`${publicPath.replace(/\/$/, '')}/${href.replace(/^\.?\//, '')}`);
}

/**
 * A URL that is the same on every page. A build's relative URLs start at its output folder, which
 * is served at `base`, but a browser would start them at the page's own folder.
 */
function rootedHref(href: string, base: string): string {
  if (href.startsWith('/') || isForeign(href)) return href;
  const folder = `/${base}/`.replace(/\/+/g, '/');
  const { pathname, search, hash } = new URL(`./${href}`, `http://localhost${folder}`);
  return pathname + search + hash;
}

/** The options that decide the URLs of files. */
export interface HrefOptions {
  base?: string;
  publicPath?: string;
  hash?: boolean;
}

/** The URL of a built file. A hash router has one page, to which a relative URL is right. */
export function builtHref(href: string, { base = '', publicPath, hash }: HrefOptions): string {
  const url = publicHref(href, publicPath);
  return hash ? url : rootedHref(url, base);
}
