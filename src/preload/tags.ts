import { decodeSegment } from '../manifest/path.js';
import type { Asset } from '../manifest/types.js';

/** An element of a page, as HTML plugins describe it. */
export interface Tag {
  tagName: string;
  attributes: Record<string, string | boolean | null | undefined>;
}

/** The attributes of a `<link>` that we write. */
export interface Link {
  rel: string;
  href: string;
  as?: string;
  crossorigin?: string;
  integrity?: string;
  media?: string;
  nonce?: string;
}

/** The text of an attribute, if the tag has it. One without a value gives ''. */
export function attributeOf({ attributes }: Tag, name: string): string | undefined {
  const value = attributes[name];
  return typeof value === 'string' ? value : value ? '' : undefined;
}

export const hasRel = (tag: Tag, rel: string): boolean =>
  tag.tagName === 'link' &&
  (attributeOf(tag, 'rel') ?? '').toLowerCase().split(/\s+/).includes(rel);

export const isCodeTag = (tag: Tag): boolean =>
  tag.tagName === 'script' || hasRel(tag, 'stylesheet');

export const urlOf = (tag: Tag): string | undefined =>
  attributeOf(tag, tag.tagName === 'link' ? 'href' : 'src');

export function corsOfTag(tag: Tag): Asset['crossorigin'] {
  const value = attributeOf(tag, 'crossorigin')?.toLowerCase();
  return value === undefined || value === 'use-credentials' ? value : 'anonymous';
}

/** One spelling for all the ways in which the named page can write a URL. */
export function normalUrl(url: string, page: string): string {
  const base = `https://page.invalid/${page}`;
  if (!URL.canParse(url, base)) return url;
  const { origin, pathname, search } = new URL(url, base);
  return origin + pathname.split('/').map(decodeSegment).join('/') + search;
}

/** What a link asks the browser to do. Two links with the same purpose repeat each other. */
export function purposeOf(tag: Tag, page: string): string | undefined {
  const href = urlOf(tag);
  if (tag.tagName !== 'link' || !href) return undefined;
  const url = normalUrl(href, page);
  if (hasRel(tag, 'preconnect')) {
    // Requests without credentials have a connection of their own.
    return `preconnect ${/^\w+:\/\/[^/]*/.exec(url)?.[0]} ${corsOfTag(tag) === 'anonymous'}`;
  }
  if (hasRel(tag, 'preload') || hasRel(tag, 'modulepreload')) return `preload ${url}`;
  return `${hasRel(tag, 'prefetch') ? 'prefetch' : attributeOf(tag, 'rel')} ${url}`;
}

/** Whether links with these purposes leave nothing for one with `purpose` to do. */
export const isCovered = (purpose: string, purposes: ReadonlySet<string | undefined>): boolean =>
  purposes.has(purpose) || purposes.has(purpose.replace(/^prefetch /, 'preload '));
