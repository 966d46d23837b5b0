import path from 'node:path';
import { referencesInCss } from '../../core/parse/css.js';
import { decodeSegment } from '../../manifest/path.js';
import { isRemote } from '../../manifest/url.js';
import type { Contents } from './contents.js';

/**
 * How a text spells a file: its name, with each query that follows it there. Vite keeps the query
 * of `url(font.woff2?v=4)` in the code, and leaves it out of a chunk's metadata.
 */
export function spellingsIn(text: string, name: string): string[] {
  const base = path.posix.basename(name);
  const spellings = new Set<string>();
  for (const end of new Set([base, encodeURI(base)])) {
    for (let at = text.indexOf(end); at !== -1; at = text.indexOf(end, at + 1)) {
      const after = text.slice(at + end.length, at + end.length + 500);
      if (!/^[\w.-]/.test(after)) spellings.add(name + (/^\?[^\s"'`#)\\]*/.exec(after) ?? ''));
    }
  }
  return [...spellings];
}

/** The output files that a stylesheet names, those of Vite's public folder among them. */
export function filesInStylesheet(stylesheet: string, base: string, contents: Contents): string[] {
  return referencesInCss(contents.textOf(stylesheet)).flatMap(({ url }) => {
    const [, location = '', query = ''] = /^([^?#]*)(\?[^#]*)?/.exec(url)!;
    const isAbsolute = location.startsWith('/') || isRemote(location);
    if (isAbsolute && !location.startsWith(base)) return [];
    const encoded = isAbsolute
      ? location.slice(base.length)
      : path.posix.join(path.posix.dirname(stylesheet), location);
    const name = encoded.split('/').map(decodeSegment).join('/');
    return contents.has(name) ? [name + query] : [];
  });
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
