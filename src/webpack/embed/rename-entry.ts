import type { AssetInfo, Compilation } from 'webpack';
import { typeOf } from '../../manifest/file-type.js';
import { encodeUrl } from '../../manifest/url.js';
import { digestOf } from './digest.js';
import { isPage, replaceIn, textOf, type OutputFiles } from '../read/output-files.js';

/**
 * Renames the files that carry the inlined manifest, and those that name them, so that no hashed
 * name stands for two different contents.
 *
 * `realContentHash` would do that for one file with `[contenthash]`. It does nothing for
 * `[chunkhash]`, is off in development, and fails on files that name each other, as two entries do
 * once each lists both: webpack 5.76 throws, and later versions leave one name stale. So all these
 * files get one new hash, which `realContentHash` then reads as their own, and computes from all.
 */

/** Puts the new names into a text that has the old ones. */
export type UpdateNames = (text: string) => string;

type HashKind = 'contenthash' | 'chunkhash' | 'fullhash';

const listOf = (hashes: string | string[] | undefined): string[] =>
  typeof hashes === 'string' ? [hashes] : (hashes ?? []);

const anyOf = (texts: string[]): RegExp =>
  new RegExp(texts.map((text) => text.replace(/\W/g, '\\$&')).join('|'), 'g');

/**
 * The part of a name that other files are sure to spell out, whatever folder they are in: from the
 * first segment that holds a hash.
 */
function fromHash(name: string, hashes: string[]): string {
  const first = Math.min(...hashes.map((hash) => name.indexOf(hash)));
  return name.slice(name.lastIndexOf('/', first) + 1);
}

function hashesIn(name: string, info: AssetInfo, kinds: HashKind[]): string[] {
  return kinds.flatMap((kind) => listOf(info[kind])).filter((hash) => name.includes(hash));
}

/**
 * Whether a file may hold the name of an entry's script: an ES module, a page, or what a plugin has
 * made. The runtime of a classic chunk goes by ids, and a source file cannot know a hash.
 */
function mayNameScripts(name: string, info: AssetInfo): boolean {
  if (info.javascriptModule || isPage(name)) return true;
  // Rspack gives an empty list for a kind of hash that a name lacks.
  const isHashed = info.contenthash?.length || info.chunkhash?.length || info.fullhash?.length;
  return !info.sourceFilename && !(isHashed && typeOf(name));
}

/** The carriers, and every file that names one of them or names such a file. */
function withReferrers(
  compilation: Compilation,
  carriers: string[],
  candidates: string[],
  hashesOf: (name: string) => string[],
): string[] {
  const affected = new Set(carriers);
  for (let latest = carriers; latest.length > 0;) {
    const names = anyOf(latest.map((name) => fromHash(name, hashesOf(name))));
    const found = candidates.filter(
      (c) => !affected.has(c) && textOf(compilation, c).search(names) >= 0,
    );
    for (const name of found) affected.add(name);
    latest = found.filter((name) => hashesOf(name).length > 0);
  }
  return [...affected];
}

export interface RenameInput {
  output: OutputFiles;
  /** The files that get the manifest. */
  carriers: string[];
  /** All the text that they get. */
  texts: string[];
  /** Whether the text can change while the compilation's own hash stays. */
  escapesFullHash: boolean;
}

export function renameCarriers(compilation: Compilation, input: RenameInput): UpdateNames {
  const { output } = input;
  const kinds: HashKind[] = ['contenthash', 'chunkhash'];
  const hashesOf = (name: string): string[] => {
    const hashes = hashesIn(name, output.get(name)!, kinds);
    const needsFull = hashes.length === 0 && input.escapesFullHash;
    return needsFull ? hashesIn(name, output.get(name)!, ['fullhash']) : hashes;
  };
  const carriers = input.carriers.filter((name) => hashesOf(name).length > 0);
  if (carriers.length === 0) return (text) => text;

  const candidates = [...output.keys()].filter((name) => mayNameScripts(name, output.get(name)!));
  const affected = withReferrers(compilation, carriers, candidates, hashesOf).sort();
  const hashed = affected.filter((name) => hashesOf(name).length > 0);
  const length = hashed.flatMap(hashesOf).reduce((n, hash) => Math.min(n, hash.length), Infinity);
  const shared = digestOf(...input.texts, ...hashed).slice(0, length);

  const newNames = new Map<string, string>();
  const taken = new Set<string>();
  const isTaken = (name: string): boolean => taken.has(name) || output.has(name);
  for (const name of hashed) {
    const hashes = anyOf(hashesOf(name));
    let newName = name.replace(hashes, shared);
    // Names that differ by their hash alone are told apart by a number after it.
    for (let n = 1; isTaken(newName); n++) newName = name.replace(hashes, `${shared}${n}`);
    taken.add(newName);
    newNames.set(name, newName);
  }

  const spellings = new Map<string, string>();
  for (const [from, to] of newNames) {
    const [before, after] = [fromHash(from, hashesOf(from)), fromHash(to, [shared])];
    spellings.set(before, after).set(encodeUrl(before), encodeUrl(after));
  }
  const search = anyOf([...spellings.keys()]);
  const updateNames = (found: string): string => spellings.get(found)!;
  for (const name of affected) replaceIn(compilation, name, search, updateNames);
  for (const [from, to] of newNames) {
    const old = hashesOf(from);
    const { source, info } = compilation.getAsset(from)!;
    const update: AssetInfo = {};
    for (const kind of kinds) {
      if (info[kind]) update[kind] = listOf(info[kind]).map((h) => (old.includes(h) ? shared : h));
    }
    // Rspack keeps the old hashes beside the new ones, and has no way to take one out.
    compilation.updateAsset(from, source, update);
    compilation.renameAsset(from, to);
  }
  // A file that is named after one of these, as a licence file is, was named so in its text too.
  output.forEach((_, name) => {
    if (name.search(search) === -1 || newNames.has(name)) return;
    compilation.renameAsset(name, name.replace(search, updateNames));
  });
  return (text) => text.replace(search, updateNames);
}
