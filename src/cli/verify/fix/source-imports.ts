import fs from 'node:fs';
import path from 'node:path';
import { filesUnder } from '../output-files.js';
import { packageEntries } from './package-entries.js';

/** An `import()` in the project's source, with all paths from the project root. */
export interface FoundImport {
  /** The key of `routes` for it: the imported file's path, or a package's name. */
  file: string;
  importer: string;
  /** The files of which a bundler may have taken one: a package has several. */
  sources: string[];
  /** Its `webpackChunkName`. */
  chunkName: string | undefined;
}

const SOURCE = /(?<!\.d|\.test|\.spec)\.([cm]?[jt]sx?|vue|svelte|astro|mdx)$/;

/**
 * A parser would have to know TypeScript, JSX and single-file components. An `import()` that this
 * finds in a comment does no harm, since it is only named if the build has its chunk.
 */
const IMPORT_CALL =
  /\bimport(?:\.meta\.glob(?:<[^(]{0,200})?)?\(\s*\[?\s*((?:\/\*(?:(?!\*\/)[^]){0,300}\*\/\s*)*)(['"`])((?:(?!\2).){1,300})\2/g;

/** A path without its extension, and without the `/index` that an import may leave out. */
const stemOf = (file: string): string => file.replace(SOURCE, '').replace(/\/index$/, '');

/** An alias is only known by the path that follows it. */
const withoutAlias = (request: string): string => request.replace(/^([@~#$][^/]*)?\//, '');

/** The file that an import's text means. */
function resolve(
  request: string,
  importer: string,
  files: Map<string, string>,
): string | undefined {
  if (request.startsWith('.')) {
    const file = path.posix.join(importer, '..', request);
    return files.get(stemOf(file)) ?? file;
  }
  const rest = withoutAlias(stemOf(request));
  const exact = files.get(rest) ?? files.get(`src/${rest}`);
  if (exact || rest === stemOf(request)) return exact;
  const [only, other] = [...files.keys()].filter((stem) => stem.endsWith(`/${rest}`));
  return other ? undefined : files.get(only!);
}

/** The files under the fixed folder of a glob or a template. Which of them it fits, chunks show. */
function filesOfPattern(request: string, importer: string, names: string[]): string[] {
  const folder = request.replace(/[^/]*(\*|\$\{).*/, '');
  if (folder === '') return [];
  const starts = folder.startsWith('.')
    ? [path.posix.join(importer, '..', folder).replace(/^\.\/$/, '')]
    : [withoutAlias(folder), `src/${withoutAlias(folder)}`];
  const extension = /\.\w+$/.exec(request)?.[0] ?? '';
  return names.filter(
    (name) => name.endsWith(extension) && starts.some((start) => name.startsWith(start)),
  );
}

/** The files of a project: those in `src`, or without that folder all but the output. */
function projectFiles(project: string, output: string): string[] {
  const hasSrc = fs.statSync(path.join(project, 'src'), { throwIfNoEntry: false })?.isDirectory();
  return filesUnder(project, hasSrc ? 'src' : '').filter((name) =>
    path.relative(output, path.join(project, name)).startsWith('..'),
  );
}

/** Each file that an `import()` or a glob of the project may load. */
export function findImports(project: string, output: string): FoundImport[] {
  const names = projectFiles(project, output);
  const files = new Map(names.map((name) => [stemOf(name), name]));
  return names
    .filter((name) => SOURCE.test(name))
    .flatMap((importer) => {
      const code = fs.readFileSync(path.join(project, importer), 'utf8');
      return [...code.matchAll(IMPORT_CALL)].flatMap(([, comments, , request = '']) => {
        const chunkName = /webpackChunkName:\s*['"]([^'"]+)/.exec(comments!)?.[1];
        const found = (file: string, sources = [file]): FoundImport => ({
          file,
          importer,
          sources,
          chunkName,
        });
        if (/\*|\$\{/.test(request)) {
          return filesOfPattern(request, importer, names).map((file) => found(file));
        }
        // With a query, the import is of something that a loader makes from the file.
        if (request.includes('?')) return [];
        const file = resolve(request, importer, files);
        return file ? found(file) : found(request, packageEntries(project, request));
      });
    });
}
