import fs from 'node:fs';

/** A path with its symbolic links followed, or the same path if nothing is there. */
export function realPathOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
}

/** The text of a file on disk, which is empty where there is none. */
export function textAt(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
