import { readTags, type HtmlTag } from '../core/parse/html.js';
import type { Tag } from './tags.js';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Text that is safe between the double quotes of an HTML or XML attribute. */
export const escapeAttribute = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => ESCAPES[character]!);

/** What a browser reads from an attribute that is written with this text. */
export const unescapeAttribute = (text: string): string =>
  text.includes('&')
    ? readTags(`<a b="${text.replaceAll('"', '&quot;')}">`)[0]!.attributes.b!
    : text;

/** A void element. The slash makes it valid XHTML, and HTML allows it. */
export function writeTag({ tagName, attributes }: Tag): string {
  const written = Object.entries(attributes).map(
    ([name, value]) => ` ${name}="${escapeAttribute(String(value))}"`,
  );
  return `<${tagName}${written.join('')}/>`;
}

/** Replaces ranges of a text that do not overlap. Insertions at one place keep their order. */
export function edit(html: string, edits: { start: number; end: number; text: string }[]): string {
  let [result, at] = ['', 0];
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    result += html.slice(at, start) + text;
    at = end;
  }
  return result + html.slice(at);
}

export const without = (html: string, tags: HtmlTag[]): string =>
  edit(
    html,
    tags.map(({ start, end }) => ({ start, end, text: '' })),
  );
