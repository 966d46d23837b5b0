import type { BuildFile } from '../../core/graph.js';
import { referencesInCss, type CssReference } from '../../core/parse/css.js';
import { typeOf } from '../../manifest/file-type.js';
import type { Platform, Unrecorded } from '../platform.js';
import { inRequestOrder, type Chunk } from './chunks.js';
import type { Output } from './output.js';
import { filesOfWorker, referencesInStrings, spellingsIn } from './script-text.js';
import { queryOf, withoutQuery, type Located, type Referrer } from './urls.js';

/** Finds the files that an output's stylesheets and scripts name. */
export class References {
  private readonly byStylesheet = new Map<string, BuildFile[]>();

  constructor(
    private readonly output: Output,
    private readonly platform: Platform,
  ) {}

  /** The files that a stylesheet names, and those of the stylesheets that it imports. */
  inStylesheet({ name, url }: Located): BuildFile[] {
    const { contents } = this.output;
    const key = url ?? name;
    if (!contents) return [];
    if (!this.byStylesheet.has(key)) {
      // Stylesheets may import each other.
      this.byStylesheet.set(key, []);
      const id = url && contents.givenNameOf(name);
      const referrer: Referrer = { type: 'css', name, id, url: key };
      const files = this.locateAll(referencesInCss(contents.textOf(name)), referrer);
      this.byStylesheet.set(key, files);
    }
    return this.byStylesheet.get(key)!;
  }

  /** Most chunks name none. */
  mayNameFiles(chunk: Chunk): boolean {
    return chunk.referred.length > 0 || this.unrecordedIn(chunk) !== undefined;
  }

  /** The files that a chunk names, in its code or in one of `styles`. */
  inChunk(chunk: Chunk, script: Referrer, styles: Located[]): BuildFile[] {
    const { chunks, contents } = this.output;
    const { certain = [], possible = [] } = this.unrecordedIn(chunk) ?? {};

    const inStyles = styles.flatMap((style) => this.inStylesheet(style));
    const inStrings = contents ? this.locateAll(referencesInStrings(chunk.code), script) : [];
    const inCss = [...inStyles, ...inStrings];

    const find = (name: string): BuildFile[] => {
      if (chunks.has(name)) return this.ofWorkerChunk(name, script);
      const spellings = contents ? spellingsIn(chunk.code, name) : [name];
      return [
        ...inCss.filter((file) => withoutQuery(file.name) === name),
        ...spellings.flatMap((spelling) => this.ofUrlInCode(spelling, script)),
      ];
    };
    const files = [...chunk.referred, ...certain, ...possible].flatMap(find);

    // The code may have a file's URL without its name. But Vite also gives a page's entry what
    // only the HTML names, such as its icons.
    const found = new Set(files.map(({ name }) => withoutQuery(name)));
    const rest = [...(chunk.facade?.endsWith('.html') ? [] : chunk.referred), ...certain].filter(
      (name) => !found.has(name) && !chunks.has(name),
    );
    return [...files, ...rest.flatMap((name) => this.ofUrlInCode(name, script))];
  }

  private unrecordedIn(chunk: Chunk): Unrecorded | undefined {
    const { contents } = this.output;
    return contents && this.platform.unrecordedIn?.(chunk, contents);
  }

  private locateAll(references: CssReference[], referrer: Referrer): BuildFile[] {
    return references.flatMap((reference) => {
      const file = this.output.locate!(reference.url, referrer);
      if (!file) return [];
      const imported = reference.property === '@import' ? this.inStylesheet(file) : [];
      return [{ ...file, inCss: [reference] }, ...imported];
    });
  }

  /** The end of a spelling's query may be what `urlOf` added. */
  private locateSpelling(spelling: string, referrer: Referrer): Located {
    const { urlOf } = this.platform;
    if (!urlOf) return { name: spelling };
    const cuts = [...spelling.matchAll(/[?&]|$/g)].map(({ index }) => spelling.slice(0, index));
    const answers = cuts.map((name) => ({ name, url: urlOf(name, referrer) }));
    return answers.find(({ url = '' }) => queryOf(url) === queryOf(spelling)) ?? answers.at(-1)!;
  }

  /** The page must not run a script or apply a stylesheet of which it has only the URL. */
  private ofUrlInCode(spelling: string, script: Referrer): BuildFile[] {
    const { contents } = this.output;
    const file = this.locateSpelling(spelling, script);
    const type = typeOf(file.name);
    if (type === 'style') {
      return [file, ...this.inStylesheet(file)].map((each) => ({ ...each, urlOnly: true }));
    }
    if (type !== 'script') return [file];
    const worker: Referrer = { type: 'js', name: file.name, url: file.url ?? file.name };
    const names = contents ? filesOfWorker(file.name, contents).slice(1) : [];
    const files = [file, ...names.map((name) => this.locateSpelling(name, worker))];
    return files.map((each) => ({ ...each, worker: true }));
  }

  private ofWorkerChunk(key: string, script: Referrer): BuildFile[] {
    const { chunks } = this.output;
    const names = inRequestOrder(chunks.get(key)!, chunks).flatMap((c) => c.fileName ?? []);
    return names.map((name) => ({ ...this.locateSpelling(name, script), worker: true }));
  }
}
