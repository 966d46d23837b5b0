import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Compilation, Module, NormalModule } from 'webpack';
import { append } from '../core/lists.js';
import type { OutputFiles } from '../webpack/read/output-files.js';
import { isRspack } from '../webpack/read/plugins-in-use.js';

/** Each source that may have become an output file, by path and query, with a reader of its bytes. */
type Candidates = Map<string, () => Buffer | undefined>;

const withoutQuery = (resource: string): string => resource.replace(/\?.*/s, '');
const extensionOf = (resource: string): string => path.extname(withoutQuery(resource));

export const withInnerModules = (module: Module): Module[] => [
  module,
  ...((module as { modules?: Module[] }).modules ?? []),
];

const withChildren = (compilation: Compilation): Compilation[] => [
  compilation,
  ...compilation.children.flatMap(withChildren),
];

function readIfThere(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** The files that a module's loaders have read. */
function dependenciesOf(module: Module, compilation: Compilation): Iterable<string> {
  if (isRspack(compilation)) return module.buildInfo!.fileDependencies ?? [];
  const { LazySet } = compilation.compiler.webpack.util;
  const [files, others] = [new LazySet<string>(), new LazySet<string>()];
  module.addCacheDependencies(files, others, others, others);
  return files;
}

function candidatesIn(compilation: Compilation, hasCopies: boolean): Candidates {
  const candidates: Candidates = new Map();
  const ofModules = new Set<string>();
  // A copied file has no module. Nor has one that an extracted stylesheet names, as a rule.
  const dependencies = hasCopies ? [...compilation.fileDependencies] : [];
  const modules = withChildren(compilation).flatMap((one) => [...one.modules]);
  for (const module of modules.flatMap(withInnerModules)) {
    const { resource, type, buildInfo } = module as NormalModule;
    if (!resource) continue;
    ofModules.add(withoutQuery(resource));
    if (/^asset(\/resource)?$/.test(type) && !buildInfo?.dataUrl) {
      candidates.set(resource, () => module.originalSource()?.buffer());
    } else if (Object.keys(buildInfo?.assets ?? {}).length > 0) {
      dependencies.push(...dependenciesOf(module, compilation));
    }
  }
  for (const file of dependencies) {
    if (!ofModules.has(file)) candidates.set(file, () => readIfThere(file));
  }
  return candidates;
}

/**
 * Sources with the same bytes share an output file if its name is made of their hash, and its asset
 * info names only one of them. Gives the paths of the others, by output file. They are found by
 * their bytes, since Rspack, and webpack on a warm cache, do not say which file a module became.
 */
export function identicalSources(
  compilation: Compilation,
  files: OutputFiles,
): Map<string, string[]> {
  const others = new Map<string, string[]>();
  const named = [...files].flatMap(([name, { sourceFilename, copied }]) =>
    sourceFilename
      ? { name, copied, source: path.resolve(compilation.compiler.context, sourceFilename) }
      : [],
  );
  // An output name that starts with its source's name is no other source's.
  const shareable = named.filter(
    ({ name, source }) =>
      path.basename(name).split(/[.-]/)[0] !== path.basename(source).split(/[.-]/)[0],
  );
  if (shareable.length === 0) return others;

  const candidates = candidatesIn(
    compilation,
    shareable.some(({ copied }) => copied),
  );
  const keyed = new Set(named.map(({ source }) => path.basename(source)));
  const extensions = new Set(shareable.map(({ source }) => extensionOf(source)));
  const unnamed = [...candidates.keys()].filter(
    (source) => !keyed.has(path.basename(source)) && extensions.has(extensionOf(source)),
  );
  if (unnamed.length === 0) return others;

  const digestOf = (source: string): string | undefined => {
    const bytes = candidates.get(source)?.() ?? readIfThere(withoutQuery(source));
    return bytes && createHash('sha256').update(bytes).digest('hex') + extensionOf(source);
  };
  const byDigest = new Map(shareable.map(({ name, source }) => [digestOf(source), name]));
  byDigest.delete(undefined);
  for (const source of unnamed) {
    const name = byDigest.get(digestOf(source));
    if (name) append(others, name, source);
  }
  return others;
}
