import { linkValue } from '../manifest/link.js';
import { encodeUrl } from '../manifest/url.js';
import { hintsOf, relationOf } from './hints.js';
import type { Nonces } from './nonce.js';
import type { PageAsset } from './page-asset.js';

/** One link of a Link header. */
export interface Link {
  /** Its text, which is ASCII, so that its length is its size. */
  value: string;
  href: string;
  rel: string;
  crossorigin?: string;
  /** What it preloads, if anything. */
  as?: string;
}

type Purpose = Pick<Link, 'href' | 'rel' | 'crossorigin'>;

export const SEPARATOR = ', ';

/** From the first kind to be dropped to the last. Any other link counts as `other`. */
const DROP_ORDER = ['image', 'prefetch', 'track', 'fetch', 'font', 'other', 'script', 'style'];

export const linksOf = (assets: PageAsset[]): Link[] =>
  hintsOf(assets).map(([{ type }, hint]) => ({
    value: linkValue(hint),
    href: encodeUrl(hint.href),
    rel: hint.rel,
    crossorigin: hint.crossorigin,
    as: hint.rel.endsWith('preload') ? type : undefined,
  }));

const PARAMETER = /;\s*([^\s;=]+)\s*(?:=\s*(?:"((?:\\.|[^"\\])*)"|([^;]*)))?/g;

/** The value of a link's parameter in lower case, which is empty if it is only named. */
function parameterOf(value: string, name: string): string | undefined {
  for (const [, key, quoted, token] of value.slice(value.indexOf('>')).matchAll(PARAMETER)) {
    if (key!.toLowerCase() === name) return (quoted ?? token ?? '').trim().toLowerCase();
  }
  return undefined;
}

/** The links of a header that someone else wrote. A comma in a URL or in quotes ends none. */
export function parseLinks(header: string): Link[] {
  const found = header.matchAll(/<([^<>]*)>((?:"(?:\\.|[^"\\])*"|[^",])*)/g);
  return [...found].map(([, target, parameters]) => {
    const href = encodeUrl(target!);
    const value = `<${href}>${parameters!.replace(/[^ -~]+/g, ' ').trimEnd()}`;
    const [rel = '', as, cors] = ['rel', 'as', 'crossorigin'].map((name) =>
      parameterOf(value, name),
    );
    const crossorigin = cors === undefined || cors === 'use-credentials' ? cors : 'anonymous';
    return { value, href, rel, crossorigin, as: rel === 'modulepreload' ? (as ?? 'script') : as };
  });
}

/** Gives the links for scripts and stylesheets the nonce without which a policy would block them. */
export function withNonces(links: Link[], nonces: Nonces | undefined): Link[] {
  return links.map((link) => {
    const nonce = link.as === 'script' || link.as === 'style' ? nonces?.[link.as] : undefined;
    if (!nonce || parameterOf(link.value, 'nonce') !== undefined) return link;
    const parameter = linkValue({ href: '', rel: '', nonce }).slice('<>'.length);
    return { ...link, value: link.value + parameter };
  });
}

const purposeOf = (link: Purpose): string =>
  `${link.href} ${relationOf(link).replace(/^module/, '')}`;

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
