import { isEntry, type BuildEntry, type BuildFile } from '../../core/graph.js';
import { indexIn } from '../../core/lists.js';
import { encodeUrl } from '../../manifest/url.js';
import type { Platform } from '../platform.js';
import { inRequestOrder, inRunOrder, type Chunk } from './chunks.js';
import type { ChunkedGraph } from './graph.js';
import type { Output } from './output.js';
import { markImportMaps, pageOf, withPageTags } from './page-files.js';
import { References } from './references.js';
import { pageReferrer, urlBeside, withoutQuery, type Referrer } from './urls.js';

/** How the output's scripts are requested. */
export type ScriptMode = Pick<BuildFile, 'module' | 'crossorigin'>;

/** A chunk's stylesheets, and the files that it and those name. */
interface Attached {
  styles: BuildFile[];
  named: BuildFile[];
}

const isWritten = ({ fileName }: Chunk): boolean => fileName !== undefined;

/** Lists the files of each load in one output. */
class FileLister {
  private readonly references: References;
  private readonly scripts = new Map<Chunk, BuildFile>();
  private readonly attachments = new Map<Chunk, Attached>();
  private readonly styleMode: ScriptMode;
  /** Whether a file may be requested by several URLs. */
  private readonly isMoved: boolean;
  private page: Referrer;
  /** Chunks import each other by relative URLs, so all are beside the first that a page loads. */
  private first: { name: string; url: string } | undefined;

  constructor(
    private readonly output: Output,
    private readonly platform: Platform,
    private readonly scriptMode: ScriptMode,
  ) {
    this.references = new References(output, platform);
    this.styleMode = platform.hasCorsStyles ? { crossorigin: 'anonymous' } : {};
    this.page = pageReferrer('index.html', platform);
    const tags = output.pages?.flatMap(({ files }) => files) ?? [];
    this.isMoved = Boolean(platform.urlOf) || tags.some(({ name }) => name.includes('?'));
  }

  ofEntry(entry: BuildEntry, start: Chunk, root: string): BuildFile[] {
    const { chunks, commonStyle, pages = [] } = this.output;
    const page = pageOf(entry, start, pages, root);
    if (page) this.page = pageReferrer(page.name, this.platform);
    const [own, ...imported] = inRequestOrder(start, chunks).filter(isWritten);
    const script = own && this.requested(own.fileName!, this.page, this.scriptMode);
    if (script?.url) this.first ??= { name: script.name, url: script.url };

    const attached = inRunOrder(start, chunks).map((chunk) => this.attachedTo(chunk, this.page));
    const common = commonStyle ? [this.requested(commonStyle, this.page, this.styleMode)] : [];
    // Its other files stay with the chunks whose CSS names them, since those pages fetch them.
    const copied = common
      .flatMap((style) => this.references.inStylesheet(style))
      .filter(({ name }) => this.platform.copied?.has(withoutQuery(name)));
    const files = [
      ...(script ? [script] : []),
      ...imported.map((chunk) => this.scriptOf(chunk)),
      ...attached.flatMap(({ styles }) => styles),
      ...common,
      ...copied,
      ...attached.flatMap(({ named }) => named),
    ];
    return page ? withPageTags(files, page, start, this.output) : files;
  }

  ofImport(start: Chunk, holder: Chunk): BuildFile[] {
    const { chunks } = this.output;
    const files = inRequestOrder(start, chunks)
      .filter(isWritten)
      .map((chunk) => this.scriptOf(chunk));
    // Vite asks again for all that an import needs but its holder, which is no request where the
    // URL is the same as before.
    const running = inRunOrder(start, chunks, this.isMoved ? new Set([holder]) : undefined);
    const loader = this.isMoved ? this.referrerOf(holder) : undefined;
    const attached = running.map((chunk) => this.attachedTo(chunk, loader));
    if (loader && holder.dynamicImports.includes(start.key)) {
      files.push(...this.preloads(start, running, loader));
    }
    const add = (file: BuildFile): number => files.push(file);
    attached.forEach(({ styles }) => styles.forEach(add));
    attached.forEach(({ named }) => named.forEach(add));
    return files;
  }

  /** `renderBuiltUrl` moves the preloads before an `import()`, and not the `import()` itself. */
  private preloads(start: Chunk, running: Chunk[], loader: Referrer): BuildFile[] {
    const { urlOf, preloadedOf } = this.platform;
    const scripts = [...new Set([start, ...running])].flatMap(({ fileName }) => fileName ?? []);
    const isAlone = scripts.length + running.flatMap(({ styles }) => styles).length < 2;
    if (!urlOf || isAlone) return [];
    const names = preloadedOf!(scripts, loader.name);
    const files = names.map((name) => this.requested(name, loader, this.scriptMode));
    return files.filter(({ url }) => url !== undefined);
  }

  private requested(name: string, referrer: Referrer | undefined, mode: ScriptMode): BuildFile {
    return { name, url: referrer && this.platform.urlOf?.(name, referrer), ...mode };
  }

  private scriptOf(chunk: Chunk): BuildFile {
    let file = this.scripts.get(chunk);
    if (!file) {
      const name = chunk.fileName ?? chunk.key;
      file = { name, url: this.first && urlBeside(name, this.first), ...this.scriptMode };
      this.scripts.set(chunk, file);
    }
    return file;
  }

  private referrerOf(chunk: Chunk): Referrer {
    const { name, url = this.platform.base + name } = this.scriptOf(chunk);
    return { type: 'js', name, url };
  }

  /** `loader` is what requests the stylesheets. */
  private attachedTo(chunk: Chunk, loader: Referrer | undefined): Attached {
    const known = this.isMoved ? undefined : this.attachments.get(chunk);
    if (known) return known;
    const { references, page, styleMode, output } = this;
    const styles = chunk.styles.map((name) => this.requested(name, loader, styleMode));
    const attached = { styles, named: styles.flatMap((style) => references.inStylesheet(style)) };
    if (references.mayNameFiles(chunk)) {
      const common = output.commonStyle ? [this.requested(output.commonStyle, page, {})] : [];
      const script = {
        ...this.referrerOf(chunk),
        id: chunk.key,
        baseUrl: page.baseUrl ?? page.url,
      };
      attached.named = attached.named.concat(
        references.inChunk(chunk, script, [...styles, ...common]),
      );
    }
    this.attachments.set(chunk, attached);
    return attached;
  }
}

/** Gives each load of the graph its `files`, under the names that they have in `output`. */
export function fillFiles(
  graph: ChunkedGraph,
  output: Output,
  platform: Platform,
  scriptMode: ScriptMode,
): void {
  const { chunks } = output;
  const lister = new FileLister(output, platform, scriptMode);
  graph.starts.forEach(({ key, holder }, load) => {
    load.files = isEntry(load)
      ? lister.ofEntry(load, chunks.get(key)!, graph.root)
      : lister.ofImport(chunks.get(key)!, chunks.get(holder!)!);
  });
  markImportMaps(graph, output, platform);
}

const filesIn = ({ starts }: ChunkedGraph): Set<BuildFile> =>
  new Set([...starts.keys()].flatMap(({ files }) => files));

/** Core lists a name once, so a file that is requested by a second URL gets a second name. */
export function nameEachUrl(graph: ChunkedGraph, base: string): void {
  const urlsByName = new Map<string, Map<string, number>>();
  for (const file of filesIn(graph)) {
    const { name, url = base + name } = file;
    const urls = urlsByName.get(name) ?? urlsByName.set(name, new Map()).get(name)!;
    const index = indexIn(urls, encodeUrl(url));
    if (index > 0) file.name += `${name.includes('?') ? '&' : '?'}${index}`;
  }
}

export function addDigests(graph: ChunkedGraph, digests: Map<string, string>): void {
  for (const file of filesIn(graph)) {
    // An `@import` takes no digest.
    if (!file.inCss) file.integrity = digests.get(withoutQuery(file.name));
  }
}
