import type { Machine } from '../machine.js';
import { itemsOf } from '../members.js';
import { binary, concatenate } from '../operators.js';
import {
  ArrayValue,
  Choice,
  Closure,
  force,
  isCallable,
  isPrimitive,
  Native,
  ObjectValue,
  overOptions,
  Unknown,
  type Slot,
  type Value,
} from '../values.js';
import { ARRAY_METHODS } from './arrays.js';

/** The engine's own methods that are safe to call on text: they are pure, and take only data. */
const TEXT_METHODS =
  /^(at|charAt|charCodeAt|endsWith|includes|indexOf|lastIndexOf|localeCompare|match|normalize|padEnd|padStart|repeat|replace|replaceAll|search|slice|split|startsWith|substr|substring|to(Locale)?(Lower|Upper)Case|toString|trim(Start|End|Left|Right)?|valueOf)$/;
/** These take no time that grows with the list. */
const QUICK_METHODS = /^(push|pop|shift|at)$/;

const toValue = (result: unknown): Value =>
  Array.isArray(result) ? new ArrayValue([...(result as Slot[])]) : (result as Value);

/** Calls one of the engine's pure functions, if all that it would get is known. */
export function callPure(machine: Machine, run: (...args: never[]) => unknown, args: Slot[]): Slot {
  const values = args.map(force);
  const open = values.findIndex((value) => value instanceof Choice);
  if (open !== -1)
    return overOptions(values[open], (one) => callPure(machine, run, values.with(open, one)));

  let isKnown = true;
  const plain = values.map((value) => {
    if (isPrimitive(value) || value instanceof RegExp) return value;
    isKnown &&= isCallable(value);
    return (...found: unknown[]): unknown => {
      const result = force(
        machine.call(value, found.filter((part) => typeof part !== 'object') as Slot[]),
      );
      isKnown &&= isPrimitive(result);
      return isKnown ? result : '';
    };
  });
  let result: unknown;
  try {
    result = isKnown ? run(...(plain as never[])) : undefined;
  } catch (thrown) {
    // The app would have thrown here. Any other error is the evaluator's own.
    if (!(
      thrown instanceof TypeError ||
      thrown instanceof SyntaxError ||
      thrown instanceof URIError
    ))
      throw thrown;
    isKnown = false;
  }
  if (typeof result === 'string') machine.spend(result.length >> 6);
  if (Array.isArray(result)) machine.spend(result.length);
  return isKnown ? toValue(result) : new Unknown([], '', machine.at);
}

function pureMethod(
  machine: Machine,
  value: string | number | boolean | RegExp,
  key: string,
): Native {
  const method = (value as unknown as Record<string, (...args: never[]) => unknown>)[key]!;
  return new Native((args) => {
    if (/^(repeat|pad)/.test(key))
      machine.spend(Math.max(0, Number(force(args[0]) as number) || 0) / 8);
    return callPure(machine, method.bind(value), args);
  });
}

function functionMethod(machine: Machine, callee: Closure | Native, key: string): Slot {
  if (key === 'call')
    return new Native(([self, ...args]) => machine.call(callee, args, force(self)));
  if (key === 'apply')
    return new Native(([self, args]) => machine.call(callee, itemsOf(machine, args), force(self)));
  if (key === 'bind') {
    return new Native(
      ([self, ...bound]) =>
        new Native((args) => machine.call(callee, [...bound, ...args], force(self))),
    );
  }
  if (key === 'name') return new Unknown();
  if (key !== 'prototype' || !(callee instanceof Closure)) return undefined;
  return callee.props.set(key, new ObjectValue()).get(key);
}

export function methodOf(machine: Machine, value: Value, key: string): Slot {
  // Compilers write a template with it, so its parts need not be known.
  if (key === 'concat' && (typeof value === 'string' || value instanceof Unknown)) {
    return new Native((parts) =>
      parts.reduce((text, part) => concatenate(machine, text, part), value),
    );
  }
  if (typeof value === 'string')
    return TEXT_METHODS.test(key) ? pureMethod(machine, value, key) : undefined;
  if (typeof value === 'number' || typeof value === 'boolean') {
    return key === 'toString' ? pureMethod(machine, value, key) : undefined;
  }
  if (value instanceof RegExp) {
    if (key === 'source' || key === 'flags') return value[key];
    return key === 'test' || key === 'exec' ? pureMethod(machine, value, key) : undefined;
  }
  if (key === 'hasOwnProperty')
    return new Native(([name], self) => binary(machine, 'in', name, self));
  if (isCallable(value)) return functionMethod(machine, value, key);
  if (!(value instanceof ArrayValue) || !Object.hasOwn(ARRAY_METHODS, key)) return undefined;
  return new Native((args, self) => {
    const list = self instanceof ArrayValue ? self : value;
    if (!QUICK_METHODS.test(key)) machine.spend(list.items.length >> 2);
    return ARRAY_METHODS[key]!(machine, list, args);
  });
}
