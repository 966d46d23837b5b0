import { readJson } from '../input/json.js';
import { memoryFor, type Reserve } from '../input/memory.js';
import { node } from '../input/node.js';
import { failIn, isRecord, show, type Fail, type Path } from '../input/source.js';
import { filesOf } from '../manifest/entry.js';
import { storedPatternFault } from '../manifest/pattern-fault.js';
import type { Manifest } from '../manifest/types.js';

/** The error for a pattern that has a fault. */
export const unusable = (fault: string): string => `This pattern cannot be used: ${fault}.`;

/** About how much memory a pattern takes in the matcher, which has a node for each segment. */
export const bytesToIndex = (pattern: string): number =>
  pattern.split('/').reduce((sum, segment) => sum + (/[:*]/.test(segment) ? 290 : 90), 300);

/** The same for a file's record, for its link and tag on a page, and for a byte of a manifest. */
const BYTES = { record: 120, page: 1200, perByte: 3.5 };

function reserveFor(manifest: Manifest, reserve: Reserve): void {
  let most = 0;
  for (const pattern of Object.keys(manifest)) {
    const { length } = filesOf(manifest[pattern]);
    reserve(bytesToIndex(pattern) + length * BYTES.record);
    if (pattern !== '*') most = Math.max(most, length);
  }
  reserve((most + filesOf(manifest['*']).length) * BYTES.page);
}

function checkFile(file: unknown, path: Path, fail: Fail): void {
  if (!isRecord(file) || typeof file.type !== 'string' || typeof file.href !== 'string') {
    fail(
      path,
      `A file of a route manifest has a "type" and an "href", but this is ${show(file)}` +
        `${isRecord(file) ? ' without them' : ''}. If the build has a "format" option, keep both.`,
    );
  }
  for (const key of ['crossorigin', 'integrity']) {
    if (file[key] && typeof file[key] !== 'string') {
      fail([...path, key], `This must be text, but is ${show(file[key])}.`);
    }
  }
}

/** Throws unless the value is a route manifest, with entries of either shape. */
export function checkManifest(value: unknown, fail: Fail): asserts value is Manifest {
  const advice = 'Give the manifest that the route manifest plugin writes.';
  if (!isRecord(value)) fail([], `A route manifest is an object, not ${show(value)}. ${advice}`);
  for (const pattern of Object.keys(value)) {
    const fault = storedPatternFault(pattern);
    if (fault) fail([pattern], unusable(fault));
    const entry = value[pattern];
    const path = isRecord(entry) ? [pattern, 'files'] : [pattern];
    const { files, headers = [] } = isRecord(entry) ? entry : { files: entry };
    if (!Array.isArray(files) || !Array.isArray(headers)) {
      fail(
        [pattern],
        `A route is a list of files or { files, headers }, but this is ${show(entry)}. ${advice}`,
      );
    }
    files.forEach((file, index) => checkFile(file, [...path, index], fail));
  }
}

function readManifest(file: string): Manifest {
  const source = readJson(file, 'Build the app first, or correct the "manifest" option.');
  const { value } = source;
  checkManifest(value, failIn(source));
  reserveFor(value, memoryFor(file));
  return value;
}

/** Gives a function that reads the file's latest version, while the one before is still in use. */
export function manifestReader(file: string): () => Manifest {
  let lastSize = 0;
  const sizeNow = (): number => node('fs').statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  return () => {
    if (lastSize > 0) memoryFor(file)((lastSize + sizeNow()) * BYTES.perByte);
    const manifest = readManifest(file);
    lastSize = sizeNow();
    return manifest;
  };
}
