import type { FileDescriptor, Manifest } from './types.js';

interface SeedKeys {
  /** The keys that the user gave, which keep their order. */
  given: Set<string>;
  /** What each compiler added, by its position. */
  parts: Map<number, Manifest>;
}

const seedKeys = new WeakMap<Manifest, SeedKeys>();

/**
 * Puts a compiler's files into a seed, in place of those that it put there before. The seed's
 * order, and the winner of a key, follow the compilers' positions and not who finished first.
 */
export function fillSeed(seed: Manifest, position: number, files: FileDescriptor[]): Manifest {
  const keys: SeedKeys = seedKeys.get(seed) ?? {
    given: new Set(Object.keys(seed)),
    parts: new Map(),
  };
  seedKeys.set(seed, keys);
  const { given, parts } = keys;
  const inOrder = (): Manifest[] => [...parts].sort(([a], [b]) => a - b).map(([, part]) => part);

  // The seed has the last word on the others' keys: a hook may have changed or removed them.
  const seen = new Set<string>();
  for (const part of inOrder().reverse()) {
    for (const key of Object.keys(part).filter((key) => !seen.has(key))) {
      seen.add(key);
      if (Object.hasOwn(seed, key)) part[key] = seed[key];
      else Reflect.deleteProperty(part, key);
    }
  }
  for (const key of seen) if (!given.has(key)) Reflect.deleteProperty(seed, key);

  parts.set(position, Object.fromEntries(files.map(({ name, path }) => [name, path])));
  return Object.assign(seed, ...inOrder());
}
