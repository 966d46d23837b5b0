import { readJson } from '../input/json.js';
import { memoryFor } from '../input/memory.js';
import { failIn, isRecord, show, type Fail, type Path } from '../input/source.js';
import { storedPatternFault } from '../manifest/pattern-fault.js';
import type { Manifest } from '../manifest/types.js';

/** The error for a pattern that has a fault. */
export const unusable = (fault: string): string => `This pattern cannot be used: ${fault}.`;

/** About how much memory a pattern takes in the matcher, which has a node for each segment. */
export const bytesToIndex = (pattern: string): number => 200 + 300 * pattern.split('/').length;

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

export function readManifest(file: string): Manifest {
  const source = readJson(file, 'Build the app first, or correct the "manifest" option.');
  const { value } = source;
  checkManifest(value, failIn(source));
  const reserve = memoryFor(file);
  for (const pattern of Object.keys(value)) reserve(bytesToIndex(pattern));
  return value;
}
