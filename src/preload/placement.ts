import { hasImportMap, isImportMap, preambleEnd } from '../core/parse/head.js';
import { readTags, type HtmlTag } from '../core/parse/html.js';
import { NAME } from '../webpack/read/problems.js';
import { edit, escapeAttribute, unescapeAttribute, without, writeTag } from './markup.js';
import {
  attributeOf,
  hasRel,
  isCodeTag,
  isCovered,
  purposeOf,
  urlOf,
  type Link,
  type Tag,
} from './tags.js';

/** A tag as HTML plugins take it. */
interface HeadTag extends Tag {
  voidTag?: boolean;
  meta?: { plugin?: string };
}

const mapValues = (tag: Tag, change: (value: string) => string): Tag => ({
  ...tag,
  attributes: Object.fromEntries(
    Object.entries(tag.attributes).map(([k, v]) => [k, typeof v === 'string' ? change(v) : v]),
  ),
});

const toTag = (link: Link): Tag => ({
  tagName: 'link',
  attributes: Object.fromEntries(Object.entries(link).filter(([, value]) => value)),
});

/** Whether the browser waits for the tag's file before it goes on. */
const blocks = (tag: Tag): boolean =>
  isCodeTag(tag) &&
  attributeOf(tag, 'defer') === undefined &&
  !/^(module|importmap)$/.test(attributeOf(tag, 'type') ?? '');

/** An import map has to stand before every hint of a module. */
const isPreamble = (tag: Tag): boolean =>
  !(isCodeTag(tag) || tag.tagName === 'style') || isImportMap(tag);

/**
 * Gives the head tag that a hint stands before, if any. Chromium downloads a file again if it meets
 * the hint after the file's own tag. Hints of lazy files let deferred scripts go first.
 */
function anchorFinder<T extends Tag>(head: T[], all: Tag[]): (hint: Tag) => T | undefined {
  const loaded = new Set(all.filter(isCodeTag).map(urlOf));
  const [first, firstBlocking] = [head.find((tag) => !isPreamble(tag)), head.find(blocks)];
  return (hint) => (hasRel(hint, 'preconnect') || loaded.has(urlOf(hint)) ? first : firstBlocking);
}

const isSameTag = (a: Tag, b: Tag): boolean =>
  Object.keys({ ...a.attributes, ...b.attributes }).every(
    (name) => a.attributes[name] === b.attributes[name],
  );

/**
 * Puts hints into one page, and none that it has. They join the HTML plugin's head tags, which a
 * template may print. The template's own hints show only after that, so repeats go in a second step.
 */
export class Placement {
  /** The tags that were added, unescaped, by purpose. */
  private added = new Map<string, Tag>();

  /** `isVerbatim`: whether the HTML plugin writes attribute values as it gets them. */
  constructor(
    private readonly page: string,
    private readonly isVerbatim: boolean,
  ) {}

  /** The head tags with the links among them. */
  addTo(headTags: HeadTag[], bodyTags: Tag[], links: Link[]): HeadTag[] {
    const present = new Set([...headTags, ...bodyTags].map((tag) => this.purposeOf(tag)));
    this.added = this.newAmong(present, links);
    // Where one instance prefetches a file and a later one preloads it, the preload stays.
    const kept = headTags.filter(
      (tag) => tag.meta?.plugin !== NAME || !this.added.has(this.purposeOf(tag, 'preload')!),
    );

    const anchorOf = anchorFinder(kept, [...kept, ...bodyTags]);
    const hints = [...this.added.values()];
    const before = (anchor?: Tag): HeadTag[] =>
      hints
        .filter((hint) => anchorOf(hint) === anchor)
        .map((hint) => (this.isVerbatim ? mapValues(hint, escapeAttribute) : hint))
        .map((hint) => ({ ...hint, voidTag: true, meta: { plugin: NAME } }));
    return [...kept.flatMap((tag) => (isPreamble(tag) ? tag : [...before(tag), tag])), ...before()];
  }

  /** For a page that the HTML plugin injects into: the head tags less those that `html` has. */
  withoutRepeats(headTags: Tag[], html: string): Tag[] {
    const written = new Set(readTags(html).map((tag) => purposeOf(tag, this.page)));
    return headTags.filter((tag) => {
      const purpose = this.purposeOf(tag);
      return !purpose || !this.added.has(purpose) || !isCovered(purpose, written);
    });
  }

  /** For a template that prints the head tags: its text less the repeats among them. */
  withoutPrintedRepeats(html: string): string {
    const printed = new Map<string, HtmlTag>();
    const written = new Set<string | undefined>();
    for (const tag of readTags(html)) {
      const purpose = purposeOf(tag, this.page);
      const own = purpose && !printed.has(purpose) && this.added.get(purpose);
      if (own && isSameTag(own, tag)) printed.set(purpose, tag);
      else written.add(purpose);
    }
    const repeats = [...printed].flatMap(([purpose, tag]) =>
      isCovered(purpose, written) ? tag : [],
    );
    return without(html, repeats);
  }

  /** For a template that writes its own tags: its text with the hints that it lacks. */
  writtenInto(html: string, headTags: Tag[], linksWith: (tags: Tag[]) => Link[]): string {
    const tags = readTags(html);
    const headEnd = tags.findIndex(({ tagName }) => tagName === '/head');
    if (headEnd === -1) return html;
    const present = new Set(tags.map((tag) => purposeOf(tag, this.page)));
    if ([...this.added.keys()].every((purpose) => isCovered(purpose, present))) return html;
    // A later instance is yet to write the preloads that took the place of our prefetches.
    for (const purpose of headTags.map((tag) => this.purposeOf(tag))) {
      if (purpose?.startsWith('preload ')) present.add(purpose.replace('preload', 'prefetch'));
    }

    const anchorOf = anchorFinder(tags.slice(0, headEnd), tags);
    const loaded = new Set(tags.filter(isCodeTag).map(urlOf));
    const earliest = Math.min(preambleEnd(html, tags), tags[headEnd]!.start);
    const edits = [...this.newAmong(present, linksWith(tags)).values()].map((hint) => {
      const anchor = anchorOf(hint) ?? tags[headEnd]!;
      const start = loaded.has(urlOf(hint)) ? anchor.start : Math.max(anchor.start, earliest);
      return { start, end: start, text: writeTag(hint) };
    });
    return edit(html, edits);
  }

  /** A finished page less our hints of modules that stand before an import map, and would void it. */
  withoutEarlyModules(html: string): string {
    if (!hasImportMap(html)) return html;
    const tags = readTags(html);
    const early = tags
      .slice(0, tags.findLastIndex(isImportMap))
      .filter((tag) => hasRel(tag, 'modulepreload') && this.added.has(purposeOf(tag, this.page)!));
    return without(html, early);
  }

  /** The links that a page with these purposes lacks, as tags by purpose. */
  private newAmong(present: Set<string | undefined>, links: Link[]): Map<string, Tag> {
    const tags = links.map(toTag).map((tag) => [purposeOf(tag, this.page)!, tag] as const);
    return new Map(tags.filter(([purpose]) => !isCovered(purpose, present)));
  }

  /** The purpose of one of the HTML plugin's tags, or the one that it would have with `rel`. */
  private purposeOf(tag: Tag, rel = tag.attributes.rel): string | undefined {
    const plain = this.isVerbatim ? mapValues(tag, unescapeAttribute) : tag;
    return purposeOf({ ...plain, attributes: { ...plain.attributes, rel } }, this.page);
  }
}
