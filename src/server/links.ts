import { linkValue } from '../manifest/link.js';
import { encodeUrl } from '../manifest/url.js';
import { hintsOf } from './hints.js';
import type { PageAsset } from './page-asset.js';

/** One link of a Link header. */
export interface Link {
  /** Its text, which is ASCII, so that its length is its size. */
  value: string;
  href: string;
  rel: string;
  /** What it preloads, if anything. */
  as?: string;
}

type Purpose = Pick<Link, 'href' | 'rel'>;

export const SEPARATOR = ', ';

/** From the first kind to be dropped to the last. Any other link counts as `other`. */
const DROP_ORDER = ['image', 'prefetch', 'track', 'fetch', 'font', 'other', 'script', 'style'];

export const linksOf = (assets: PageAsset[]): Link[] =>
  hintsOf(assets).map(([{ type }, hint]) => ({
    value: linkValue(hint),
    href: encodeUrl(hint.href),
    rel: hint.rel,
    as: hint.rel.endsWith('preload') ? type : undefined,
  }));

const parameterOf = (parameters: string, name: string): string | undefined =>
  RegExp(`;\\s*${name}\\s*=\\s*"?([^";]*)`, 'i').exec(parameters)?.[1]!.trim().toLowerCase();

/** The links of a header that someone else wrote. A comma in a URL or in quotes ends none. */
export function parseLinks(header: string): Link[] {
  const found = header.matchAll(/<([^<>]*)>((?:"(?:\\.|[^"\\])*"|[^",])*)/g);
  return [...found].map(([, target, parameters]) => ({
    value: `<${encodeUrl(target!)}>${parameters!.replace(/[^ -~]+/g, ' ').trimEnd()}`,
    href: encodeUrl(target!),
    rel: parameterOf(parameters!, 'rel') ?? '',
    as: parameterOf(parameters!, 'as'),
  }));
}

const purposeOf = ({ href, rel }: Purpose): string => `${href} ${rel.replace(/^module/, '')}`;

/** Those of `links` that say something that neither `others` nor an earlier one says. */
export function newLinks(links: Link[], others: Purpose[]): Link[] {
  const said = new Set(others.map(purposeOf));
  return links.filter((link) => !said.has(purposeOf(link)) && said.add(purposeOf(link)));
}

function worthOf({ as, rel }: Link): number {
  const rank = DROP_ORDER.indexOf(as ?? rel);
  return rank === -1 ? DROP_ORDER.indexOf('other') : rank;
}

/** The values that stay when links are dropped, least needed and last first, until they fit. */
export function fitLinks(links: Link[], maxBytes: number): string[] {
  const kept = new Set(links.filter(({ value }) => value.length <= maxBytes));
  const values = (): string[] => [...kept].map(({ value }) => value);
  let bytes = values().join(SEPARATOR).length;
  for (const link of [...kept].reverse().sort((a, b) => worthOf(a) - worthOf(b))) {
    if (bytes <= maxBytes) break;
    kept.delete(link);
    bytes -= link.value.length + SEPARATOR.length;
  }
  return values();
}
