import type { Machine } from '../machine.js';
import { concatenate } from '../operators.js';
import {
  ArrayValue,
  choice,
  force,
  Native,
  ObjectValue,
  overOptions,
  truthOf,
  Unknown,
  type Slot,
  type Value,
} from '../values.js';
import { ARRAY_METHODS, toArray } from './arrays.js';
import { callPure } from './methods.js';
import { clone, collection, objectGlobal, withMembers } from './objects.js';

/** JSON's data as the evaluator's. */
function fromData(data: unknown): Value {
  if (Array.isArray(data)) return new ArrayValue(data.map(fromData));
  if (data === null || typeof data !== 'object') return data as Value;
  const object = new ObjectValue();
  for (const [key, value] of Object.entries(data)) object.props.set(key, fromData(value));
  return object;
}

function parseJson(machine: Machine, slot: Slot): Slot {
  const text = force(slot);
  // `JSON.parse(JSON.stringify(table))` is how apps copy one.
  if (text instanceof Unknown && text.name === 'stringify') return clone(machine, text.parts[0]);
  try {
    return typeof text === 'string' ? fromData(JSON.parse(text)) : new Unknown([], '', machine.at);
  } catch {
    return new Unknown([], '', machine.at);
  }
}

function arrayGlobal(machine: Machine): Native {
  const ofLength = (length: number): ArrayValue => {
    machine.spend(length);
    return new ArrayValue(Array.from({ length }));
  };
  const make: Native['run'] = (args) =>
    args.length === 1 && typeof args[0] === 'number' ? ofLength(args[0]) : new ArrayValue(args);
  const global = withMembers(new Native(make, 'Array'), {
    isArray: ([value]) =>
      overOptions(value, (one) =>
        one instanceof Unknown ? new Unknown() : one instanceof ArrayValue,
      ),
    of: (args) => new ArrayValue(args),
    from([source, callback]) {
      const value = force(source);
      const length = value instanceof ObjectValue ? force(value.props.get('length')) : undefined;
      const list = typeof length === 'number' ? ofLength(length) : toArray(machine, value);
      return callback ? ARRAY_METHODS.map!(machine, list, [callback]) : list;
    },
  });
  global.props.set('prototype', new ArrayValue());
  return global;
}

/** A promise is taken for its value. */
function promiseGlobal(machine: Machine): Native {
  const make: Native['run'] = ([executor]) => {
    const values: Slot[] = [];
    machine.call(executor, [new Native(([value]) => void values.push(value)), new Unknown()]);
    return values.length > 0 ? choice(values) : new Unknown([], '', machine.at);
  };
  return withMembers(new Native(make), {
    resolve: ([value]) => value,
    all: ([values]) => values,
    race: ([values]) => choice(toArray(machine, values).items),
  });
}

/** The globals that tables are made with. Any other is unknown. */
export function createGlobals(machine: Machine): Map<string, Slot> {
  const pure =
    (run: (...args: never[]) => unknown): Native['run'] =>
    (args) =>
      callPure(machine, run, args);
  const { min, max, floor, ceil, round, abs } = Math;
  const functions = {
    parseInt,
    Number,
    RegExp,
    encodeURI,
    encodeURIComponent,
    decodeURI,
    decodeURIComponent,
  };
  const symbols = withMembers(new Native(() => new Unknown()), { for: pure(Symbol.for) });
  symbols.props.set('iterator', Symbol.iterator);

  return new Map<string, Slot>([
    ['undefined', undefined],
    ['Infinity', Infinity],
    ['NaN', NaN],
    ['Object', objectGlobal(machine)],
    ['Array', arrayGlobal(machine)],
    ['Promise', promiseGlobal(machine)],
    ['Symbol', symbols],
    ['Map', new Native(([entries]) => collection(machine, true, entries))],
    ['Set', new Native(([items]) => collection(machine, false, items))],
    ['String', new Native(([value]) => concatenate(machine, '', value))],
    ['Boolean', new Native(([value]) => truthOf(value) ?? new Unknown())],
    ['structuredClone', new Native(([value]) => clone(machine, value))],
    [
      'JSON',
      withMembers(new ObjectValue(), {
        parse: ([text]) => parseJson(machine, text),
        stringify: ([value]) => new Unknown([value], 'stringify', machine.at),
      }),
    ],
    [
      'Math',
      withMembers(
        new ObjectValue(),
        Object.fromEntries(
          Object.entries({ min, max, floor, ceil, round, abs }).map(([name, run]) => [
            name,
            pure(run),
          ]),
        ),
      ),
    ],
    ...Object.entries(functions).map(([name, run]): [string, Slot] => [
      name,
      withMembers(new Native(pure(run)), {}),
    ]),
  ]);
}
