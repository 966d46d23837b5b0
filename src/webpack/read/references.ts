import path from 'node:path';
import type { Chunk, Compilation } from 'webpack';
import { referencesInCss } from '../../core/parse/css.js';
import type { BuildFile } from '../../core/graph.js';
import { typeOf } from '../../manifest/file-type.js';
import { decodeSegment } from '../../manifest/path.js';
import { isRemote } from '../../manifest/url.js';
import { textOf, type OutputFiles } from './output-files.js';
import { publicPathOf } from './public-path.js';
import { referencesInScriptStyles } from './script-styles.js';

export const isAbsolute = (url: string): boolean => url.startsWith('/') || isRemote(url);
export const decodePath = (url: string): string => url.split('/').map(decodeSegment).join('/');
export const isStyle = (name: string): boolean => typeOf(name) === 'style';

/** An absolute URL in a stylesheet, where a path from the root is on the stylesheet's origin. */
export function fromStylesheet(url: string, stylesheetPrefix: string): string {
  const [origin = ''] = /^([a-z][\w+.-]*:)?\/\/[^/]+/i.exec(stylesheetPrefix) ?? [];
  return isRemote(url) ? url : origin + url;
}

const baseName = (name: string): string => name.replace(/#.*/s, '').replace(/^[^?]*\//, '');

/** The start of a string literal, after anything that is added before it: code, or another string. */
const LITERAL_START = /(?:(?:["']([^"'`\s]*?)\\?["']\s*)?(\+)\s*)?\\?["'`]([^"'`\s]*)$/;

/** The scripts that loaders such as worker-loader make with a compiler of their own. */
const childWorkers = ({ children }: Compilation): string[] =>
  children
    .filter(({ name }) => /worker/i.test(name ?? ''))
    .flatMap(({ entrypoints }) => [...entrypoints.values()].flatMap((entry) => entry.getFiles()));

/**
 * Finds the files that a chunk's code refers to, and the URLs by which it does. Stylesheets are read
 * as text because the extract plugins keep no record of which chunk a `url()` file belongs to.
 * Scripts are read because a rule's `generator.publicPath` shows nowhere else.
 */
export class References {
  private readonly publicPath: string;
  private readonly workers: string[];
  private byBaseName: Map<string, string> | undefined;

  constructor(
    private readonly compilation: Compilation,
    private readonly output: OutputFiles,
  ) {
    this.publicPath = publicPathOf(compilation);
    this.workers = childWorkers(compilation).filter((name) => output.has(name));
  }

  /** `names` are the chunk's own stylesheets and scripts. */
  of(chunk: Chunk, names: string[]): BuildFile[] {
    const { compilation, output } = this;
    const files = names.filter(isStyle).flatMap((name) => this.inStylesheet(name));
    const auxiliary = [...chunk.auxiliaryFiles].filter((name) => output.has(name)).sort();
    if (auxiliary.length + this.workers.length === 0) return files;

    const scripts = names.filter((name) => !isStyle(name));
    const script = scripts.map((name) => textOf(compilation, name)).join('\n');
    const inCss = new Set(files.map(({ name }) => name));
    const inScriptStyles = referencesInScriptStyles(compilation, chunk, auxiliary, output);
    for (const name of auxiliary) {
      const file = this.inScript(name, script) ?? (inCss.has(name) ? undefined : { name });
      if (!file) continue;
      if (inScriptStyles.has(name)) file.inCss = inScriptStyles.get(name);
      else if (isStyle(name) || typeOf(name) === 'script') file.urlOnly = true;
      files.push(file);
    }
    for (const name of this.workers) {
      const file = this.inScript(name, script);
      if (file) files.push({ ...file, worker: true });
    }
    return files;
  }

  private inStylesheet(stylesheet: string): BuildFile[] {
    return referencesInCss(textOf(this.compilation, stylesheet)).flatMap((reference) => {
      const written = reference.url.replace(/#.*/s, '');
      const url = isAbsolute(written) ? fromStylesheet(written, this.publicPath) : written;
      const served = this.served(url, stylesheet);
      const name = served ?? this.moved(url);
      if (!name) return [];
      return { name, ...(!served && isAbsolute(url) && { url }), inCss: [reference] };
    });
  }

  /** A file as a script names it, if it does. */
  private inScript(name: string, script: string): BuildFile | undefined {
    const end = baseName(name);
    let file: BuildFile | undefined;
    for (let at = script.indexOf(end); at !== -1; at = script.indexOf(end, at + 1)) {
      const before = script.slice(Math.max(0, at - 500), at);
      const [, added, plus, rest = ''] = LITERAL_START.exec(before) ?? [];
      const start = (added ?? '') + rest;
      if ((plus && added === undefined) || start + end === this.publicPath + name) return { name };
      if (!file?.url && isAbsolute(start) && start.endsWith('/')) file = { name, url: start + end };
      file ??= { name };
    }
    return file;
  }

  /** The output file that a URL names if it is served under the public path. */
  private served(url: string, from: string): string | undefined {
    const { publicPath, output } = this;
    if (isAbsolute(url) && !(publicPath && url.startsWith(publicPath))) return undefined;
    const name = isAbsolute(url)
      ? url.slice(publicPath.length)
      : path.posix.join(path.posix.dirname(from.replace(/\?.*/s, '')), url);
    return [name, decodePath(name)].find(
      (spelling) => output.has(spelling) || output.has(spelling.replace(/\?.*/s, '')),
    );
  }

  /** The output file that a URL names under another prefix. */
  private moved(url: string): string | undefined {
    this.byBaseName ??= new Map(
      [...this.output]
        .filter(([, info]) => info.sourceFilename && !info.copied)
        .map(([name]) => [baseName(name), name]),
    );
    return this.byBaseName.get(baseName(url)) ?? this.byBaseName.get(decodePath(baseName(url)));
  }
}
