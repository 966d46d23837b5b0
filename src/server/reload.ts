import { node } from '../input/node.js';
import { reasonOf } from '../input/source.js';

/** Notes that a result depends on a file. Call it before reading the file. */
export type Track = (file: string) => void;

/** The pause between two looks at the files, which bounds their cost on a busy server. */
const PAUSE_PER_FILE_MS = 50;
const LONGEST_PAUSE_MS = 1000;

/** Text that changes whenever the file does. It is empty while there is no such file. */
export function revisionOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = node('fs').statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return '';
  }
}

/**
 * Runs `load` at once, and gives a function for its latest good result. That function runs `load`
 * again when a file that it tracked has changed. Requests drive the checks, so there is no timer
 * or watcher to close, and a folder that a build deletes or swaps is followed too.
 */
export function live<T>(load: (track: Track) => T): () => T {
  const revisions = new Map<string, string>();
  const track: Track = (file) => {
    if (!revisions.has(file)) revisions.set(file, revisionOf(file));
  };
  let current = load(track);
  if (revisions.size === 0) return () => current;

  function reload(): void {
    revisions.clear();
    try {
      current = load(track);
    } catch (thrown) {
      // Builds delete their output before they write it, which is not worth a warning.
      if ([...revisions.values()].every((revision) => revision === '')) return;
      console.warn(`route-manifest-plugin keeps the last good version. ${reasonOf(thrown)}`);
    }
  }

  let nextLook = 0;
  return () => {
    const now = performance.now();
    if (now >= nextLook) {
      nextLook = now + Math.min(revisions.size * PAUSE_PER_FILE_MS, LONGEST_PAUSE_MS);
      if ([...revisions].some(([file, revision]) => revisionOf(file) !== revision)) reload();
    }
    return current;
  };
}
