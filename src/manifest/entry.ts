import type { Asset, Entry } from './types.js';

/** The files of an entry of either shape. */
export const filesOf = (entry: Entry = []): Asset[] =>
  (entry as { files?: Asset[] }).files ?? (entry as Asset[]);

/** The headers of an entry of either shape. */
export const headersOf = (entry: Entry = []): unknown[] =>
  'headers' in entry ? entry.headers : [];
