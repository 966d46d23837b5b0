import fs from 'node:fs';
import path from 'node:path';
import { segmentsOf } from '../../manifest/path.js';
import { fileAt, type Located } from '../locate.js';

export const fileNameOf = (url: string): string => segmentsOf(url).at(-1) ?? '';

/** The paths of the files under a folder, with forward slashes, less hidden ones and packages. */
export function filesUnder(root: string, folder = ''): string[] {
  return fs.readdirSync(path.join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    const name = path.posix.join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(root, name) : entry.isFile() ? [name] : [];
  });
}

/** The output folder as the pages of one origin see it. */
export interface OutputFiles {
  /** The full URLs under which its files are, longest first. */
  prefixes: string[];
  /** The file on disk that a full URL names. */
  fileOf(url: string): string | undefined;
}

/** `mounts` are the paths that the app may be served under, against which a relative URL resolves. */
export function outputFilesAt(origin: string, located: Located, mounts: string[]): OutputFiles {
  const folders = mounts.map((mount) => new URL(mount, origin));
  const all = ['', ...located.prefixes].flatMap((prefix) =>
    folders.map((folder) => new URL(prefix || '.', folder).href),
  );
  const prefixes = [...new Set(all)].sort((a, b) => b.length - a.length);
  return {
    prefixes,
    fileOf: (url) =>
      prefixes
        .filter((prefix) => url.startsWith(prefix))
        .map((prefix) => fileAt(located.root, url.slice(prefix.length)))
        .find(Boolean),
  };
}
