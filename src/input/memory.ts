import { InputError } from './error.js';
import { node } from './node.js';

export const MEGABYTE = 1024 * 1024;

/** The rest of the heap is for new objects, for the collector and for the app. */
const USABLE_SHARE = 0.75;

/** Counts the bytes that a step is about to take. */
export type Reserve = (bytes: number) => void;

/**
 * Gives a `Reserve` that throws once the sum would not fit in the heap. Running out of memory
 * cannot be caught, so it would end a server that has a good version of the file to go on with.
 */
export function memoryFor(file: string): Reserve {
  const heap = node('v8').getHeapStatistics().heap_size_limit;
  let left = heap * USABLE_SHARE;
  return (bytes) => {
    if ((left -= bytes) >= 0) return;
    throw new InputError(
      file,
      `The file is too large to read within this process's memory limit of ` +
        `${Math.round(heap / MEGABYTE)} MB. Make it smaller, or raise --max-old-space-size.`,
    );
  };
}
