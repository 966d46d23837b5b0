import path from 'node:path';
import type * as Acorn from 'acorn';
import { referencesInCss, type CssReference } from '../../core/parse/css.js';
import type { Contents } from './contents.js';

/**
 * How a script spells a file: its name, with each query that follows it there. Vite keeps the query
 * of `import url from './a.svg?v=4'` in the code, and leaves it out of a chunk's metadata.
 */
export function spellingsIn(code: string, name: string): string[] {
  const base = path.posix.basename(name);
  const spellings = new Set<string>();
  for (const end of new Set([base, encodeURI(base)])) {
    for (let at = code.indexOf(end); at !== -1; at = code.indexOf(end, at + 1)) {
      const after = code.slice(at + end.length, at + end.length + 500);
      if (/^[\w.-]/.test(after) || /[\w.-]/.test(code[at - 1] ?? '')) continue;
      spellings.add(name + (/^\?[^\s"'`#)\\]*/.exec(after) ?? ''));
    }
  }
  return [...spellings];
}

/** A worker's script and all that it names. Vite builds it apart, and keeps no record of those. */
export function filesOfWorker(script: string, contents: Contents): string[] {
  const assets = contents.assets().filter((name) => !name.endsWith('.map'));
  const reached = new Set([script]);
  for (const name of reached) {
    if (!/\.[cm]?js$/.test(name)) continue;
    const atStart = contents.textOf(name).replace(/\bimport\(\s*(["'`]).*?\1/g, '');
    for (const asset of assets) spellingsIn(atStart, asset).forEach((next) => reached.add(next));
  }
  return [...reached];
}

/** A `url(` in a string, before a path. Few scripts have one, and only those are tokenized. */
const CSS_URL = /\burl\(\\?["']?[\w:.-]*\//;

/** What the stylesheets in a script's strings name, as with `?inline` or CSS that a script injects. */
export function referencesInStrings(code: string): CssReference[] {
  if (!CSS_URL.test(code)) return [];
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { tokenizer } = require('acorn') as typeof Acorn;
  const references: CssReference[] = [];
  try {
    for (const token of tokenizer(code, { ecmaVersion: 'latest', sourceType: 'module' })) {
      const { value } = token as { value?: unknown };
      if (typeof value === 'string' && CSS_URL.test(value)) {
        references.push(...referencesInCss(value));
      }
    }
  } catch {
    // After syntax that is newer than the tokenizer, a file counts as one that the code names.
  }
  return references;
}
