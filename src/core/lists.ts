/** Adds a value to the list that a map has under a key. */
export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

/** A key's index in a table that numbers keys as they come. A new key gets the next one. */
export const indexIn = <K>(table: Map<K, number>, key: K): number =>
  table.get(key) ?? table.set(key, table.size).size - 1;

/** Each key with the value at its index. */
export function pairedUp<K, V>(keys: K[], values: V[]): Map<K, V> {
  const map = new Map<K, V>();
  keys.forEach((key, index) => map.set(key, values[index]!));
  return map;
}

/** Gives a function that puts some items in the order that they have among `all`, each once. */
export function orderAmong<T>(all: () => T[]): (items: T[]) => T[] {
  let indexes: Map<T, number> | undefined;
  return (items) => {
    if (items.length < 2) return items;
    const at = (indexes ??= new Map(all().map((item, index) => [item, index])));
    return [...new Set(items)].sort((a, b) => at.get(a)! - at.get(b)!);
  };
}
