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

/** Objects are merged and arrays joined, so a run of them counts. Any other value stands alone. */
function lastRunOf(given: unknown[]): unknown[] {
  const values = given.filter((value) => value !== undefined);
  const isKind = [Array.isArray, isRecord].find((test) => test(values.at(-1)));
  return values.slice(isKind ? values.findLastIndex((value) => !isKind(value)) + 1 : -1);
}

/** A copy of what several values for one key amount to. */
function merge(given: unknown[]): unknown {
  const values = lastRunOf(given);
  if (Array.isArray(values[0])) return values.flat().map((item) => merge([item]));
  if (!isRecord(values[0])) return values[0];
  // A Map, since assigning to a key named `__proto__` would change the object's prototype.
  const byKey = new Map<string, unknown[]>();
  for (const [key, value] of (values as Data[]).flatMap(Object.entries)) {
    if (value !== undefined) (byKey.get(key) ?? byKey.set(key, []).get(key)!).push(value);
  }
  return Object.fromEntries([...byKey].map(([key, list]) => [key, merge(list)]));
}

/** The merged value at a path such as `a.b`. It is a copy, so no request can change another's. */
export function valueAt(data: Data[], path = ''): unknown {
  let values: unknown[] = [{}, ...data];
  for (const key of path.split('.').filter(Boolean)) {
    const run = lastRunOf(values);
    values = (Array.isArray(run[0]) ? [run.flat()] : run).map((value) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key)
        ? (value as Data)[key]
        : undefined,
    );
  }
  return merge(values);
}
