import { InputError, positionIn } from './error.js';
import { scanJson } from './json-scanner.js';
import { MEGABYTE } from './memory.js';
import { givenTwice, type Path, type Source } from './source.js';
import { readText } from './text.js';

/** The limit for a manifest or a saved report. */
const MOST_BYTES = 256 * MEGABYTE;

/** The data of a shorter text fits in memory whatever it is, so it needs no scan. */
const SMALL = MEGABYTE;

function valueOf(file: string, text: string): unknown {
  try {
    if (text.length <= SMALL) return JSON.parse(text);
  } catch {
    // The scan reads what is only not strict, and otherwise says where the fault is.
  }
  return JSON.parse(scanJson(file, text));
}

/** Only an error needs a position, so none is kept, and the text is scanned again for it. */
function sourceOf(file: string, text: string): Source {
  function offsetOf(wanted: Path): number | undefined {
    let found;
    scanJson(file, text, (path, offset) => {
      if (path.every((key, depth) => key === wanted[depth])) found = offset;
    });
    return found;
  }
  return { name: file, text, value: valueOf(file, text), offsetOf };
}

/**
 * Reads a file that a program wrote, such as a manifest. Of two equal keys the last counts, as for
 * every other reader of it. `advice` says how to get the file.
 */
export const readJson = (file: string, advice: string, { pipe = false } = {}): Source =>
  sourceOf(file, readText(file, { mostBytes: MOST_BYTES, advice, pipe }));

/**
 * Reads JSON that a person wrote. `JSON.parse` alone would drop the first of two equal keys without
 * a word, and would not tell how a number is written.
 */
export function parseJson(file: string, text: string): Source {
  const source = sourceOf(file, text);
  const digits: NonNullable<Source['digits']> = new WeakMap();
  // The objects and arrays around the member that is read, with the keys seen in each.
  const open = [{ value: Object(source.value), keys: new Set<string>() }];
  scanJson(file, text, (path, offset, written) => {
    const key = path.at(-1)!;
    const { value, keys } = open[path.length - 1]!;
    open[path.length] = { value: Object(value[key]), keys: new Set() };
    if (typeof key === 'number') return;
    if (keys.has(key)) throw new InputError(positionIn(file, text, offset), givenTwice(key));
    keys.add(key);
    if (written && written !== String(value[key])) {
      digits.set(value, (digits.get(value) ?? new Map()).set(key, written));
    }
  });
  return { ...source, digits };
}
