/** Adds a value to the list that a map has under a key. */
export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

/** A key's index in a table that numbers keys as they come. A new key gets the next one. */
export const indexIn = <K>(table: Map<K, number>, key: K): number =>
  table.get(key) ?? table.set(key, table.size).size - 1;
