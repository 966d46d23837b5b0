import path from 'node:path';
import type * as Reader from '../../../routers/read.js';
import type { AppRoutes, ModuleGraph, ParseCache, Unread } from '../../../routers/types.js';
import type { RouterOptions } from '../../options/types.js';
import { readTags } from '../../parse/html.js';

/** Whether a module is the app's own. What a tool generates in `node_modules/.cache` is. */
export const isAppFile = (file: string, root: string): boolean =>
  !/(^|[\\/])node_modules[\\/](?!\.)/.test(file.startsWith(root) ? file.slice(root.length) : file);

/** A module's text as JavaScript. Bundlers keep that of a JSON file as it is. */
export const asScript = (file: string, code: string): string =>
  /\.json$/.test(file) && /^\s*[[{]/.test(code) ? `module.exports = ${code}` : code;

/** The `<base href>` of some pages, if they agree on one. */
export function baseOfPages(pages: string[]): string | undefined {
  const hrefOf = (html: string): string | undefined =>
    /<base\b/i.test(html)
      ? readTags(html).find(({ tagName, attributes }) => tagName === 'base' && 'href' in attributes)
          ?.attributes.href
      : undefined;
  const hrefs = [...new Set(pages.map(hrefOf))];
  // A template's placeholder is filled in later.
  return hrefs.length === 1 && !/[<>{}%$]/.test(hrefs[0] ?? '') ? hrefs[0] : undefined;
}

/** The absolute paths of the files that the `router` option names. */
export const namedFiles = (
  { files = [] }: RouterOptions,
  root: string,
  realPathOf: (file: string) => string,
): string[] => [files].flat().map((file) => realPathOf(path.resolve(root, file)));

/** Loaded on first use, so that a config with `routes` does not pay for the parser. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const loadReader = (): typeof Reader => require('../../../routers/read.js') as typeof Reader;

/** Reads the app's router. `files` are those that the option names. */
export function readRouter(
  graph: ModuleGraph,
  { base, hash }: RouterOptions,
  files: string[],
  cache: ParseCache,
): AppRoutes {
  const reader = loadReader();
  const idsOf = (file: string): string[] =>
    [...graph.ids].filter((id) => path.normalize(graph.fileOf(id)) === file);
  const found = reader.readRouter(graph, { base, hash, modules: files.flatMap(idsOf) }, cache);
  const missing = files
    .filter((file) => idsOf(file).length === 0)
    .map((file): Unread => ({ kind: 'missing', file }));
  return { ...found, unread: [...missing, ...found.unread] };
}
