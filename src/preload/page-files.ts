import type { Chunk, Compilation } from 'webpack';
import type { BuildFile } from '../core/graph.js';
import { FileUses } from '../core/output/hints/file-uses.js';
import { hrefOf } from '../core/output/href.js';
import { typeOf } from '../manifest/file-type.js';
import { encodeUrl } from '../manifest/url.js';
import { Digests, integrityFunctions } from '../webpack/read/integrity.js';
import { chunkReader } from '../webpack/read/load-files.js';
import { loadableAmong, readOutputFiles } from '../webpack/read/output-files.js';
import { publicPathOf } from '../webpack/read/public-path.js';
import { chooseFiles } from './choose-files.js';
import { chunkFinder, type Loading } from './page-chunks.js';
import { isAmong, type Settings } from './settings.js';

/** What decides the files of an HTML page. */
export interface Page {
  /** Its name in the output folder. */
  name: string;
  entries: string[];
  /** The prefix of the URLs in its own tags. */
  publicPath: string;
}

/** A file that `include` and the file lists let through. */
export interface PageFile extends BuildFile {
  href: string;
  /** Whether it is loaded at start, or referred to by a file that is. */
  initial: boolean;
  /** Whether the HTML plugin writes a tag for it. */
  tagged: boolean;
  /** As in a manifest. An image that is one of too many to preload may still be prefetched. */
  preload?: boolean;
}

type PublicPath = Parameters<typeof publicPathOf>[1];
type ChunkReader = ReturnType<typeof chunkReader>;

const isCode = ({ name }: BuildFile): boolean => /^(script|style)$/.test(typeOf(name) ?? '');

/** Initial files first, so that hints never put them behind the rest, and then by name. */
const byUrgency = (a: PageFile, b: PageFile): number =>
  Number(b.initial) - Number(a.initial) || (a.name < b.name ? -1 : 1);

/** The public path that an entry sets for itself. Rspack keeps it in the config alone. */
function entryPathOf({ entrypoints, options }: Compilation, name: string): PublicPath {
  const configured = typeof options.entry === 'function' ? undefined : options.entry[name];
  const runtime = entrypoints.get(name)!.getRuntimeChunk();
  return runtime?.getEntryOptions()?.publicPath ?? configured?.publicPath;
}

/** Chooses the files of each page of a compilation. */
export class PageFiles {
  private readonly chunksOf: ReturnType<typeof chunkFinder>;
  private readonly readers = new Map<string, ChunkReader>();
  private readonly loose: string[];

  /** Files that join the output later, such as pages and their favicons, are never listed. */
  constructor(
    private readonly compilation: Compilation,
    private readonly settings: Settings,
  ) {
    this.chunksOf = chunkFinder(compilation);
    this.loose = settings.include.type === 'allAssets' ? this.looseFiles() : [];
  }

  of(page: Page): PageFile[] {
    const lazyPath = this.runtimePathOf(page);
    const read = this.readerFor(lazyPath);
    const isIncluded = this.chunkFilter(page);

    const files = new Map<string, PageFile>();
    const add = (file: BuildFile, loading: Loading, tagged: boolean): void => {
      if (files.has(file.name) || !this.passesLists(file.name)) return;
      const path = tagged ? page.publicPath : lazyPath;
      const href = file.url ? encodeUrl(file.url) : hrefOf(path, file.name);
      const worker = loading === 'worker' || undefined;
      files.set(file.name, { ...file, href, initial: loading === 'initial', tagged, worker });
    };

    const [initial, lazy]: [BuildFile[][], BuildFile[][]] = [[], []];
    for (const [chunk, loading] of this.chunksOf(page.entries)) {
      const { own, referred } = read(chunk, loading === 'initial' ? 'page' : 'runtime');
      (loading === 'initial' ? initial : lazy).push([...own, ...referred]);
      if (!isIncluded(chunk, loading)) continue;
      for (const file of own) add(file, loading, loading === 'initial' && isCode(file));
      for (const file of referred) if (this.wantsReferred(file, chunk)) add(file, loading, false);
    }
    for (const name of this.loose) {
      if (!this.compilation.getAsset(name)) continue;
      add({ name }, 'lazy', false);
      lazy.push([{ name }]);
    }
    const uses = new FileUses(initial, lazy, (name) =>
      this.compilation.getAsset(name)?.source.buffer(),
    );
    return chooseFiles([...files.values()].sort(byUrgency), uses, this.settings);
  }

  /** `realContentHash` corrects the digests in a page, as it does the names. */
  private readerFor(publicPath: string): ChunkReader {
    const { compilation, readers } = this;
    if (!readers.has(publicPath)) {
      const functions = integrityFunctions(compilation);
      const digests = functions && new Digests(compilation, functions);
      const integrityOf = digests && ((name: string): string => digests.of(name));
      const output = readOutputFiles(compilation);
      readers.set(publicPath, chunkReader(compilation, output, publicPath, integrityOf));
    }
    return readers.get(publicPath)!;
  }

  /** The public path of what the runtime loads. Under `auto`, that is where the entry came from. */
  private runtimePathOf({ entries, publicPath }: Page): string {
    const { compilation } = this;
    const ownPaths = entries.map((name) => entryPathOf(compilation, name));
    const path = ownPaths.find((own) => own !== undefined) ?? compilation.outputOptions.publicPath;
    return path === undefined || path === 'auto' ? publicPath : publicPathOf(compilation, path);
  }

  private chunkFilter(page: Page): (chunk: Chunk, loading: Loading) => boolean {
    const { type, chunks, entries } = this.settings.include;
    const reached = entries && this.chunksOf(page.entries.filter((e) => isAmong(entries, e)));
    return (chunk, loading) =>
      type !== (loading === 'initial' ? 'asyncChunks' : 'initial') &&
      (!chunks || Boolean(chunk.name && isAmong(chunks, chunk.name))) &&
      (!reached || reached.has(chunk));
  }

  /** A stylesheet often names many images that no element shows, so those must be asked for. */
  private wantsReferred({ name }: BuildFile, chunk: Chunk): boolean {
    const { include, fileWhitelist } = this.settings;
    const isAskedFor = include.type === 'allAssets' || Boolean(fileWhitelist);
    return isAskedFor || typeOf(name) === 'font' || chunk.auxiliaryFiles.has(name);
  }

  private passesLists(name: string): boolean {
    const { fileWhitelist, fileBlacklist } = this.settings;
    return (!fileWhitelist || isAmong(fileWhitelist, name)) && !isAmong(fileBlacklist || [], name);
  }

  /** The files that belong to no chunk, and so to no page in particular, such as copied ones. */
  private looseFiles(): string[] {
    const { compilation } = this;
    const output = readOutputFiles(compilation);
    const files = new Set(loadableAmong(output).keys());
    const read = chunkReader(compilation, output, publicPathOf(compilation));
    for (const chunk of compilation.chunks) {
      const { own, referred } = read(chunk, 'page');
      for (const { name } of [...own, ...referred]) {
        // A stylesheet may add a query to the name.
        if (!files.delete(name)) files.delete(name.replace(/\?.*/s, ''));
      }
    }
    // Rspack does not mark licence files as such.
    return [...files].filter((name) => !/\.LICENSE\.txt(\?|$)/.test(name));
  }
}
