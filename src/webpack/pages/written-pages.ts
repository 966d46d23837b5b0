import type { Compilation } from 'webpack';
import type { BuildEntry } from '../../core/graph.js';
import { isImportMap } from '../../core/parse/head.js';
import { readTags, type HtmlTag } from '../../core/parse/html.js';
import type { UpdateNames } from '../embed/rename-entry.js';
import { isPage, namesIn, textOf } from '../read/output-files.js';
import { decodePath, isAbsolute } from '../read/references.js';
import { corsModeOf } from '../read/request-mode.js';
import { addPage, type EntryPages, type TagRequest } from './page-requests.js';

/** A page may be a server's template, whose URLs are finished later. */
const PLACEHOLDER = /[{<]|%[A-Z_]{3}/;

/** How much of a file's start is enough to know it by. */
const START_LENGTH = 200;

function urlOf({ tagName, attributes }: HtmlTag): string | undefined {
  if (tagName === 'script') return 'nomodule' in attributes ? undefined : attributes.src;
  const isStylesheet = tagName === 'link' && /\bstylesheet\b/i.test(attributes.rel ?? '');
  return isStylesheet ? attributes.href : undefined;
}

/** How a tag asks for an output file, if it does. */
function requestIn(tag: HtmlTag, name: string): TagRequest | undefined {
  const [, path = '', query = ''] = /^([^?#]*)([^#]*)/.exec(urlOf(tag) ?? '')!;
  const [, wanted = '', ownQuery = ''] = /^\/?([^?#]*)([^#]*)/.exec(name)!;
  const end = path.split('/').slice(-wanted.split('/').length).join('/');
  if (decodePath(end) !== wanted || !query.startsWith(ownQuery)) return undefined;

  const [prefix, suffix] = [path.slice(0, -end.length), query.slice(ownQuery.length)];
  const { type, crossorigin, integrity } = tag.attributes;
  return {
    prefix: isAbsolute(prefix) && !PLACEHOLDER.test(prefix) ? prefix : undefined,
    suffix: suffix && !PLACEHOLDER.test(suffix) ? suffix : undefined,
    module: type?.trim().toLowerCase() === 'module',
    crossorigin: corsModeOf(crossorigin) ?? false,
    integrity: integrity && !PLACEHOLDER.test(integrity) ? integrity : false,
  };
}

/**
 * What the pages among the output files do. `tagged` has the names of the files that each entry
 * needs a tag for, as they were before `updateNames`.
 */
export function writtenPages(
  compilation: Compilation,
  tagged: Map<BuildEntry, string[]>,
  updateNames: UpdateNames,
): EntryPages {
  const output = namesIn(compilation);
  const pages: EntryPages = new Map();

  /** Plugins that put a file's text in the page either leave the file or delete it. */
  const isInline = (entry: BuildEntry, name: string, texts: string[]): boolean => {
    if (output.includes(name)) {
      const start = textOf(compilation, name).slice(0, START_LENGTH);
      return start !== '' && texts.some((text) => text.includes(start));
    }
    const known = tagged.get(entry)!.map(updateNames);
    const isNew = (file: string): boolean => !known.includes(file) && output.includes(file);
    return !compilation.entrypoints.get(entry.name)!.getFiles().some(isNew);
  };

  for (const page of output.filter(isPage).sort()) {
    const tags = readTags(textOf(compilation, page));
    const loaders = tags.filter(urlOf);
    const texts = tags.flatMap(({ tagName, text }) => (tagName !== 'title' && text) || []);
    for (const [entry, names] of tagged) {
      const requestOf = (name: string): TagRequest | undefined =>
        loaders.map((tag) => requestIn(tag, name)).find(Boolean) ??
        (texts.length > 0 && isInline(entry, name, texts) ? { inline: true } : undefined);
      // The entry's own script is its last. The others may be shared with other pages.
      if (names.length === 0 || !requestOf(updateNames(names.at(-1)!))) continue;
      const requests = new Map(names.map((name) => [name, requestOf(updateNames(name)) ?? {}]));
      addPage(pages, entry, { requests, hasImportMap: tags.some(isImportMap) });
    }
  }
  return pages;
}
