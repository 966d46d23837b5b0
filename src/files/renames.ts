import type { Compilation } from 'webpack';
import { hrefOf } from '../core/output/href.js';
import type { OutputFiles } from '../webpack/read/output-files.js';
import { isRecord } from './merge.js';

/**
 * A manifest that is made at an early stage names files that `realContentHash` or the route plugin
 * then rename. Asset info moves with a file, so each carries the name that it was listed under.
 */
export function noteNames(compilation: Compilation, files: OutputFiles, tag: string): void {
  for (const name of files.keys()) {
    compilation.updateAsset(name, (source) => source, { ...files.get(name), [tag]: name });
  }
}

export interface Renames {
  /** Finds each spelling of an earlier name. */
  search: RegExp;
  replacement(found: string): string;
}

export function readRenames(compilation: Compilation, tag: string): Renames | undefined {
  const spellings = new Map<string, string>();
  for (const { name, info } of compilation.getAssets()) {
    const listed = info[tag] as string | undefined;
    if (listed === undefined || listed === name) continue;
    spellings.set(listed, name).set(hrefOf('', listed), hrefOf('', name));
  }
  if (spellings.size === 0) return undefined;
  const longestFirst = [...spellings.keys()].sort((a, b) => b.length - a.length);
  return {
    search: new RegExp(longestFirst.map((name) => name.replace(/\W/g, '\\$&')).join('|'), 'g'),
    replacement: (found) => spellings.get(found)!,
  };
}

/** Puts the final names into data. It changes objects in place, since others may hold them. */
export function applyRenames<T>(value: T, renames: Renames, seen = new Set<unknown>()): T {
  if (typeof value === 'string') return value.replace(renames.search, renames.replacement) as T;
  const isData = isRecord(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
  if (seen.has(value) || !(isData || Array.isArray(value))) return value;
  seen.add(value);
  const object = value as object;
  for (const [key, item] of Object.entries(object)) {
    Reflect.set(object, key, applyRenames(item, renames, seen));
  }
  return value;
}
