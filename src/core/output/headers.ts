import { isDeepStrictEqual } from 'node:util';
import { headersOf } from '../../manifest/entry.js';
import { hintsFor } from '../../manifest/hint.js';
import { linkValue } from '../../manifest/link.js';
import type { Asset, Manifest } from '../../manifest/types.js';
import { listOf, type Problems } from '../problems.js';

interface Header {
  key: string;
  value: string;
}

/** nginx's default buffer holds 4,096 bytes for all headers; the rest is left to the others. */
const MOST_LINK_BYTES = 3500;

function isLinkHeader(header: unknown): header is Header {
  const { key, value } = Object(header) as Partial<Header>;
  return typeof key === 'string' && typeof value === 'string' && key.toLowerCase() === 'link';
}

/** What `headers: true` gives for a list of files. */
export function linkHeaders(assets: Asset[]): Header[] {
  const value = hintsFor(assets).map(linkValue).join(', ');
  return value ? [{ key: 'Link', value }] : [];
}

const linksOf = ({ value }: Header): string[] => value.split(/,\s*(?=<)/);

/**
 * Puts the headers of `*` before those of a merged route. The route's were made from both lists of
 * files, so each header and each link that they repeat is left out.
 */
export function mergeHeaders(common: unknown[], own: unknown[]): unknown[] {
  const ownLinks = new Set(own.filter(isLinkHeader).flatMap(linksOf));
  const rest = common.flatMap((header) => {
    if (own.some((other) => isDeepStrictEqual(other, header))) return [];
    if (!isLinkHeader(header)) return [header];
    const links = linksOf(header).filter((link) => !ownLinks.has(link));
    return links.length > 0 ? [{ ...header, value: links.join(', ') }] : [];
  });
  return [...rest, ...own];
}

/** Warns about the routes whose Link headers, with those of `*`, would break a stock nginx. */
export function checkLinkLengths(manifest: Manifest, problems: Problems): void {
  const bytesOf = (pattern: string): number =>
    headersOf(manifest[pattern])
      .filter(isLinkHeader)
      .reduce((sum, { value }) => sum + value.length, 0);
  const common = bytesOf('*');
  const tooLong = Object.keys(manifest)
    .map((pattern) => ({ pattern, bytes: common + (pattern === '*' ? 0 : bytesOf(pattern)) }))
    .filter(({ bytes }) => bytes > MOST_LINK_BYTES)
    .sort((a, b) => b.bytes - a.bytes)
    .map(({ pattern, bytes }) => `${pattern}: ${bytes} bytes`);
  if (tooLong.length === 0) return;
  problems.warn(
    `The Link headers of these routes are too long. As a proxy, a stock nginx answers 502 once a ` +
      `response's headers pass 4 KB. Leave files out with "assets" or a "headers" function, ` +
      `send them with route-manifest-plugin/server, which keeps them short, or raise nginx's ` +
      `proxy_buffer_size.${listOf(tooLong, 5)}`,
  );
}
