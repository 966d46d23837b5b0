import fs from 'node:fs';

/** A path with its symbolic links followed, or the same path if nothing is there. */
export function realPathOf(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return file;
  }
}
