import type { Manifest } from '../manifest/types.js';
import { toLiteral } from './script-text.js';

/** A statement that sets `window.__rmanifest` to literal data, where there is a window. */
export const inlineStatement = (manifest: Manifest): string =>
  `"undefined"!=typeof window&&(window.__rmanifest=JSON.parse(${toLiteral(JSON.stringify(manifest))}));`;
