import type { OutputBundle, OutputChunk, RenderedChunk } from 'rollup';
import { typeOf } from '../../manifest/file-type.js';

/** A chunk's name while its hash is a placeholder. It outlasts renaming and deletion. */
export type Key = string;

export const PLACEHOLDER = /!~\{[\w$]+\}~/g;

/** What we keep of one of the bundler's chunks. */
export interface Chunk {
  key: Key;
  /** Its name in the output folder. Vite writes no file for a chunk that has no code. */
  fileName: string | undefined;
  /** Its entry's name, if it is an entry. */
  entryName: string | undefined;
  /** Whether it is an entry with the exports of a Module Federation container. */
  isContainer: boolean;
  facade: string | null;
  moduleIds: string[];
  imports: Key[];
  dynamicImports: Key[];
  /** The stylesheets that are loaded with it. */
  styles: string[];
  /** The files that it and its stylesheets name: assets by name, and chunks by key. */
  referred: string[];
  code: string;
}

export type Chunks = Map<Key, Chunk>;

interface ViteChunk {
  viteMetadata?: { importedCss: Set<string>; importedAssets: Set<string> };
  referencedFiles?: string[];
}

function attachmentsOf({ viteMetadata, referencedFiles }: ViteChunk): {
  styles: string[];
  referred: string[];
} {
  return {
    styles: [...(viteMetadata?.importedCss ?? [])],
    // Rolldown renders modules in parallel, so their order says nothing.
    referred: [...(viteMetadata?.importedAssets ?? referencedFiles ?? [])].sort(),
  };
}

/** A chunk as `renderChunk` sees it. */
export const provisionalChunk = (code: string, chunk: RenderedChunk): Chunk => ({
  key: chunk.fileName,
  fileName: chunk.fileName,
  entryName: chunk.isEntry ? chunk.name : undefined,
  isContainer: chunk.isEntry && ['get', 'init'].every((name) => chunk.exports.includes(name)),
  facade: chunk.facadeModuleId,
  moduleIds: chunk.moduleIds,
  imports: chunk.imports,
  dynamicImports: chunk.dynamicImports,
  ...attachmentsOf(chunk),
  code,
});

/** The chunks that a finished bundle still has. */
export function chunksIn(bundle: OutputBundle): Map<Key, OutputChunk> {
  const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
  return new Map(chunks.map((chunk) => [chunk.preliminaryFileName, chunk]));
}

/** The rendered chunks, corrected by what the bundler and other plugins have since done to the bundle. */
export function finalChunks(rendered: Chunks, bundle: OutputBundle): Chunks {
  const written = chunksIn(bundle);
  const keys = new Map([...written].map(([key, { fileName }]) => [fileName, key]));
  const isAsset = (name: string): boolean => bundle[name]?.type === 'asset';

  const finalOf = (provisional: Chunk): Chunk => {
    const chunk = written.get(provisional.key);
    const { styles, referred } = chunk ? attachmentsOf(chunk) : provisional;
    // Rollup's CSS plugins tie a stylesheet to its chunk by adding it to the imports.
    const imported = chunk?.imports.filter((name) => typeOf(name) === 'style') ?? [];
    return {
      ...provisional,
      fileName: chunk?.fileName,
      styles: [...styles, ...imported].filter(isAsset),
      referred: referred.flatMap((name) => keys.get(name) ?? (isAsset(name) ? name : [])),
      code: chunk?.code ?? '',
    };
  };
  return new Map([...rendered].map(([key, provisional]) => [key, finalOf(provisional)]));
}

/** External modules are among a chunk's imports too. */
export const importsOf = (chunk: Chunk, chunks: Chunks): Chunk[] =>
  chunk.imports.map((key) => chunks.get(key)).filter((next) => next !== undefined);

/** Some chunks and all that they load, at once or lazily, through chunks whose keys pass the test. */
export function reachedFrom(
  starts: Iterable<Chunk>,
  chunks: Chunks,
  test: (key: Key) => boolean = () => true,
): Set<Chunk> {
  const reached = new Set(starts);
  const add = (key: Key): void => {
    const next = chunks.get(key);
    if (next && !reached.has(next) && test(key)) reached.add(next);
  };
  for (const { imports, dynamicImports } of reached) {
    imports.forEach(add);
    dynamicImports.forEach(add);
  }
  return reached;
}

/** A chunk and all that it imports, in the order in which a browser asks for them. */
export function inRequestOrder(start: Chunk, chunks: Chunks): Chunk[] {
  const reached = new Set([start]);
  for (const chunk of reached) for (const next of importsOf(chunk, chunks)) reached.add(next);
  return [...reached];
}

/** The same, in the order in which they run. It does not go through those that are `seen`. */
export function inRunOrder(start: Chunk, chunks: Chunks, seen = new Set<Chunk>()): Chunk[] {
  const order: Chunk[] = [];
  const visit = (chunk: Chunk): void => {
    if (seen.has(chunk)) return;
    seen.add(chunk);
    const imports = importsOf(chunk, chunks);
    for (const next of imports) if (next.fileName) visit(next);
    order.push(chunk);
    // Vite puts the stylesheet of a chunk that it deletes after the importer's own.
    for (const next of imports) if (!next.fileName) visit(next);
  };
  visit(start);
  return order;
}
