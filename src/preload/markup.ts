import type { Tag } from './tags.js';

/** A tag and where it stands in a page's text. */
export interface WrittenTag extends Tag {
  start: number;
  end: number;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' };
const ESCAPES = new Map(Object.entries(ENTITIES).map(([name, text]) => [text, `&${name};`]));

/** Text that is safe between the double quotes of an HTML or XML attribute. */
export const escapeAttribute = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => ESCAPES.get(character)!);

export const unescapeAttribute = (text: string): string =>
  text.replace(/&(amp|lt|gt|quot);/g, (_, name: string) => ENTITIES[name]!);

/** A comment, or a tag with its name and attributes. */
const TOKEN = /<!--[^]*?(?:-->|$)|<(\/?[a-z][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)>?/gi;
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
/** Elements whose content is text, or is not acted on. */
const INERT = /^(script|style|title|textarea|noscript|template)$/;

function readAttributes(text: string): Tag['attributes'] {
  const attributes: Tag['attributes'] = {};
  for (const [, name, doubleQuoted, singleQuoted, bare] of text.matchAll(ATTRIBUTE)) {
    attributes[name!.toLowerCase()] ??= unescapeAttribute(
      doubleQuoted ?? singleQuoted ?? bare ?? '',
    );
  }
  return attributes;
}

/** The tags of a page that a browser acts on. An end tag's name starts with a slash. */
export function readTags(html: string): WrittenTag[] {
  const tags: WrittenTag[] = [];
  const tokens = new RegExp(TOKEN);
  for (let token; (token = tokens.exec(html));) {
    const tagName = token[1]?.toLowerCase();
    if (!tagName) continue;
    const attributes = readAttributes(token[2]!);
    tags.push({ tagName, attributes, start: token.index, end: tokens.lastIndex });
    if (INERT.test(tagName)) {
      const endTag = new RegExp(`</${tagName}\\b`, 'gi');
      endTag.lastIndex = tokens.lastIndex;
      tokens.lastIndex = endTag.exec(html)?.index ?? tokens.lastIndex;
    }
  }
  return tags;
}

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
