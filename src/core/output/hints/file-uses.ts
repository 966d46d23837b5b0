import { extensionOf, typeOf } from '../../../manifest/file-type.js';
import type { BuildFile } from '../../graph.js';
import { familiesInCss, type CssReference } from '../../parse/css.js';
import { isFetchedFont, isTakenSource } from './fonts.js';
import { imagesInDoubt, isConditional, isCorsImage, isPlainRequest, isSprite } from './images.js';

/** The bytes of an output file, where they are known. */
export type ContentOf = (name: string) => string | Uint8Array | undefined;

/** How a build's code uses one file. */
interface Use {
  inCss: Set<CssReference>;
  inScript: boolean;
  /** Set where a script may request it in another way than an `<img>` does. */
  inDoubt: boolean;
}

const withoutFragment = (name: string): string => name.replace(/#.*/s, '');
const withoutQuery = (name: string): string => name.replace(/[?#].*/s, '');

/** A function of a text that does its work once for each. Thousands of routes may list one file. */
function cached<T>(work: (key: string) => T): (key: string) => T {
  const answers = new Map<string, T>();
  return (key) => (answers.has(key) ? answers : answers.set(key, work(key))).get(key)!;
}

/**
 * How the fonts and images of a build are used, in all of its loads together: the browser's cache
 * keeps a response for other pages than the one that hinted it.
 */
export class FileUses {
  private readonly uses = new Map<string, Use>();
  private readonly types = new Map<BuildFile, string>();
  private readonly stylesheets = new Set<string>();
  private readonly entryFiles: Set<string>;

  /** `entries` and `lazy` hold the files of each load. */
  constructor(
    entries: BuildFile[][],
    lazy: BuildFile[][],
    private readonly contentOf: ContentOf,
  ) {
    this.entryFiles = new Set(entries.flat().map(({ name }) => name));
    for (const files of [...entries, ...lazy]) this.addLoad(files);
  }

  /** Whether a page with Latin text fetches a font. Unknown where no `@font-face` names it. */
  readonly isFetchedFont = cached((name) =>
    this.isEverSource(name, (source) => isFetchedFont(source, this.isUsedFamily)),
  );

  /** The same for text in any script. */
  readonly isTakenFont = cached((name) => this.isEverSource(name, isTakenSource));

  /** Whether an image's real request may differ from its hint. */
  readonly mayDiffer = cached((name) => {
    const { inScript, inDoubt } = this.useOf(name);
    if (inDoubt || !this.inCss(name).every(isPlainRequest)) return true;
    return inScript && extensionOf(name) === 'svg' && isSprite(this.textOf(name));
  });

  /** Whether every request for an image is in CORS mode, so that a hint can match it. */
  readonly isCors = cached((name) => this.isAlways(name, isCorsImage));

  /** Whether an image is wanted only on some screens or browsers. */
  readonly isConditional = cached((name) => this.isAlways(name, isConditional));

  /** Whether a file is only a source of fonts, whatever its extension says. */
  readonly isFontSource = cached((name) => this.isAlways(name, (use) => Boolean(use.fontFace)));

  /** A file of unknown size counts as too heavy. */
  readonly sizeOf = cached((name) => {
    const content = this.read(name);
    return content === undefined ? Infinity : Buffer.byteLength(content);
  });

  /** A family is often declared in a vendor's stylesheet and used in the app's. */
  private readonly isUsedFamily = cached((family) =>
    [...this.stylesheets].some(
      (name) =>
        this.textOf(name).toLowerCase().includes(family) && this.familiesOf(name).has(family),
    ),
  );

  private readonly familiesOf = cached((name) => familiesInCss(this.textOf(name)));

  private readonly doubtOf = cached((name) => {
    const text = this.textOf(name);
    const images = imagesInDoubt(text, this.entryFiles.has(name));
    return images && { images, text };
  });

  /** Whether only stylesheets name a file, and each time in a way that passes the test. */
  private isAlways(name: string, test: (reference: CssReference) => boolean): boolean {
    const { inScript, inCss } = this.useOf(name);
    return !inScript && inCss.size > 0 && [...inCss].every(test);
  }

  private isEverSource(name: string, test: (source: CssReference) => boolean): boolean | undefined {
    const sources = this.inCss(name).filter(({ fontFace }) => fontFace);
    return sources.length > 0 ? sources.some(test) : undefined;
  }

  private inCss(name: string): CssReference[] {
    return [...this.useOf(name).inCss];
  }

  private addLoad(files: BuildFile[]): void {
    const scripts: string[] = [];
    const images: BuildFile[] = [];
    for (const file of files) {
      const type = this.types.get(file) ?? this.addFile(file);
      if (type === 'script') scripts.push(file.name);
      else if (type === 'image') images.push(file);
    }
    for (const image of images) {
      if (image.name.includes('#') || scripts.some((script) => this.doubts(script, image))) {
        this.useOf(image.name).inDoubt = true;
      }
    }
  }

  /** Notes a file that many loads may share, and gives its type. */
  private addFile(file: BuildFile): string {
    const { name, inCss = [] } = file;
    const type = typeOf(name) ?? '';
    this.types.set(file, type);
    if (type === 'style') this.stylesheets.add(name);
    if (type === 'script' || type === 'style') return type;
    const use = this.useOf(name);
    for (const reference of inCss) use.inCss.add(reference);
    use.inScript ||= inCss.length === 0;
    return type;
  }

  private doubts(script: string, { name: image, inCss }: BuildFile): boolean {
    const doubt = this.doubtOf(script);
    if (!doubt || (doubt.images === 'svg' && extensionOf(image) !== 'svg')) return false;
    // The URL of an image that pages share stands in another chunk than the code that uses it.
    if (!inCss && !this.entryFiles.has(script) && !this.entryFiles.has(image)) return true;
    const baseName = withoutQuery(image).replace(/.*\//s, '');
    return doubt.text.includes(baseName) || doubt.text.includes(encodeURI(baseName));
  }

  private useOf(name: string): Use {
    const key = withoutFragment(name);
    const use = this.uses.get(key) ?? { inCss: new Set(), inScript: false, inDoubt: false };
    this.uses.set(key, use);
    return use;
  }

  private read(name: string): string | Uint8Array | undefined {
    const { contentOf } = this;
    return contentOf(name) ?? contentOf(withoutFragment(name)) ?? contentOf(withoutQuery(name));
  }

  private textOf(name: string): string {
    const content = this.read(name) ?? '';
    return typeof content === 'string' ? content : Buffer.from(content).toString();
  }
}
