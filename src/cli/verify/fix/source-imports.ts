import fs from 'node:fs';
import path from 'node:path';
import { filesUnder } from '../output-files.js';

/** An `import()` in the project's source, with both files' paths from the project root. */
export interface FoundImport {
  file: string;
  importer: string;
  /** Its `webpackChunkName`. */
  chunkName: string | undefined;
}

const SOURCE = /(?<!\.d|\.test|\.spec)\.([cm]?[jt]sx?|vue|svelte|astro|mdx)$/;

/**
 * A parser would have to know TypeScript, JSX and single-file components. An `import()` that this
 * finds in a comment does no harm, since it is only named if the build has its chunk.
 */
const IMPORT_CALL = /\bimport\(\s*((?:\/\*(?:(?!\*\/)[^]){0,300}\*\/\s*)*)(['"`])([^'"`\n$?]+)\2/g;

/** A path without its extension, and without the `/index` that an import may leave out. */
const stemOf = (file: string): string => file.replace(SOURCE, '').replace(/\/index$/, '');

/** The file that an import's text means. An alias is only known by the path that follows it. */
function resolve(
  request: string,
  importer: string,
  files: Map<string, string>,
): string | undefined {
  if (request.startsWith('.')) return files.get(stemOf(path.posix.join(importer, '..', request)));
  const rest = stemOf(request).replace(/^([@~#$][^/]*)?\//, '');
  const exact = files.get(rest) ?? files.get(`src/${rest}`);
  if (exact || rest === stemOf(request)) return exact;
  const [only, other] = [...files.keys()].filter((stem) => stem.endsWith(`/${rest}`));
  return other ? undefined : files.get(only!);
}

/** The source files of a project: those in `src`, or without that folder all but the output. */
function sourceFiles(project: string, output: string): string[] {
  const hasSrc = fs.statSync(path.join(project, 'src'), { throwIfNoEntry: false })?.isDirectory();
  return filesUnder(project, hasSrc ? 'src' : '').filter(
    (name) => SOURCE.test(name) && path.relative(output, path.join(project, name)).startsWith('..'),
  );
}

/** Each `import()` of the project whose text is fixed. A package's `file` is that text. */
export function findImports(project: string, output: string): FoundImport[] {
  const names = sourceFiles(project, output);
  const files = new Map(names.map((name) => [stemOf(name), name]));
  return names.flatMap((importer) => {
    const code = fs.readFileSync(path.join(project, importer), 'utf8');
    return [...code.matchAll(IMPORT_CALL)].map(([, comments, , request]) => ({
      file: resolve(request!, importer, files) ?? request!,
      importer,
      chunkName: /webpackChunkName:\s*['"]([^'"]+)/.exec(comments!)?.[1],
    }));
  });
}
