import { InputError } from './error.js';
import { node } from './node.js';

export const MEGABYTE = 1024 * 1024;

/** The rest of the heap is for the collector and for the app. */
const USABLE_SHARE = 0.8;

/** Counts the bytes that a step is about to take. */
export type Reserve = (bytes: number) => void;

/** V8's own figure includes the space for new objects, which a small limit does not shrink. */
function heapLimit(): number {
  const total = node('v8').getHeapStatistics().heap_size_limit;
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const megabytes = /.*--max.old.space.size=(\d+)/.exec(flags)?.[1];
  return Math.min(total, Number(megabytes) * MEGABYTE || total);
}

/**
 * Gives a `Reserve` that throws once the sum would not fit in the heap. Running out of memory
 * cannot be caught, so it would end a server that has a good version of the file to go on with.
 */
export function memoryFor(file: string): Reserve {
  const heap = heapLimit();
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
