/** Whether a value is plain data with keys, whichever realm made it. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

/** Joins two compilers' manifests: objects by key, lists without repeats. Else the later wins. */
export function merge(earlier: unknown, later: unknown): unknown {
  if (earlier === later) return later;
  if (Array.isArray(earlier) && Array.isArray(later)) {
    const known = new Set(earlier.map((item) => JSON.stringify(item)));
    return [...earlier, ...later.filter((item) => !known.has(JSON.stringify(item)))];
  }
  if (!isRecord(earlier) || !isRecord(later)) return later;
  const merged = new Map(Object.entries(earlier));
  for (const [key, value] of Object.entries(later)) merged.set(key, merge(merged.get(key), value));
  return Object.fromEntries(merged);
}
