import { createHash } from 'node:crypto';
import { typeOf } from '../../manifest/file-type.js';
import type { Contents } from './contents.js';

const DIGEST = /\bsha(?:256|384|512)-[A-Za-z\d+/]{43,86}={0,2}/g;

/** The subresource integrity digests, or a policy's hashes, that some texts hold. */
export const digestsIn = (texts: string[]): Set<string> =>
  new Set(texts.flatMap((text) => text.match(DIGEST) ?? []));

const digestOf = (algorithm: string, bytes: string | Uint8Array): string =>
  `${algorithm}-${createHash(algorithm).update(bytes).digest('base64')}`;

const algorithmsOf = (digests: Set<string>): string[] => [
  ...new Set([...digests].map((digest) => digest.slice(0, 'sha256'.length))),
];

/**
 * The digest of each script and stylesheet for which another plugin has taken one. Plugins keep
 * them in tags, import maps and tables of their own, so they are told by their values.
 */
export function digestsByFile(taken: Set<string>, contents: Contents): Map<string, string> {
  const byFile = new Map<string, string>();
  if (taken.size === 0) return byFile;
  const algorithms = algorithmsOf(taken);
  for (const name of contents.names().filter((n) => /script|style/.test(typeOf(n) ?? ''))) {
    const digests = algorithms.map((algorithm) => digestOf(algorithm, contents.bytesOf(name)!));
    const own = digests.filter((digest) => taken.has(digest));
    if (own.length > 0) byFile.set(name, own.join(' '));
  }
  return byFile;
}

/** A text with each digest of `before` changed to that of `after`. */
export function withNewDigests(text: string, before: string, after: string): string {
  return algorithmsOf(digestsIn([text])).reduce(
    (changed, hash) => changed.replaceAll(digestOf(hash, before), digestOf(hash, after)),
    text,
  );
}
