import type { Machine } from '../machine.js';
import { spreadInto } from '../members.js';
import { binary } from '../operators.js';
import {
  ArrayValue,
  force,
  isCallable,
  Native,
  ObjectValue,
  truthOf,
  Unknown,
  type Slot,
} from '../values.js';
import { ARRAY_METHODS, toArray } from './arrays.js';
import { assign, clone } from './objects.js';

const LODASH = /^(lodash|es-toolkit|underscore|radash)\b/;
/** These give the same items, less those that no router would pick. */
const KEEPS_ITEMS = /^(uniq|uniqBy|uniqWith)$/;
const AS_OBJECT = /^(keys|values|entries)$/;

function sortedBy(machine: Machine, list: ArrayValue, keys: Slot, orders: Slot): Slot {
  const [key, order] = [keys, orders]
    .map(force)
    .map((one) => (one instanceof ArrayValue ? force(one.items[0]) : one));
  const rankOf = (item: Slot): Slot =>
    typeof key === 'string' ? machine.get(item, key) : machine.call(key, [item]);
  const isAfter = (a: Slot, b: Slot): number =>
    Number(truthOf(binary(machine, '>', rankOf(a), rankOf(b))) ?? 0);
  const compare = new Native(
    ([a, b]) => (isAfter(a, b) - isAfter(b, a)) * (order === 'desc' ? -1 : 1),
  );
  return ARRAY_METHODS.toSorted!(machine, list, [compare]);
}

function joinPaths(machine: Machine, parts: Slot[]): Slot {
  const joined = ARRAY_METHODS.join!(machine, new ArrayValue(parts), ['/']);
  return typeof joined === 'string' ? joined.replace(/(?<!:)\/+/g, '/') : joined;
}

/** The utilities that apps pass their tables through. */
export function utilityNamed(
  machine: Machine,
  request: string,
  exported: string,
): Native | undefined {
  const name =
    exported === 'default' ? request.replace(/\.js$/, '').replace(/.*[/.]/, '') : exported;
  // Many packages have one of these, and all do the same.
  if (/^(cloneDeep|deepClone|klona)$/i.test(name))
    return new Native(([value]) => clone(machine, value));
  if (/^(url-?join|path-browserify|pathe|path)$/.test(request) && /join$/.test(name))
    return new Native((parts) => joinPaths(machine, parts));
  if (!LODASH.test(request)) return undefined;

  const object = machine.global('Object');
  const listOf = (slot: Slot): ArrayValue => {
    const value = force(slot);
    const isRecord = value instanceof ObjectValue && !(value instanceof ArrayValue);
    return toArray(
      machine,
      isRecord ? machine.call(machine.get(object, 'values'), [value]) : value,
    );
  };
  const method = (key: string, ...fixed: Slot[]): Native =>
    new Native(([list, ...args]) => {
      const needsCallback = fixed.length === 0 && key !== 'concat' && key !== 'includes';
      if (needsCallback && !isCallable(force(args[0])))
        return new Unknown([list], name, machine.at);
      return ARRAY_METHODS[key]!(machine, listOf(list), fixed.length > 0 ? fixed : args);
    });

  if (/^(map|flatMap|forEach|filter|reduce|find|some|every|concat|includes)$/.test(name))
    return method(name);
  if (name === 'flatten' || name === 'flattenDeep')
    return method('flat', name === 'flatten' ? 1 : Infinity);
  if (name === 'compact') return method('filter', machine.global('Boolean'));
  if (name === 'sortBy' || name === 'orderBy')
    return new Native(([list, key, order]) => sortedBy(machine, listOf(list), key, order));
  if (KEEPS_ITEMS.test(name)) return new Native(([list]) => listOf(list));
  if (AS_OBJECT.test(name)) return machine.get(object, name) as Native;
  if (name === 'isArray') return machine.get(machine.global('Array'), name) as Native;
  if (name === 'assign' || name === 'merge') return new Native((args) => assign(machine, args));
  if (name !== 'omit') return undefined;
  return new Native(([source, ...keys]) => {
    const rest = new ObjectValue();
    const { items } = ARRAY_METHODS.flat!(machine, new ArrayValue(keys), []) as ArrayValue;
    spreadInto(
      machine,
      rest,
      source,
      items.filter((key) => typeof key === 'string'),
    );
    return rest;
  });
}

/** Whether a package's default export is an object of such utilities. */
export const isUtilityPackage = (request: string): boolean =>
  /^(lodash(-es)?|underscore|path(-browserify|e)?)$/.test(request);
