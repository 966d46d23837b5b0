import { encodeUrl, isRemote } from '../manifest/url.js';

/** Whether a URL names no file of this site: it has an origin, or a scheme such as `data:`. */
export const isForeign = (href: string): boolean =>
  isRemote(href) || /^[a-z][a-z\d+.-]*:/i.test(href);

/** The URL under which the browser asks for a file. */
export function publicHref(href: string, publicPath: string | undefined): string {
  if (!publicPath || isForeign(href)) return encodeUrl(href);
  return encodeUrl(`${publicPath.replace(/\/$/, '')}/${href.replace(/^\.?\//, '')}`);
}
