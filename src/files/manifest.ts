import type { Compilation } from 'webpack';
import { reasonOf, show } from '../core/problems.js';
import type { OutputFiles } from '../webpack/read/output-files.js';
import { describeFiles, inOrder, withSlashes } from './descriptors.js';
import { getCompilerHooks } from './hooks.js';
import { fillSeed } from './seed.js';
import type { Settings } from './settings.js';
import type { FileDescriptor, Manifest } from './types.js';

/** The content of a manifest file. */
export type Content = string | Buffer;

/** A user's callback threw, or gave something that it must not. */
export class CallbackError extends Error {}

/** Runs a user's callback, so that a failure says which one it was. */
export function callAs<T>(label: string, call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    throw new CallbackError(`${label} threw: ${reasonOf(thrown)}`);
  }
}

function refuse(label: string, value: unknown, wanted: string): never {
  const what = typeof (value as Promise<unknown>)?.then === 'function' ? 'a promise' : show(value);
  throw new CallbackError(`${label} gave ${what}. Return ${wanted}.`);
}

function transform(all: FileDescriptor[], { filter, map, sort }: Settings): FileDescriptor[] {
  let files = all;
  if (filter) files = callAs('options.filter', () => files.filter(filter));
  if (map) files = callAs('options.map', () => files.map(map));
  for (const file of files) {
    if (typeof file?.name === 'string' && typeof file.path === 'string') continue;
    const gist = file?.chunk ? { name: file.name, path: file.path } : file;
    refuse('options.map', gist, 'the file, with a string as its "name" and as its "path"');
  }
  if (sort) files = callAs('options.sort', () => files.sort(sort));
  return files.map((file) => ({
    ...file,
    name: withSlashes(file.name),
    path: withSlashes(file.path),
  }));
}

function entriesOf(compilation: Compilation, files: OutputFiles): Record<string, string[]> {
  return Object.fromEntries(
    [...compilation.entrypoints].map(([name, entrypoint]) => [
      name,
      [...new Set(entrypoint.chunks.flatMap((chunk) => inOrder(chunk.files, files)))],
    ]),
  );
}

function callForManifest(label: string, call: () => unknown): Manifest {
  const manifest = callAs(label, call) as Manifest;
  const isUsable = manifest !== undefined && typeof manifest?.then !== 'function';
  return isUsable ? manifest : refuse(label, manifest, 'the manifest itself');
}

/** One compiler's manifest. `position` is its index among the compilers that share its seed. */
export function toManifest(
  compilation: Compilation,
  output: OutputFiles,
  settings: Settings,
  position: number,
): Manifest {
  const { generate, seed = {} } = settings;
  const files = transform(describeFiles(compilation, output, settings), settings);
  const manifest = generate
    ? callForManifest('options.generate', () =>
        generate(seed, files, entriesOf(compilation, output), compilation.chunkGraph),
      )
    : callAs('Adding files to options.seed', () => fillSeed(seed, position, files));
  const { beforeEmit } = getCompilerHooks(compilation.compiler);
  return callForManifest('A tap of the beforeEmit hook', () => beforeEmit.call(manifest));
}

export function toContent(manifest: Manifest, { serialize }: Settings): Content {
  const content: unknown = callAs('options.serialize', () => serialize(manifest));
  if (typeof content === 'string') return content;
  if (ArrayBuffer.isView(content)) return Buffer.from(content as Uint8Array);
  return refuse('options.serialize', content, 'a string or a Buffer');
}
