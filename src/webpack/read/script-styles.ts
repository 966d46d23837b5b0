import path from 'node:path';
import type * as Acorn from 'acorn';
import type { Chunk, Compilation, Module } from 'webpack';
import { append } from '../../core/lists.js';
import { referencesInCss, type CssReference } from '../../core/parse/css.js';
import { partsOf } from './import-sites.js';
import type { OutputFiles } from './output-files.js';

// What css-loader writes: an import for each file, a variable for each mention, and then the text.
const IMPORT = /(___CSS_LOADER_URL_IMPORT_\d+___) (?:from |= [\w ]+\()("(?:\\.|[^"\\])*")/g;
const MENTION = /(___CSS_LOADER_URL_REPLACEMENT_\d+___) = \w+\((\w+)/g;
const TEXT = '___CSS_LOADER_EXPORT___.push([module.id, ';

/** The text of a template or of a sum of strings, with each variable's name in its place. */
function textOf(node: Acorn.AnyNode): string {
  if (node.type === 'SequenceExpression') return textOf(node.expressions[0]!);
  if (node.type === 'BinaryExpression') return textOf(node.left) + textOf(node.right);
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'TemplateLiteral') return node.type === 'Literal' ? String(node.value) : '';
  const variables = node.expressions.map(textOf);
  return node.quasis.map(({ value }, at) => value.cooked + (variables[at] ?? '')).join('');
}

/** Each mention of a file in the CSS of a module of css-loader, with that file's path. */
function mentionsIn({ moduleGraph }: Compilation, module: Module): [string, CssReference][] {
  const code = module.originalSource()?.source().toString() ?? '';
  const start = code.indexOf(TEXT);
  const pairsOf = (search: RegExp): Map<string | undefined, string> =>
    new Map([...code.matchAll(search)].map(([, name, value]) => [name, value!]));
  const [requests, imports] = [pairsOf(IMPORT), pairsOf(MENTION)];
  if (start === -1 || imports.size === 0) return [];

  const files = new Map<string | undefined, string | null | undefined>();
  for (const dependency of module.dependencies) {
    const { request } = dependency as { request?: string };
    files.set(
      JSON.stringify(request),
      moduleGraph.getResolvedModule(dependency)?.nameForCondition(),
    );
  }
  // Loaded on first use, since most builds have their CSS in files.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { parseExpressionAt } = require('acorn') as typeof Acorn;
  const css = textOf(parseExpressionAt(code, start + TEXT.length, { ecmaVersion: 'latest' }));
  return referencesInCss(css).flatMap((reference) => {
    const file = files.get(requests.get(imports.get(reference.url)));
    return file ? [[file, reference]] : [];
  });
}

/**
 * How the CSS that is inside a chunk's script, as under style-loader, names some output files. The
 * modules are read, since the script may be minimized.
 */
export function referencesInScriptStyles(
  compilation: Compilation,
  chunk: Chunk,
  names: string[],
  output: OutputFiles,
): Map<string, CssReference[]> {
  const { chunkGraph, compiler } = compilation;
  const sourceOf = (name: string): string =>
    path.resolve(compiler.context, output.get(name)!.sourceFilename?.replace(/[?#].*/s, '') ?? '');
  const references = new Map<string, CssReference[]>();
  for (const module of [...chunkGraph.getChunkModulesIterable(chunk)].flatMap(partsOf)) {
    if (!module.type.startsWith('javascript') || !/css-loader/.test(module.identifier())) continue;
    for (const [file, reference] of mentionsIn(compilation, module)) {
      const name = names.find((candidate) => sourceOf(candidate) === file);
      if (name) append(references, name, { ...reference, url: name });
    }
  }
  return references;
}
