import fs from 'node:fs';

/** The text of a file on disk, if there is one. */
export function textAt(file: string): string | undefined {
  return fs.statSync(file, { throwIfNoEntry: false })?.isFile()
    ? fs.readFileSync(file, 'utf8')
    : undefined;
}

/** The paths of all that is in a folder, at any depth. */
export const namesIn = (folder: string): string[] =>
  fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
