import path from 'node:path';
import type { Compilation } from 'webpack';
import { referencesInCss } from '../../core/parse/css.js';
import type { BuildFile } from '../../core/graph.js';
import { decodeSegment } from '../../manifest/path.js';
import { isRemote } from '../../manifest/url.js';
import { textOf, type OutputFiles } from './output-files.js';
import { publicPathOf } from './public-path.js';

/** Finds the files that a chunk's code refers to, and the URLs by which it does. */
export interface References {
  inStylesheet(name: string): BuildFile[];
  /** `name` is one of the chunk's auxiliary files, and `script` is its code. */
  inScript(name: string, script: string): BuildFile;
}

const isAbsolute = (url: string): boolean => url.startsWith('/') || isRemote(url);
const baseName = (name: string): string => name.replace(/#.*/s, '').replace(/^[^?]*\//, '');
const decode = (url: string): string => url.split('/').map(decodeSegment).join('/');

/**
 * Stylesheets are read as text because the extract plugins keep no record of which chunk a `url()`
 * file belongs to. Scripts are read because a rule's `generator.publicPath` shows nowhere else.
 */
export function createReferences(compilation: Compilation, output: OutputFiles): References {
  const publicPath = publicPathOf(compilation);
  const byBaseName = new Map<string, string>();
  for (const [name, info] of output) {
    if (info.sourceFilename && !info.copied) byBaseName.set(baseName(name), name);
  }

  /** The output file that a URL names if it is served under the public path. */
  const served = (url: string, from: string): string | undefined => {
    if (isAbsolute(url) && !(publicPath && url.startsWith(publicPath))) return undefined;
    const name = isAbsolute(url)
      ? url.slice(publicPath.length)
      : path.posix.join(path.posix.dirname(from.replace(/\?.*/s, '')), url);
    return [name, decode(name)].find((n) => output.has(n) || output.has(n.replace(/\?.*/s, '')));
  };

  return {
    inStylesheet: (stylesheet) =>
      referencesInCss(textOf(compilation, stylesheet)).flatMap((reference): BuildFile[] => {
        const inCss = [reference];
        const url = reference.url.replace(/#.*/s, '');
        const name = served(url, stylesheet);
        if (name) return [{ name, inCss }];
        const moved = byBaseName.get(baseName(url)) ?? byBaseName.get(decode(baseName(url)));
        return moved
          ? [isAbsolute(url) ? { name: moved, url, inCss } : { name: moved, inCss }]
          : [];
      }),

    inScript(name, script) {
      const end = baseName(name);
      const urls = [];
      for (let at = script.indexOf(end); at !== -1; at = script.indexOf(end, at + 1)) {
        const before = script.slice(Math.max(0, at - 500), at);
        const [, joined, start = ''] = /(\+\s*)?\\?["'`]([^"'`\s]*)$/.exec(before) ?? [];
        if (joined || start + end === publicPath + name) return { name };
        if (isAbsolute(start) && start.endsWith('/')) urls.push(start + end);
      }
      return urls.length > 0 ? { name, url: urls[0] } : { name };
    },
  };
}
