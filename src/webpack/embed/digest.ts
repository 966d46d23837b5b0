import { createHash } from 'node:crypto';

/** A hex digest of some texts. */
export const digestOf = (...texts: string[]): string =>
  createHash('sha512').update(texts.join('\0')).digest('hex');
