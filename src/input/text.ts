import { InputError, positionIn } from './error.js';
import { MEGABYTE, memoryFor } from './memory.js';
import { node } from './node.js';
import { reasonOf } from './source.js';

export interface TextOptions {
  mostBytes: number;
  /** Says how to get the file, if it is missing. */
  advice: string;
  /** Whether it may be a pipe, such as a shell's `<(…)`. Waiting for one would stop a server. */
  pipe?: boolean;
}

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
    throw new InputError(file, 'The file is neither UTF-8 nor UTF-16 text. Save it as UTF-8.');
  }
  // One character outside Latin-1 makes V8 keep two bytes for each.
  const mayDouble = encoding === 'utf-8' && !node('buffer').isAscii(bytes);
  memoryFor(file)(bytes.length * (mayDouble ? 2 : 1));
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // Guessing a code page would silently turn accents into other letters.
    const text = new TextDecoder(encoding).decode(bytes);
    throw new InputError(
      positionIn(file, text, text.indexOf('\ufffd')),
      `This character is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`,
    );
  }
}

/** Reads to the end, or until there is more than `mostBytes`: a pipe does not tell its size. */
function readPipe(file: string, mostBytes: number): Uint8Array {
  const fs = node('fs');
  const descriptor = fs.openSync(file, 'r');
  try {
    // The system gives memory only to the part that is written.
    const bytes = new Uint8Array(mostBytes + 1);
    let length = 0;
    let count;
    do length += count = fs.readSync(descriptor, bytes, length, bytes.length - length, null);
    while (count > 0);
    return bytes.subarray(0, length);
  } finally {
    fs.closeSync(descriptor);
  }
}

function readBytes(file: string, { mostBytes, advice, pipe }: TextOptions): Uint8Array {
  const fs = node('fs');
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new InputError(file, `There is no such file. ${advice}`, 'missing');
  if (stats.isDirectory() || !(stats.isFile() || pipe)) {
    throw new InputError(file, 'This is not a file. Give the path of the file itself.');
  }
  if (stats.size <= mostBytes) {
    const bytes = stats.isFile() ? fs.readFileSync(file) : readPipe(file, mostBytes);
    if (bytes.length <= mostBytes) return bytes;
  }
  throw new InputError(file, `The file is larger than the limit of ${mostBytes / MEGABYTE} MB.`);
}

/** A file's text, in whichever Unicode encoding an editor saved it. */
export function readText(file: string, options: TextOptions): string {
  let bytes;
  try {
    bytes = readBytes(file, options);
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    throw new InputError(file, `The file cannot be read: ${reasonOf(thrown)}`);
  }
  const text = decode(file, bytes).replace(/^\ufeff+/, '');
  if (!/\S/.test(text)) throw new InputError(file, `The file is empty. ${options.advice}`);
  return text;
}
