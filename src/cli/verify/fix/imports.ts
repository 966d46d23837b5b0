import fs from 'node:fs';
import path from 'node:path';
import { isRecord } from '../../../input/source.js';
import { typeOf } from '../../../manifest/file-type.js';
import type { Site } from '../site.js';
import type { RouteResult, SourceImport } from '../types.js';
import { findImports, type FoundImport } from './source-imports.js';

/** What the output and the project show of where each chunk comes from. */
interface Evidence {
  imports: FoundImport[];
  /** Vite's record of each chunk, by its path on disk. */
  vite: Map<string, Record<string, unknown>>;
  /** The strings that each imported file holds and no other does. */
  strings(): Map<string, string[]>;
}

/** The share of a file's own strings that a chunk must hold to be taken for that file's. */
const LIKENESS = 0.5;

function textOf(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** A file that is missing or damaged only means less evidence. */
function recordIn(file: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(textOf(file))) as Record<string, unknown>;
  } catch {
    return {};
  }
}

function viteChunks(root: string): Evidence['vite'] {
  const chunks = Object.values(recordIn(path.join(root, '.vite/manifest.json'))).filter(isRecord);
  return new Map(chunks.map((chunk) => [path.join(root, String(chunk.file)), chunk]));
}

function ownStrings(project: string, imports: FoundImport[]): Map<string, string[]> {
  const holders = new Map<string, string | false>();
  const files = new Set(imports.map(({ file }) => file));
  for (const file of files) {
    // A module's name does not outlive bundling. Text between tags becomes a string.
    const code = textOf(path.join(project, file)).replace(/\b(from|import)\W+['"].*?['"]/g, '');
    for (const [text] of code.matchAll(/(?<=['"`>])\w[\w .,:!/-]{4,}(?=['"`<])/g)) {
      holders.set(text, (holders.get(text) ?? file) === file && file);
    }
  }
  const strings = new Map([...files].map((file): [string, string[]] => [file, []]));
  for (const [text, file] of holders) if (file) strings.get(file)!.push(text);
  return strings;
}

/** Whether a chunk has the name that bundlers give to an import's. */
function isNamedFor(chunk: string, { file, chunkName }: FoundImport): boolean {
  const names = [chunkName, path.posix.parse(file).name, file.replace(/\W+/g, '_')];
  const own = path.basename(chunk);
  // What follows the name is a hash at most, so that `Chart` is not taken for `Chart-legend`.
  const isRest = (rest: string): boolean => /^([.-]([\w-]{8}|[\da-f]+))?(\.\w+)?\.\w+$/.test(rest);
  return names.some((name) => name && own.startsWith(name) && isRest(own.slice(name.length)));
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
  const { imports, vite } = evidence;
  const withImporter = (file: string): SourceImport => {
    const importers = new Set(imports.filter((i) => i.file === file).map((i) => i.importer));
    return importers.size === 1 ? { file, importer: [...importers][0] } : { file };
  };
  const { isDynamicEntry, src } = vite.get(chunk) ?? {};
  if (vite.has(chunk) && !isDynamicEntry) return undefined;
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
