import type { Bytes, Total } from './types.js';

export const totalOf = (files: Bytes[]): Total => ({
  files: files.length,
  raw: files.reduce((sum, { raw }) => sum + raw, 0),
  gzip: files.reduce((sum, { gzip }) => sum + gzip, 0),
});
