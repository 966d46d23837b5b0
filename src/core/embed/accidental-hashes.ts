/**
 * Joins pieces of text, with a separator wherever they would spell one of `hashes` by chance.
 * webpack's `realContentHash` replaces a hash in any file that holds it, even inside a longer word,
 * and in a large build a long run of hexadecimal digits is likely to hold one.
 */
export function joinApart(pieces: string[], separator: string, hashes?: Set<string>): string {
  const text = pieces.join('');
  if (!hashes) return text;

  let insideHash: Uint8Array | undefined;
  for (const length of new Set([...hashes].map((hash) => hash.length))) {
    for (let end = length; end <= text.length; end++) {
      if (!hashes.has(text.slice(end - length, end))) continue;
      (insideHash ??= new Uint8Array(text.length + 1)).fill(1, end - length + 1, end);
    }
  }
  if (!insideHash) return text;

  let end = 0;
  return pieces
    .map((piece) => (insideHash[(end += piece.length)] ? piece + separator : piece))
    .join('');
}
