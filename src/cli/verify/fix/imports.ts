import path from 'node:path';
import { isRecord } from '../../../input/source.js';
import { typeOf } from '../../../manifest/file-type.js';
import { filesUnder } from '../output-files.js';
import type { Site } from '../site.js';
import type { RouteResult, SourceImport } from '../types.js';
import { recordIn, textOf } from './evidence-file.js';
import { findImports, type FoundImport } from './source-imports.js';

/** What the output and the project show of where each chunk comes from. */
interface Evidence {
  imports: FoundImport[];
  /** Vite's record of each chunk, by its path on disk. */
  vite: Map<string, Record<string, unknown>>;
  /** The names of the chunks that other chunks import, and no `import()` does. */
  shared: Set<string>;
  /** The strings that each imported file holds and no other does. */
  strings(): Map<string, string[]>;
}

/** The share of a file's own strings that a chunk must hold to be taken for that file's. */
const LIKENESS = 0.5;

function viteChunks(root: string): Evidence['vite'] {
  const chunks = Object.values(recordIn(path.join(root, '.vite/manifest.json'))).filter(isRecord);
  return new Map(chunks.map((chunk) => [path.join(root, String(chunk.file)), chunk]));
}

/** Only ES modules show this. A shared chunk is named after a module in it, as an import's is. */
function sharedChunks(root: string): Evidence['shared'] {
  const [imported, loaded] = [new Set<string>(), new Set<string>()];
  for (const name of filesUnder(root).filter((file) => typeOf(file) === 'script')) {
    const code = textOf(path.join(root, name));
    for (const [, call, url] of code.matchAll(
      /\b(?:from|import(\()?)\s*["'`]([^"'`\s]{1,300}js)["'`]/g,
    )) {
      (call ? loaded : imported).add(path.posix.basename(url!));
    }
  }
  return new Set([...imported].filter((name) => !loaded.has(name)));
}

function ownStrings(project: string, imports: FoundImport[]): Map<string, string[]> {
  const holders = new Map<string, string | false>();
  const files = new Map(imports.map(({ file, sources }) => [file, sources[0] ?? file]));
  for (const [file, source] of files) {
    // A module's name does not outlive bundling. Text between tags becomes a string.
    const code = textOf(path.join(project, source)).replace(/\b(from|import)\W+['"].*?['"]/g, '');
    for (const [text] of code.matchAll(/(?<=['"`>])\w[\w .,:!/-]{4,}(?=['"`<])/g)) {
      holders.set(text, (holders.get(text) ?? file) === file && file);
    }
  }
  const strings = new Map([...files.keys()].map((file): [string, string[]] => [file, []]));
  for (const [text, file] of holders) if (file) strings.get(file)!.push(text);
  return strings;
}

/** Whether a chunk has the name that bundlers give to an import's. */
function isNamedFor(chunk: string, { file, sources, chunkName }: FoundImport): boolean {
  const names = [file, ...sources].flatMap((source) => {
    const { name, dir } = path.posix.parse(source);
    // Rolldown names an index file's chunk after its folder.
    return [name, name === 'index' && path.posix.basename(dir), source.replace(/\W+/g, '_')];
  });
  const own = path.basename(chunk);
  // What follows the name is a hash at most, so that `Chart` is not taken for `Chart-legend`.
  const isRest = (rest: string): boolean => /^([.-]([\w-]{8}|[\da-f]+))?(\.\w+)?\.\w+$/.test(rest);
  return [chunkName, ...names].some(
    (name) => name && own.startsWith(name) && isRest(own.slice(name.length)),
  );
}

const filesIn = (imports: FoundImport[]): string[] => [...new Set(imports.map(({ file }) => file))];

/** The imported files that a chunk may be made from, by its source map or else by its name. */
function candidatesFor(chunk: string, { imports }: Evidence): string[] | undefined {
  const { sources } = recordIn(`${chunk}.map`);
  const named = filesIn(imports.filter((found) => isNamedFor(chunk, found)));
  if (!Array.isArray(sources)) return named.length > 0 ? named : undefined;
  const paths = sources.map((source) => `/${String(source).replace(/\?.*/, '')}`);
  const held = filesIn(imports).filter((file) =>
    paths.some(
      (source) => source.endsWith(`/${file}`) || source.includes(`/node_modules/${file}/`),
    ),
  );
  const both = held.filter((file) => named.includes(file));
  return both.length > 0 ? both : held;
}

function mostAlike(chunk: string, files: string[], evidence: Evidence): string | undefined {
  const code = textOf(chunk);
  const alike = files.filter((file) => {
    const strings = evidence.strings().get(file)!;
    const held = strings.filter((text) => code.includes(text));
    return held.length > 0 && held.length >= LIKENESS * strings.length;
  });
  return alike.length === 1 ? alike[0] : undefined;
}

function importOf(chunk: string, evidence: Evidence): SourceImport | undefined {
  const { imports, vite, shared } = evidence;
  const withImporter = (file: string): SourceImport => {
    const importers = new Set(imports.filter((i) => i.file === file).map((i) => i.importer));
    return importers.size === 1 ? { file, importer: [...importers][0] } : { file };
  };
  const { isDynamicEntry, src } = vite.get(chunk) ?? {};
  if (vite.has(chunk) ? !isDynamicEntry : shared.has(path.basename(chunk))) return undefined;
  if (typeof src === 'string') return withImporter(src);

  const candidates = candidatesFor(chunk, evidence);
  if (candidates?.length === 1) return withImporter(candidates[0]!);
  const guess = mostAlike(chunk, candidates ?? filesIn(imports), evidence);
  return guess ? { ...withImporter(guess), guessed: true } : undefined;
}

/** Gives each script that differs its `import`, where the build shows whose chunk it is. */
export function nameImports(
  { located, files, origin, project }: Site,
  routes: RouteResult[],
): void {
  const differences = routes
    .flatMap((route) => route.differences)
    .filter(({ kind, href }) => kind !== 'fetched-twice' && typeOf(href) === 'script');
  if (!located || differences.length === 0) return;

  const imports = findImports(project, located.root);
  let strings: Map<string, string[]> | undefined;
  const evidence: Evidence = {
    imports,
    vite: viteChunks(located.root),
    shared: sharedChunks(located.root),
    strings: () => (strings ??= ownStrings(project, imports)),
  };
  const named = new Map<string, SourceImport | undefined>();
  for (const difference of differences) {
    const { href } = difference;
    const chunk = located.paths.get(href) ?? files!.fileOf(new URL(href, origin).href);
    if (chunk && !named.has(href)) named.set(href, importOf(chunk, evidence));
    difference.import = named.get(href);
  }
}
