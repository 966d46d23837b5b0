import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Compiler } from 'webpack';

/** Replaces a file on disk in one step, so that a reader sees all of the old one or the new one. */
export function replaceFile(file: string, content: Buffer): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  // Renaming onto a link would replace the link, and leave the file that readers open as it was.
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  const target = existing ? fs.realpathSync(file) : file;
  const temporary = `${target}.${randomUUID()}.tmp`;
  try {
    fs.writeFileSync(temporary, content);
    if (existing) fs.chmodSync(temporary, existing.mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Whether the file system that the compiler writes to has this content at this path. */
export function outputHolds(compiler: Compiler, file: string, content: Buffer): Promise<boolean> {
  return new Promise((resolve) => {
    compiler.outputFileSystem!.readFile(file, (error, found) => {
      resolve(!error && found !== undefined && content.equals(found));
    });
  });
}
