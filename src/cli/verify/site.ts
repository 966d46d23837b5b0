import fs from 'node:fs';
import path from 'node:path';
import { isRemote } from '../../manifest/url.js';
import type { Manifest } from '../../manifest/types.js';
import { hrefsOf, type Located } from '../locate.js';
import { withoutFragment } from './browser/requests.js';
import type { OutputFiles } from './output-files.js';
import type { OutputServer } from './server/server.js';

/** The app that is checked. */
export interface Site {
  manifest: Manifest;
  origin: string;
  /** That origin, and those of the manifest's files. */
  ownOrigins: Set<string>;
  /** With a slash before it and none after it, or ''. */
  base: string;
  hash: boolean;
  /** The folder of the project, from which the keys of `routes` start. */
  project: string;
  /** Both are absent if a server is checked and its files are not on this machine. */
  located: Located | undefined;
  files: OutputFiles | undefined;
  /** Absent when the user's own server is checked. */
  server: OutputServer | undefined;
}

/** The folders whose files the usual toolchains copy to the output without reading them. */
const COPIED_FOLDERS = ['public', 'static'];

/** The nearest folder at or above the manifest's that has a package.json. */
export function projectOf(manifestFile: string): string {
  for (let dir = path.dirname(path.resolve(manifestFile)); ; dir = path.dirname(dir)) {
    if (dir === process.cwd() || fs.existsSync(path.join(dir, 'package.json'))) return dir;
    if (dir === path.dirname(dir)) return process.cwd();
  }
}

/** The URL at which the app shows one of its router's paths. */
export const urlOf = ({ origin, base, hash }: Site, path: string): string =>
  new URL(origin + base + (hash ? `/#${path}` : path)).href;

/** A URL as the manifest and the user write it: without the app's own origin. */
export const shortUrl = ({ origin }: Site, url: string): string =>
  url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;

/** Whether a full URL is the file that an `href` of the manifest names. */
export function isAt({ origin }: Site, href: string, url: string): boolean {
  if (!URL.canParse(href, origin)) return false;
  const full = withoutFragment(new URL(href, origin).href);
  // A relative URL starts at the output folder, wherever that is served.
  const isRelative = !href.startsWith('/') && !isRemote(href);
  return isRelative ? url.endsWith(full.slice(origin.length)) : url === full;
}

/** Whether the browser was kept from asking for a URL. */
export const isBlocked = ({ server }: Site, url: string): boolean =>
  server !== undefined &&
  !server.files.prefixes.some((prefix) => url.replace(/^ws/, 'http').startsWith(prefix));

/** The app's origin, and those of the manifest's files. */
export const originsOf = (manifest: Manifest, origin: string): Set<string> =>
  new Set([
    origin,
    ...hrefsOf(manifest).flatMap((href) =>
      URL.canParse(href, origin) ? new URL(href, origin).origin : [],
    ),
  ]);

/** Whether a file of the output is a copy of one that the bundler never read. */
export function isCopied({ located, project }: Site, file: string): boolean {
  const name = path.relative(located!.root, file);
  return COPIED_FOLDERS.some((folder) => {
    const original = path.resolve(project, folder, name);
    // Some projects build into one of these folders.
    return original !== path.resolve(file) && fs.existsSync(original);
  });
}
