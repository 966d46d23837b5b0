import { node } from './node.js';
import { positionIn, reasonOf } from './source.js';

export const MEGABYTE = 1024 * 1024;

/** The encoding that a byte-order mark names, or the zero bytes of a first, ASCII character. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return 'utf-32';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

function decode(file: string, bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-32') {
    throw new Error(`${file}: The file is neither UTF-8 nor UTF-16 text. Save it as UTF-8.`);
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // Guessing a code page would silently turn accents into other letters.
    const text = new TextDecoder(encoding).decode(bytes);
    throw new Error(
      `${positionIn(file, text, text.indexOf('\ufffd'))}: This character is not valid ` +
        `${encoding.toUpperCase()}. Save the file as UTF-8.`,
    );
  }
}

function readBytes(file: string, mostBytes: number, ifMissing: string): Uint8Array {
  const fs = node('fs');
  let cause;
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats) cause = `There is no such file. ${ifMissing}`;
    else if (!stats.isFile()) cause = 'This is not a file. Give the path of the file itself.';
    else if (stats.size <= mostBytes) return fs.readFileSync(file);
    else cause = `The file is larger than the limit of ${mostBytes / MEGABYTE} MB.`;
  } catch (thrown) {
    cause = `The file cannot be read: ${reasonOf(thrown)}`;
  }
  throw new Error(`${file}: ${cause}`);
}

/** A file's text however an editor saved it, with `\n` for each line break. */
export function readText(file: string, mostBytes: number, ifMissing: string): string {
  const text = decode(file, readBytes(file, mostBytes, ifMissing))
    .replace(/^\ufeff+/, '')
    .replace(/\r\n?/g, '\n');
  if (text.trim() === '') throw new Error(`${file}: The file is empty.`);
  return text;
}
