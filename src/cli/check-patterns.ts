import { show } from '../input/source.js';
import { storedPatternFault } from '../manifest/pattern-fault.js';
import { Failure, quoted } from './failure.js';
import type { ManifestFile } from './manifest-file.js';

/** Throws for a pattern that the matcher cannot take. Sizes alone need no such check. */
export function checkPatterns({ file, manifest }: ManifestFile): void {
  for (const pattern of Object.keys(manifest)) {
    const fault = storedPatternFault(pattern);
    if (!fault) continue;
    throw new Failure(
      `${quoted(file)} has the pattern ${show(pattern)}, which cannot be used: ${fault}.`,
    );
  }
}
