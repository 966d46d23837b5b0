import fs from 'node:fs';
import path from 'node:path';
import { filesOf } from '../manifest/entry.js';
import { decodeSegment } from '../manifest/path.js';
import type { Manifest } from '../manifest/types.js';
import { encodeUrl, isRemote } from '../manifest/url.js';
import { Failure, quoted } from './failure.js';
import { OUTPUT_FOLDERS, type ManifestFile } from './manifest-file.js';

export interface LocateOptions {
  dir?: string;
  'public-path'?: string[];
}

/** Where the files of a manifest are on disk. */
export interface Located {
  root: string;
  /** By `href`. It lacks those that were not found. */
  paths: Map<string, string>;
  /** The public paths under which files were found. */
  prefixes: string[];
}

/** How many folders deep in the output a file is looked for, unless its public path is given. */
const MOST_DEPTH = 32;

const originOf = (href: string): string => (isRemote(href) ? /^.*?\/\/[^/]*/.exec(href)![0] : '');

const withoutQuery = (href: string): string => href.replace(/[?#].*/s, '');

/** The file that the rest of a URL names in a folder. No URL leads out of the folder. */
export function fileAt(root: string, rest: string): string | undefined {
  const file = path.join(root, withoutQuery(rest).split('/').map(decodeSegment).join('/'));
  if (path.relative(root, file).split(path.sep)[0] === '..') return undefined;
  return fs.existsSync(file) && fs.statSync(file).isFile() ? file : undefined;
}

/** Every public path that a URL could be under, shortest first. */
function possiblePrefixes(href: string): string[] {
  const ends = [...withoutQuery(href).matchAll(/\//g)].map(({ index }) => index + 1);
  const start = originOf(href).length;
  const prefixes = ends
    .filter((end) => end > start)
    .slice(-MOST_DEPTH)
    .map((e) => href.slice(0, e));
  return href.startsWith('/') || isRemote(href) ? prefixes : ['', ...prefixes];
}

/** The user's public paths that a URL is under. They may leave out the origin. */
const givenPrefixes = (href: string, publicPaths: string[]): string[] =>
  publicPaths
    .flatMap((prefix) => [prefix, encodeUrl(prefix), originOf(href) + encodeUrl(prefix)])
    .filter((prefix) => href.startsWith(prefix));

const isUnder = (href: string, prefix: string): boolean =>
  href.startsWith(prefix) && originOf(href) === originOf(prefix);

/**
 * The public path that finds most files decides for all URLs under it, so that a missing file is
 * not taken for a namesake in another folder. Entries and assets can have public paths of their
 * own, so the URLs that are left over choose again.
 */
function locateIn(root: string, hrefs: string[], publicPaths: string[] | undefined): Located {
  const finds = new Map<string, Map<string, string>>();
  for (const href of hrefs) {
    for (const prefix of publicPaths ? givenPrefixes(href, publicPaths) : possiblePrefixes(href)) {
      const file = fileAt(root, href.slice(prefix.length));
      if (file) finds.set(prefix, (finds.get(prefix) ?? new Map()).set(href, file));
    }
  }
  const located: Located = { root, paths: new Map(), prefixes: [] };
  for (const [prefix, found] of [...finds].sort((a, b) => b[1].size - a[1].size)) {
    const isOpen = (href: string): boolean =>
      publicPaths ? !located.paths.has(href) : !isOwn(href, located);
    const open = [...found].filter(([href]) => isOpen(href));
    for (const [href, file] of open) located.paths.set(href, file);
    if (open.length > 0) located.prefixes.push(prefix);
  }
  return located;
}

/** The `filename` option can put the manifest deeper in the output folder, or beside it. */
function possibleRoots(manifestFile: string): string[] {
  const folder = path.dirname(manifestFile);
  const roots = [folder, ...OUTPUT_FOLDERS.map((name) => path.join(folder, name))];
  const isProject = (dir: string): boolean =>
    path.resolve(dir) === process.cwd() || fs.existsSync(path.join(dir, 'package.json'));
  for (let dir = folder, depth = 0; depth < 3 && !isProject(dir); depth++) {
    dir = path.join(dir, '..');
    if (!isProject(dir)) roots.push(dir);
  }
  return roots.filter(fs.existsSync);
}

/** Whether a URL is under one of the build's public paths, so that its file should exist. */
export const isOwn = (href: string, { prefixes }: Located): boolean =>
  prefixes.some((prefix) => isUnder(href, prefix));

/** The URL of each file of a manifest, once. */
export const hrefsOf = (manifest: Manifest): string[] => [
  ...new Set(Object.values(manifest).flatMap((entry) => filesOf(entry).map(({ href }) => href))),
];

/** Finds the output folder and public path, unless they are given, and each file under them. */
export function locateFiles({ file, manifest }: ManifestFile, options: LocateOptions): Located {
  const { dir, 'public-path': publicPaths } = options;
  if (dir !== undefined && !(fs.existsSync(dir) && fs.statSync(dir).isDirectory())) {
    throw new Failure(`--dir is ${quoted(dir)}, which is not a folder. Give the output folder.`);
  }
  const hrefs = hrefsOf(manifest);

  let best: Located | undefined;
  for (const root of dir === undefined ? possibleRoots(file) : [dir]) {
    const located = locateIn(root, hrefs, publicPaths);
    if (!best || located.paths.size > best.paths.size) best = located;
    if (best.paths.size === hrefs.length) return best;
  }
  if (best!.paths.size > 0) return best!;
  throw new Failure(
    `None of the manifest's files, such as ${quoted(hrefs[0]!)}, is in ${quoted(best!.root)}. ` +
      `Give the output folder with --dir, and the start of the URLs with --public-path.`,
  );
}
