import { readTags, type HtmlTag } from './html.js';

/** A tag that was read from a page, or that an HTML plugin is about to write. */
interface Tag {
  tagName: string;
  attributes: Record<string, unknown>;
  text?: string;
}

const valueOf = ({ attributes }: Tag, name: string): string =>
  String(attributes[name] ?? '')
    .trim()
    .toLowerCase();

/** Whether a tag is an inline script that seems to write an element of this name or type. */
const writes = (tag: Tag, markup: RegExp): boolean =>
  tag.tagName === 'script' &&
  /^$|script$/.test(valueOf(tag, 'type')) &&
  markup.test(tag.text ?? '');

/** Whether a tag is an import map, or an inline script that adds one. */
export const isImportMap = (tag: Tag): boolean =>
  (tag.tagName === 'script' && valueOf(tag, 'type') === 'importmap') ||
  writes(tag, /type\W{1,6}importmap\b(?!-)/);

export const hasImportMap = (html: string): boolean =>
  /importmap/i.test(html) && readTags(html).some(isImportMap);

/** Whether a tag changes how later requests are made, wherever in the page it stands. */
const changesRequests = (tag: Tag): boolean =>
  isImportMap(tag) ||
  (tag.tagName === 'base' && 'href' in tag.attributes) ||
  (tag.tagName === 'meta' && valueOf(tag, 'name') === 'referrer') ||
  writes(tag, /<base\s|createElement\(\W+base\W/);

/** The same for a tag of the head. A charset must also be in the page's first 1,024 bytes. */
const mustLead = ({ tagName, attributes }: Tag): boolean =>
  /^(\?xml|!doctype|html|head|base)$/.test(tagName) ||
  (tagName === 'meta' && ('charset' in attributes || 'http-equiv' in attributes));

const IN_HEAD =
  /^(\?xml|!doctype|html|head|meta|base|link|script|style|title|noscript|\/?template)$/;

/**
 * The first offset in a page from which a request is made as the app's own will be: after the
 * charset, the policies, the referrer policy, `<base>` and every import map.
 */
export function preambleEnd(html: string, tags: HtmlTag[] = readTags(html)): number {
  let end = html.startsWith('\uFEFF') ? 1 : 0;
  let isInHead = true;
  for (const tag of tags) {
    isInHead &&= IN_HEAD.test(tag.tagName);
    if (changesRequests(tag) || (isInHead && mustLead(tag))) end = tag.end;
  }
  return end;
}

/** Puts markup as early in a page as it can safely stand. */
export function insertEarly(html: string, markup: string): string {
  const position = preambleEnd(html);
  return html.slice(0, position) + markup + html.slice(position);
}
