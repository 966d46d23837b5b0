import type { FileDescriptor, Manifest } from './types.js';

interface Ledger {
  /** The keys that the user gave, which keep their places. */
  given: Set<string>;
  /** What each compiler added, by its position. */
  shares: Map<number, Manifest>;
}

const ledgers = new WeakMap<Manifest, Ledger>();

/**
 * Puts a compiler's files into a seed, in place of those that it put there before. The seed's
 * order, and the winner of a key, follow the compilers' positions and not who finished first.
 */
export function fillSeed(seed: Manifest, position: number, files: FileDescriptor[]): Manifest {
  const ledger: Ledger = ledgers.get(seed) ?? {
    given: new Set(Object.keys(seed)),
    shares: new Map(),
  };
  ledgers.set(seed, ledger);
  const { given, shares } = ledger;
  const inOrder = (): Manifest[] => [...shares].sort(([a], [b]) => a - b).map(([, share]) => share);

  // The seed has the last word on the others' keys: a hook may have changed or removed them.
  const seen = new Set<string>();
  for (const share of inOrder().reverse()) {
    for (const key of Object.keys(share).filter((key) => !seen.has(key))) {
      seen.add(key);
      if (Object.hasOwn(seed, key)) share[key] = seed[key];
      else Reflect.deleteProperty(share, key);
    }
  }
  for (const key of seen) if (!given.has(key)) Reflect.deleteProperty(seed, key);

  shares.set(position, Object.fromEntries(files.map(({ name, path }) => [name, path])));
  return Object.assign(seed, ...inOrder());
}
