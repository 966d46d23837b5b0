import { encodeUrl } from '../../manifest/url.js';

/** The URL of an output file. Its query stays, and its fragment, which no request has, goes. */
export const hrefOf = (publicPath: string, name: string): string =>
  encodeUrl(publicPath + name.replaceAll('\\', '/').replace(/#.*/s, ''));
