import fs from 'node:fs';
import { reasonOf } from '../core/problems.js';
import { Failure, quoted } from './failure.js';

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** JSON starts with an ASCII character, so a zero byte or a byte-order mark gives UTF-16 away. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Reads UTF-8, or the UTF-16 that Windows PowerShell's `>` writes. */
function readText(file: string, advice: string): string {
  let bytes: Uint8Array;
  try {
    bytes = fs.readFileSync(file);
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new Failure(`${quoted(file)} does not exist. ${advice}`);
    if (code === 'EISDIR') throw new Failure(`${quoted(file)} is a folder. ${advice}`);
    throw new Failure(`${quoted(file)} cannot be read: ${reasonOf(thrown)}`);
  }
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw new Failure(`${quoted(file)} is not text in UTF-8 or UTF-16. ${advice}`);
  }
}

/** The data in a JSON file. `advice` says how to get a good one. */
export function readJson(file: string, advice: string): unknown {
  const text = readText(file, advice).trim();
  if (text === '') throw new Failure(`${quoted(file)} is empty. ${advice}`);
  if (text.startsWith('> ')) {
    throw new Failure(
      `${quoted(file)} starts with npm's banner. Save it again with "npm run --silent".`,
    );
  }
  try {
    return JSON.parse(text);
  } catch (thrown) {
    const reason = reasonOf(thrown).replace(/\s+/g, ' ');
    throw new Failure(`${quoted(file)} is not JSON (${reason}). ${advice}`);
  }
}
