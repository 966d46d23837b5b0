import type { Machine } from '../machine.js';
import { itemsOf, ITERATOR, setMember, spreadInto, unknownsIn } from '../members.js';
import { binary } from '../operators.js';
import {
  ArrayValue,
  Choice,
  choice,
  force,
  isCallable,
  Lazy,
  Native,
  ObjectValue,
  Unknown,
  type Slot,
  type Value,
} from '../values.js';

/** Models of functions, by name. */
export const natives = (table: Record<string, Native['run']>): Record<string, Native> =>
  Object.fromEntries(Object.entries(table).map(([name, run]) => [name, new Native(run, name)]));

/** A function or namespace of which only some members are modelled. */
export function withMembers<T extends ObjectValue>(
  holder: T,
  members: Record<string, Native['run']>,
): T {
  for (const [name, run] of Object.entries(members)) holder.props.set(name, new Native(run));
  holder.fallbacks.push(new Unknown());
  return holder;
}

export function assign(machine: Machine, [first, ...sources]: Slot[]): Slot {
  const target = force(first);
  if (!(target instanceof ObjectValue)) return new Unknown([target, ...sources], '', machine.at);
  for (const source of sources) spreadInto(machine, target, source);
  return target;
}

export function clone(machine: Machine, slot: Slot, copies = new Map<Slot, Slot>()): Slot {
  machine.spend(1);
  if (slot instanceof Lazy && copies.size > 0)
    return new Lazy(() => clone(machine, slot.step()), slot.id, slot.name, slot.via);
  const value = force(slot);
  if (value instanceof Choice)
    return choice(value.options.map((option) => clone(machine, option, copies)));
  if (!(value instanceof ObjectValue) || isCallable(value)) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = value instanceof ArrayValue ? new ArrayValue() : new ObjectValue();
  copies.set(
    value,
    Object.assign(copy, {
      at: value.at,
      fallbacks: [...value.fallbacks],
      isConditional: value.isConditional,
    }),
  );
  for (const [key, member] of value.props) copy.props.set(key, clone(machine, member, copies));
  if (value instanceof ArrayValue)
    (copy as ArrayValue).items = value.items.map((item) => clone(machine, item, copies));
  return copy;
}

export function fromEntries(machine: Machine, entries: Slot): ObjectValue {
  const object = new ObjectValue();
  for (const entry of itemsOf(machine, entries))
    setMember(machine, object, machine.get(entry, '0'), machine.get(entry, '1'));
  return object;
}

export function objectGlobal(machine: Machine): Native {
  const listing =
    (item: (object: Slot, key: string) => Slot): Native['run'] =>
    ([object]) =>
      new ArrayValue([
        ...machine.keysOf(object).map((key) => item(object, key)),
        ...unknownsIn(object),
      ]);
  const same: Native['run'] = ([value]) => value;
  const global = withMembers(new Native(same, 'Object'), {
    keys: listing((_, key) => key),
    values: listing((object, key) => machine.get(object, key)),
    entries: listing((object, key) => new ArrayValue([key, machine.get(object, key)])),
    assign: (args) => assign(machine, args),
    fromEntries: ([entries]) => fromEntries(machine, entries),
    freeze: same,
    seal: same,
    hasOwn: ([object, key]) => binary(machine, 'in', key, object),
    create: ([prototype]) => assign(machine, [new ObjectValue(), prototype]),
    defineProperty([object, key, descriptor]) {
      const getter = machine.get(descriptor, 'get');
      const value = getter
        ? new Lazy(() => machine.call(getter, []), undefined, 'get')
        : machine.get(descriptor, 'value');
      setMember(machine, object, key, value);
      return object;
    },
  });
  global.props.set('prototype', new ObjectValue({ toString: new Unknown() }));
  return global;
}

/** A Map or a Set. What was put in under an unknown key may be there under any. */
export function collection(machine: Machine, isMap: boolean, initial: Slot): ObjectValue {
  const entries = new Map<Value, Slot>();
  const object = new ObjectValue();
  let isOpen = false;
  const isVague = (key: Value): boolean => key instanceof Unknown || key instanceof Choice;
  const put = (key: Slot, value: Slot): Slot => {
    isOpen ||= isVague(force(key)) || machine.branches.isOutside(object);
    entries.set(force(key), value);
    return object;
  };
  const ask = (slot: Slot, answer: (key: Value) => Slot): Slot => {
    const key = force(slot);
    return isVague(key) || (isOpen && !entries.has(key))
      ? new Unknown([], '', machine.at)
      : answer(key);
  };
  const pairs = (): Slot => new ArrayValue([...entries].map((pair) => new ArrayValue(pair)));
  const values = (): Slot => new ArrayValue([...entries.values()]);

  for (const item of itemsOf(machine, initial)) {
    if (isMap) put(machine.get(item, '0'), machine.get(item, '1'));
    else put(item, item);
  }
  object.props.set('size', new Lazy(() => entries.size, undefined, 'get'));
  return withMembers(object, {
    set: ([key, value]) => put(key, value),
    add: ([value]) => put(value, value),
    get: ([key]) => ask(key, (known) => entries.get(known)),
    has: ([key]) => ask(key, (known) => entries.has(known)),
    delete: ([key]) => machine.branches.isOutside(object) || entries.delete(force(key)),
    forEach: ([callback]) =>
      void [...entries].forEach(([key, value]) => machine.call(callback, [value, key])),
    keys: () => new ArrayValue([...entries.keys()]),
    values,
    entries: pairs,
    [ITERATOR]: isMap ? pairs : values,
  });
}
