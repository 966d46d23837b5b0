import type { OutputBundle } from 'rollup';
import type { BuildFile } from '../../core/graph.js';
import { isImportMap } from '../../core/parse/head.js';
import { readTags, type HtmlTag } from '../../core/parse/html.js';
import { fromRoot } from '../../core/plan/routes-option.js';
import type { Platform } from '../platform.js';
import { textOf } from './contents.js';
import { pageReferrer, type Locator } from './urls.js';

/** An HTML file of an output. */
export interface PageText {
  name: string;
  /** The paths from the project root under which it may be an entry. */
  sources: string[];
  html: string;
}

/** What a page's tags say, once the bundler and other plugins have written them. */
export interface Page extends Omit<PageText, 'html'> {
  hasImportMap: boolean;
  /** The output's scripts and stylesheets that its tags request, and how they do. */
  files: BuildFile[];
  /** The values of its `integrity` attributes, and its import maps. */
  digestTexts: string[];
}

export function pagesIn(bundle: OutputBundle, root: string): PageText[] {
  return Object.keys(bundle)
    .filter((name) => /\.html?$/.test(name))
    .flatMap((key) => {
      const file = bundle[key]!;
      if (file.type !== 'asset') return [];
      // A plugin may have moved the page. Early releases of Rollup 4 do not know its source.
      const sources = [file.fileName, key, ...(file.originalFileNames ?? [])];
      const html = textOf(file.source);
      return { name: key, sources: sources.map((source) => fromRoot(root, source)), html };
    });
}

/** The request that a tag makes in a current browser, if it is for a script or stylesheet. */
function requestOf({ tagName, attributes }: HtmlTag): [string, Partial<BuildFile>] | undefined {
  const { src, href, type = '', rel = '', crossorigin } = attributes;
  const credentials: Partial<BuildFile> =
    crossorigin?.toLowerCase() === 'use-credentials' ? { crossorigin: 'use-credentials' } : {};
  const cors: Partial<BuildFile> =
    crossorigin === undefined ? {} : { crossorigin: 'anonymous', ...credentials };

  if (tagName === 'script' && src) {
    if (/^module$/i.test(type)) return [src, { module: true, ...credentials }];
    return /^$|(java|ecma)script$/i.test(type) && !('nomodule' in attributes)
      ? [src, cors]
      : undefined;
  }
  if (tagName !== 'link' || !href) return undefined;
  const kinds = rel.toLowerCase().split(/\s+/);
  if (kinds.includes('stylesheet')) return [href, cors];
  if (!kinds.includes('modulepreload')) return undefined;
  return [href, { module: true, ...credentials, preloadOnly: true }];
}

export function readPage({ html, ...page }: PageText, locate: Locator, platform: Platform): Page {
  const tags = readTags(html);
  const referrer = pageReferrer(page.name, platform);
  const maps = tags.filter(isImportMap);
  const files = tags.flatMap((tag) => {
    const [url, mode] = requestOf(tag) ?? [];
    const file = url && locate(url, referrer);
    return file ? { ...file, ...mode } : [];
  });
  const digestTexts = [
    ...tags.flatMap(({ attributes }) => attributes.integrity ?? []),
    ...maps.map(({ text = '' }) => text),
  ];
  return { ...page, hasImportMap: maps.length > 0, files, digestTexts };
}
