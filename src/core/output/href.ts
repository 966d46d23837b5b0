import { encodeUrl } from '../../manifest/url.js';

/** Nearly all URLs need nothing done to them. */
const IS_PLAIN = /^[\w./:-]*$/;

/** The URL of an output file. Its query stays, and its fragment, which no request has, goes. */
export function hrefOf(publicPath: string, name: string): string {
  const joined = publicPath + name;
  return IS_PLAIN.test(joined)
    ? joined
    : encodeUrl(publicPath + name.replaceAll('\\', '/').replace(/#.*/s, ''));
}
