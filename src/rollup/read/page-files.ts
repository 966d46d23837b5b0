import { loadsFrom, type BuildEntry, type BuildFile } from '../../core/graph.js';
import { fromRoot } from '../../core/plan/routes-option.js';
import { typeOf } from '../../manifest/file-type.js';
import { encodeUrl } from '../../manifest/url.js';
import type { Platform } from '../platform.js';
import { importsOf, inRequestOrder, type Chunk } from './chunks.js';
import type { ChunkedGraph } from './graph.js';
import type { Output } from './output.js';
import type { Page } from './pages.js';
import { spellingsIn } from './script-text.js';
import { urlBeside, withoutQuery } from './urls.js';

/** Whether a page is the entry itself, as under Vite. */
export const isSourceOf = (page: Pick<Page, 'sources'>, entry: BuildEntry, root: string): boolean =>
  page.sources.includes(fromRoot(root, entry.file!));

const loads = ({ files }: Page, { fileName }: Chunk): boolean =>
  files.some(({ name, preloadOnly }) => !preloadOnly && withoutQuery(name) === fileName);

export const pageOf = (
  entry: BuildEntry,
  start: Chunk,
  pages: Page[],
  root: string,
): Page | undefined =>
  pages.find((page) => isSourceOf(page, entry, root)) ?? pages.find((page) => loads(page, start));

const isSameUrl = (a: BuildFile, b: BuildFile): boolean =>
  encodeUrl(a.url ?? a.name) === encodeUrl(b.url ?? b.name);

/**
 * A script that a plugin has put in the page, and the chunks that it loads. One that is no chunk
 * has only its text to tell those, as with the bootstrap script of Module Federation.
 */
function withImports(tag: BuildFile, { chunks, contents }: Output): BuildFile[] {
  const written = [...chunks.values()].filter(({ fileName }) => fileName);
  const own = written.filter(({ fileName }) => fileName === withoutQuery(tag.name));
  const code = contents!.textOf(tag.name);
  const starts =
    own.length > 0 ? own : written.filter((c) => spellingsIn(code, c.fileName!).length > 0);
  const loaded = starts.flatMap((start) => inRequestOrder(start, chunks));
  const names = loaded.flatMap((chunk) => (chunk !== own[0] && chunk.fileName) || []);
  const toFile = (name: string): BuildFile => ({
    name,
    url: tag.url && urlBeside(name, { name: tag.name, url: tag.url }),
    module: true,
    // They must run when that script says, and no sooner.
    preloadOnly: true,
  });
  return [tag, ...names.map(toFile)];
}

/**
 * Corrects an entry's files by its page's tags, since plugins change their URLs and attributes, and
 * add scripts of their own, such as polyfills.
 */
export function withPageTags(
  listed: BuildFile[],
  page: Page,
  start: Chunk,
  output: Output,
): BuildFile[] {
  const { chunks, contents } = output;
  const written = inRequestOrder(start, chunks).filter(({ fileName }) => fileName);
  const imported = new Set(written.flatMap((c) => importsOf(c, chunks)).map((c) => c.fileName));
  // A page that is not the entry itself may load other entries too.
  const inBundle = new Set(start.facade?.endsWith('.html') ? contents!.names() : []);
  const files = [...listed];
  const [before, after]: [BuildFile[], BuildFile[]] = [[], []];
  let added = before;

  for (const tag of page.files) {
    const name = withoutQuery(tag.name);
    const index = listed.findIndex((file) => file.name === name && !file.worker && !file.urlOnly);
    const own = listed[index];
    if (own && !tag.preloadOnly) added = after;
    // An import asks for its own URL, whatever a tag has asked for.
    if (own && (tag.preloadOnly || imported.has(name)) && !isSameUrl(own, tag)) after.push(tag);
    else if (own && !tag.preloadOnly) files[index] = tag;
    else if (!own && typeOf(name) === 'script' && inBundle.has(name)) {
      if (tag.preloadOnly) after.push(tag);
      else added.push(...withImports(tag, output));
    }
  }
  return [...before, ...files, ...after];
}

/** Marks each module that a page with an import map can load. */
export function markImportMaps(graph: ChunkedGraph, output: Output, platform: Platform): void {
  const pages = output.pages?.filter(({ hasImportMap }) => hasImportMap) ?? [];
  if (pages.length === 0 && !platform.hasImportMap) return;
  const hasMap = (entry: BuildEntry): unknown =>
    platform.hasImportMap ||
    pageOf(entry, output.chunks.get(graph.starts.get(entry)!.key)!, pages, graph.root);

  const reached = loadsFrom(graph, graph.entries.filter(hasMap));
  const names = new Set([...reached].flatMap(({ files }) => files.map(({ name }) => name)));
  for (const { files } of graph.starts.keys()) {
    for (const file of files) if (file.module && names.has(file.name)) file.importMap = true;
  }
}
