import type { Bytes, Total } from './types.js';

export const totalOf = (files: Bytes[]): Total => ({
  files: files.length,
  raw: files.reduce((sum, { raw }) => sum + raw, 0),
  gzip: files.reduce((sum, { gzip }) => sum + gzip, 0),
});

export const sumOf = (a: Total, b: Total): Total => ({
  files: a.files + b.files,
  raw: a.raw + b.raw,
  gzip: a.gzip + b.gzip,
});
