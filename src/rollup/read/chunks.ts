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

const stylesOf = ({ viteMetadata }: ViteChunk): string[] => [...(viteMetadata?.importedCss ?? [])];

/** Rolldown renders modules in parallel, so their order says nothing. */
const referredBy = (chunk: ViteChunk): string[] =>
  [...(chunk.viteMetadata?.importedAssets ?? chunk.referencedFiles ?? [])].sort();

/** A chunk as `renderChunk` sees it. */
export function provisionalChunk(code: string, chunk: RenderedChunk): Chunk {
  // Under Rolldown each look at a property is a call into Rust.
  const { fileName, isEntry } = chunk;
  return {
    key: fileName,
    fileName,
    entryName: isEntry ? chunk.name : undefined,
    isContainer: isEntry && ['get', 'init'].every((name) => chunk.exports.includes(name)),
    facade: chunk.facadeModuleId,
    moduleIds: chunk.moduleIds,
    imports: chunk.imports,
    dynamicImports: chunk.dynamicImports,
    styles: stylesOf(chunk),
    referred: referredBy(chunk),
    code,
  };
}

/** The chunks that a finished bundle still has. */
export function chunksIn(bundle: OutputBundle): Map<Key, OutputChunk> {
  const chunks = new Map<Key, OutputChunk>();
  Object.values(bundle).forEach((file) => {
    if (file.type === 'chunk') chunks.set(file.preliminaryFileName, file);
  });
  return chunks;
}

/** The rendered chunks, corrected by what the bundler and other plugins have since done to the bundle. */
export function finalChunks(rendered: Chunks, bundle: OutputBundle): Chunks {
  const written = chunksIn(bundle);
  let keys: Map<string, Key> | undefined;
  const keyOf = (name: string): Key | undefined =>
    (keys ??= new Map([...written].map(([key, { fileName }]) => [fileName, key]))).get(name);
  const isAsset = (name: string): boolean => bundle[name]?.type === 'asset';

  const finalOf = (provisional: Chunk): Chunk => {
    const chunk = written.get(provisional.key);
    const styles = chunk ? stylesOf(chunk) : provisional.styles;
    const referred = chunk ? referredBy(chunk) : provisional.referred;
    // Rollup's CSS plugins tie a stylesheet to its chunk by adding it to the imports.
    const imported =
      chunk?.imports.filter((name) => isAsset(name) && typeOf(name) === 'style') ?? [];
    return {
      ...provisional,
      fileName: chunk?.fileName,
      styles: styles.filter(isAsset).concat(imported),
      referred: referred.flatMap((name) => keyOf(name) ?? (isAsset(name) ? name : [])),
      code: chunk?.code ?? '',
    };
  };
  const chunks: Chunks = new Map();
  rendered.forEach((provisional, key) => chunks.set(key, finalOf(provisional)));
  return chunks;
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
  reached.forEach(({ imports, dynamicImports }) => {
    imports.forEach(add);
    dynamicImports.forEach(add);
  });
  return reached;
}

/** Some chunks and all that they import, in the order in which a browser asks for them. */
export function allImported(starts: Iterable<Chunk>, chunks: Chunks): Chunk[] {
  const reached = new Set(starts);
  const add = (key: Key): unknown => chunks.has(key) && reached.add(chunks.get(key)!);
  reached.forEach(({ imports }) => imports.forEach(add));
  return [...reached];
}

/** The same for one chunk. */
export const inRequestOrder = (start: Chunk, chunks: Chunks): Chunk[] =>
  allImported([start], chunks);

/** The same, in the order in which they run. It does not go through those that are `seen`. */
export function inRunOrder(start: Chunk, chunks: Chunks, seen = new Set<Chunk>()): Chunk[] {
  const order: Chunk[] = [];
  const visit = (chunk: Chunk): void => {
    if (seen.has(chunk)) return;
    seen.add(chunk);
    const imports = importsOf(chunk, chunks);
    imports.forEach((next) => next.fileName && visit(next));
    order.push(chunk);
    // Vite puts the stylesheet of a chunk that it deletes after the importer's own.
    imports.forEach((next) => next.fileName || visit(next));
  };
  visit(start);
  return order;
}
