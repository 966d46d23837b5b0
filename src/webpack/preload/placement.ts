import { NAME } from '../problems.js';
import { escapeAttribute, readTags, unescapeAttribute, writeTag } from './markup.js';
import { hasRel, isCovered, purposeOf, type Link, type Tag } from './tags.js';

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

function insertBefore(tags: Tag[], added: Tag[], isLater: (tag: Tag) => boolean): Tag[] {
  const index = tags.findIndex(isLater);
  return index === -1 ? [...tags, ...added] : tags.toSpliced(index, 0, ...added);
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
  private readonly added = new Map<string, Tag>();

  /** `isVerbatim`: whether the HTML plugin writes attribute values as it gets them. */
  constructor(
    private readonly page: string,
    private readonly isVerbatim: boolean,
  ) {}

  /** The head tags with the links among them. */
  addTo(headTags: HeadTag[], bodyTags: Tag[], links: Link[]): HeadTag[] {
    const present = new Set([...headTags, ...bodyTags].map((tag) => this.purposeOf(tag)));
    for (const tag of links.map(toTag)) {
      const purpose = purposeOf(tag, this.page)!;
      if (!isCovered(purpose, present)) this.added.set(purpose, tag);
    }
    // Where one instance prefetches a file and a later one preloads it, the preload stays.
    const kept = headTags.filter(
      (tag) => tag.meta?.plugin !== NAME || !this.added.has(this.purposeOf(tag, 'preload')!),
    );

    const tags = [...this.added.values()].map((tag) => ({
      ...(this.isVerbatim ? mapValues(tag, escapeAttribute) : tag),
      voidTag: true,
      meta: { plugin: NAME },
    }));
    const connections = tags.filter((tag) => hasRel(tag, 'preconnect'));
    const files = tags.filter((tag) => !hasRel(tag, 'preconnect'));
    return insertBefore(
      insertBefore(kept, files, (tag) => hasRel(tag, 'stylesheet')),
      connections,
      (tag) => !/^(base|meta)$/.test(tag.tagName) && !hasRel(tag, 'preconnect'),
    );
  }

  /** For a page that the HTML plugin injects into: the head tags less those that `html` has. */
  withoutRepeats(headTags: Tag[], html: string): Tag[] {
    const written = new Set(readTags(html).map((tag) => purposeOf(tag, this.page)));
    return headTags.filter((tag) => {
      const purpose = this.purposeOf(tag);
      return !purpose || !this.added.has(purpose) || !isCovered(purpose, written);
    });
  }

  /**
   * For a page whose template writes its own tags: its text with each hint once. `loadsEntries` is
   * false for a template that has no use for hints unless it prints them.
   */
  settleText(html: string, headTags: Tag[], loadsEntries: boolean): string {
    const tags = readTags(html);
    const printed = new Map<string, (typeof tags)[number]>();
    const written = new Set<string | undefined>();
    for (const tag of tags) {
      const purpose = purposeOf(tag, this.page);
      const own = purpose && !printed.has(purpose) && this.added.get(purpose);
      if (own && isSameTag(own, tag)) printed.set(purpose, tag);
      else written.add(purpose);
    }

    const edits = [...printed]
      .filter(([purpose]) => isCovered(purpose, written))
      .map(([, { start, end }]) => ({ start, end, text: '' }));
    const headEnd = tags.find(({ tagName }) => tagName === '/head')?.start;
    if (loadsEntries && headEnd !== undefined) {
      const missing = headTags
        .map((tag) => this.purposeOf(tag)!)
        .filter((p) => this.added.has(p) && !printed.has(p) && !isCovered(p, written));
      const text = missing.map((purpose) => writeTag(this.added.get(purpose)!)).join('');
      edits.push({ start: headEnd, end: headEnd, text });
    }
    return edits
      .sort((a, b) => b.start - a.start)
      .reduce((page, { start, end, text }) => page.slice(0, start) + text + page.slice(end), html);
  }

  /** The purpose of one of the HTML plugin's tags, or the one that it would have with `rel`. */
  private purposeOf(tag: Tag, rel = tag.attributes.rel): string | undefined {
    const plain = this.isVerbatim ? mapValues(tag, unescapeAttribute) : tag;
    return purposeOf({ ...plain, attributes: { ...plain.attributes, rel } }, this.page);
  }
}
