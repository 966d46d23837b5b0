import path from 'node:path';
import type { Compilation } from 'webpack';
import type { BuildEntry } from '../../core/graph.js';
import { hasImportMap } from '../../core/parse/head.js';
import { textAt } from '../read/disk.js';
import { htmlPluginsOf, type HtmlPlugin } from '../read/html-plugins.js';
import { mapsDigests } from '../read/integrity.js';
import { isAbsolute, isStyle } from '../read/references.js';
import { addPage, type EntryPages, type TagRequest } from './page-requests.js';

function templateOf({ compiler }: Compilation, { options }: HtmlPlugin): string {
  const { templateContent, template = 'src/index.ejs' } = options;
  if (templateContent) return String(templateContent);
  if (typeof template !== 'string') return '';
  return textAt(path.resolve(compiler.context, template.replace(/^.*!|\?.*$/gs, '')));
}

function requestFor(name: string, { hash }: Compilation, { options }: HtmlPlugin): TagRequest {
  const { publicPath, scriptLoading, inject } = options;
  const request: TagRequest = {};
  if (typeof publicPath === 'string' && isAbsolute(publicPath)) {
    request.prefix = publicPath.replace(/\/?$/, '/');
  }
  if (options.hash) request.suffix = `${name.includes('?') ? '&' : '?'}${hash}`;
  if (inject !== false && !isStyle(name)) request.module = scriptLoading === 'module';
  return request;
}

/**
 * What the options of the HTML plugins say that the pages will do. The manifest is inlined before
 * any page is made, since a page holds the names and digests of the scripts.
 */
export function expectedPages(
  compilation: Compilation,
  tagged: Map<BuildEntry, string[]>,
): EntryPages {
  const pages: EntryPages = new Map();
  for (const plugin of htmlPluginsOf(compilation)) {
    const { chunks, excludeChunks } = plugin.options;
    const hasMap = mapsDigests(compilation) || hasImportMap(templateOf(compilation, plugin));
    for (const [entry, names] of tagged) {
      if (Array.isArray(chunks) && !chunks.includes(entry.name)) continue;
      if (excludeChunks?.includes(entry.name)) continue;
      const requests = new Map(names.map((name) => [name, requestFor(name, compilation, plugin)]));
      addPage(pages, entry, { requests, hasImportMap: hasMap });
    }
  }
  return pages;
}
