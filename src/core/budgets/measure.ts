import { gzipSync } from 'node:zlib';
import { typeOf } from '../../manifest/file-type.js';
import type { Asset } from '../../manifest/types.js';

/** The size of one file as a server sends it, at gzip's default level. */
export const gzipSize = (content: string | Uint8Array): number => gzipSync(content).length;

const isCodeType = (type: string | undefined): boolean => type === 'script' || type === 'style';

/**
 * Whether a file is one of the page's scripts and styles, which is what budgets limit. The
 * extension counts too, since the `assets` option may give such a file a type of its own. One of
 * which the code has only the URL does not count.
 */
export const isCode = ({ type, href, preload }: Asset): boolean =>
  isCodeType(type) || (type !== 'worker' && preload !== false && isCodeType(typeOf(href)));
