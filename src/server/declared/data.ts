import { isRecord, type Path } from '../../input/source.js';

export type Data = Record<string, unknown>;

/** A deep copy of objects and arrays, with each string put through `change`. */
export function mapText(
  value: unknown,
  change: (text: string, path: Path) => string,
  path: Path = [],
): unknown {
  if (typeof value === 'string') return change(value, path);
  if (Array.isArray(value))
    return value.map((item, index) => mapText(item, change, [...path, index]));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapText(item, change, [...path, key])]),
  );
}

/** Objects are merged deeply and arrays joined. Any other value of `over` takes the place. */
export function mergeData(under: Data, over: Data): Data {
  // A Map, since assigning to a key named `__proto__` would change the object's prototype.
  const merged = new Map(Object.entries(under));
  for (const [key, value] of Object.entries(over)) {
    const old = merged.get(key);
    if (Array.isArray(old) && Array.isArray(value)) merged.set(key, [...old, ...value]);
    else if (isRecord(old) && isRecord(value)) merged.set(key, mergeData(old, value));
    else if (value !== undefined) merged.set(key, value);
  }
  return Object.fromEntries(merged);
}

/** A copy of the value at a path such as `a.b`, so that no request can change another's. */
export function valueAt(data: Data, path = ''): unknown {
  let value: unknown = data;
  for (const key of path.split('.').filter(Boolean)) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Data)[key];
  }
  return mapText(value, (text) => text);
}
