import type { Machine } from './machine.js';
import {
  ArrayValue,
  asConditional,
  Choice,
  choice,
  force,
  isPrimitive,
  Lazy,
  Namespace,
  ObjectValue,
  optionsOf,
  overOptions,
  Unknown,
  type Slot,
  type Value,
} from './values.js';

const isIndex = (key: string): boolean => /^\d+$/.test(key);

/** A getter on a prototype. It is unknown until it is read from an instance. */
export class InstanceGetter extends Unknown {
  constructor(readonly getter: Slot) {
    super();
  }
}

function inObject(machine: Machine, object: ObjectValue, key: string): Slot {
  if (object.props.has(key)) return object.props.get(key);
  if (object instanceof ArrayValue) {
    if (key === 'length') return object.items.length;
    if (isIndex(key)) return object.items[Number(key)];
  }
  for (const fallback of object.fallbacks.toReversed()) {
    machine.spend(1);
    const slot = getMember(machine, fallback, key);
    const isInstance = object.at !== undefined;
    if (slot instanceof InstanceGetter && isInstance) return machine.call(slot.getter, [], object);
    if (slot !== undefined) return slot;
  }
  return machine.methodOf(object, key);
}

export function getMember(machine: Machine, slot: Slot, key: string): Slot {
  const value = force(slot);
  if (value instanceof ObjectValue) return inObject(machine, value, key);
  if (value instanceof Unknown && value.text !== undefined && key === 'concat')
    return machine.methodOf(value, key);
  if (value instanceof Unknown) return new Unknown(value.parts, key, value.at ?? machine.at);
  if (value instanceof Namespace) {
    const { id, request, via } = value;
    // A name that the code does not hold is no export, and finding that out takes no parser.
    const code = id === undefined ? undefined : machine.graph.codeOf(id);
    if (code !== undefined && !code.includes(key) && !/\bexport\s*\*|\bexports\b/.test(code))
      return undefined;
    return new Lazy(() => machine.exportOf(id, request, key), id, key, via);
  }
  if (value instanceof Choice) {
    // The app does not get here with a value that would throw.
    const present = value.options.filter((option) => option !== undefined && option !== null);
    return choice(present.map((option) => getMember(machine, option, key)));
  }
  if (typeof value === 'string' && key === 'length') return value.length;
  if (typeof value === 'string' && isIndex(key)) return value[Number(key)];
  return value === undefined || value === null
    ? new Unknown([], key, machine.at)
    : machine.methodOf(value, key);
}

/** The name of what stands under a key that is not known. */
export const ANY_KEY = '[]';

/** A member under a key that may not be known. */
export const getComputed = (machine: Machine, object: Slot, key: Slot): Slot =>
  overOptions(key, (name) =>
    isPrimitive(name)
      ? getMember(machine, object, String(name))
      : new Unknown([], ANY_KEY, machine.at),
  );

export function setMember(machine: Machine, object: Slot, key: Slot, slot: Slot): void {
  const name = force(key);
  for (const target of optionsOf(object)) {
    if (!(target instanceof ObjectValue)) continue;
    if (!isPrimitive(name)) target.fallbacks.push(new Unknown([slot], '', machine.at));
    else if (target instanceof ArrayValue && name === 'length') {
      if (typeof slot === 'number' && slot >= 0 && slot < target.items.length)
        target.items.length = slot;
    } else if (target instanceof ArrayValue && isIndex(String(name))) {
      machine.spend(Math.max(0, Number(name) - target.items.length));
      const old = target.items[Number(name)];
      target.items[Number(name)] = machine.branches.isOutside(target) ? choice([old, slot]) : slot;
    } else machine.branches.write(target, String(name), slot);
  }
}

/** The keys that `Object.keys` is known to give, in its order. */
export function keysOf(machine: Machine, slot: Slot): string[] {
  const keys = optionsOf(slot).flatMap((value): string[] => {
    if (value instanceof Namespace) return value.id ? machine.exportNamesOf(value.id) : [];
    if (value instanceof ArrayValue) return value.items.map((_, index) => String(index));
    if (!(value instanceof ObjectValue)) return [];
    const spread = value.fallbacks.filter((fallback) => fallback instanceof Namespace);
    return [...value.props.keys(), ...spread.flatMap((namespace) => keysOf(machine, namespace))];
  });
  machine.spend(keys.length);
  const unique = [...new Set(keys)];
  return [
    ...unique.filter(isIndex).sort((a, b) => +a - +b),
    ...unique.filter((key) => !isIndex(key)),
  ];
}

/** What an object has beside the keys that are known. */
export const unknownsIn = (slot: Slot): Unknown[] =>
  optionsOf(slot)
    .flatMap((value): Value[] => (value instanceof ObjectValue ? value.fallbacks : [value]))
    .filter((value) => value instanceof Unknown);

/** Copies an object's properties, as a spread or `Object.assign` does. */
export function spreadInto(
  machine: Machine,
  target: ObjectValue,
  slot: Slot,
  except: string[] = [],
): void {
  const sources = optionsOf(slot);
  const objects = sources.filter((source) => source instanceof ObjectValue);
  for (const key of new Set(objects.flatMap((object) => [...object.props.keys()]))) {
    if (except.includes(key)) continue;
    machine.spend(1);
    const slotIn = (source: Value): Slot =>
      (source instanceof ObjectValue && source.props.has(key) ? source : target).props.get(key);
    machine.branches.write(target, key, choice(sources.map(slotIn)));
  }
  // A config from the run time is spread over its defaults.
  for (const source of sources.filter((one) => one instanceof Unknown)) {
    for (const [key, old] of target.props) {
      if (isPrimitive(old) && /^base|^(router)?(mode|history)$/i.test(key))
        machine.branches.write(target, key, choice([old, source]));
    }
  }
  for (const source of sources) {
    if (source instanceof Unknown || source instanceof Namespace) target.fallbacks.push(source);
  }
  for (const object of objects) {
    target.fallbacks.push(...object.fallbacks.filter((f) => !(f instanceof ObjectValue)));
    target.isConditional ||=
      sources.length === 1 && object.isConditional && object.props.has('path');
  }
  target.fallbacks = [...new Set(target.fallbacks)];
}

/** What a loop or a spread gets. An unknown list is one unknown item, and a choice gives them all. */
export function itemsOf(machine: Machine, slot: Slot): Slot[] {
  const value = force(slot);
  let items: Slot[] = [];
  if (value instanceof ArrayValue) items = [...value.items];
  else if (typeof value === 'string') items = [...value];
  else if (value instanceof Choice) {
    items = [...new Set(value.options.flatMap((option) => itemsOf(machine, option)))].map(
      asConditional,
    );
  } else if (value instanceof ObjectValue && value.props.has(ITERATOR)) {
    items = itemsOf(machine, machine.call(value.props.get(ITERATOR), []));
  } else if (!isPrimitive(value))
    items = [value instanceof Unknown ? value : new Unknown([value], '', machine.at)];
  machine.spend(items.length);
  return items;
}

/** The key under which a Map or Set has the function that lists it. */
export const ITERATOR = String(Symbol.iterator);
