import type { Machine } from './machine.js';
import {
  ArrayValue,
  force,
  GAP,
  isCallable,
  isPrimitive,
  ObjectValue,
  overOptions,
  Unknown,
  type Primitive,
  type Slot,
  type Value,
} from './values.js';

type Operation = (a: number, b: number) => Primitive;

/** They are applied to any two primitives, and JavaScript converts those as it would for the app. */
const ARITHMETIC: Record<string, Operation> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
};

const textOf = (value: Value): string =>
  isPrimitive(value) ? String(value) : ((value instanceof Unknown ? value.text : undefined) ?? GAP);

/** Joins values as text. Where one is not known, the result remembers the rest. */
export function concatenate(machine: Machine, left: Slot, right: Slot): Slot {
  return overOptions(left, (a) =>
    overOptions(right, (b) => {
      const text = textOf(a) + textOf(b);
      machine.spend(text.length >> 6);
      if (isPrimitive(a) && isPrimitive(b)) return text;
      const source = [a, b].find((value) => value instanceof Unknown);
      return Object.assign(new Unknown([], '', source?.at), { text });
    }),
  );
}

function equals(a: Value, b: Value, isStrict: boolean): boolean | undefined {
  if (a instanceof Unknown || b instanceof Unknown) return undefined;
  return !isStrict && isPrimitive(a) && isPrimitive(b) ? a == b : a === b;
}

function has(machine: Machine, key: Value, object: Value): Slot {
  if (!isPrimitive(key) || !(object instanceof ObjectValue)) return new Unknown();
  if (object instanceof ArrayValue || object.fallbacks.some((f) => f instanceof Unknown)) {
    return object.props.has(String(key)) || new Unknown();
  }
  return machine.keysOf(object).includes(String(key));
}

function applyToValues(machine: Machine, operator: string, a: Value, b: Value): Slot {
  if (/^[=!]=/.test(operator)) {
    const isEqual = equals(a, b, operator.length === 3);
    return isEqual === undefined ? new Unknown() : isEqual === (operator[0] === '=');
  }
  if (operator === 'in') return has(machine, a, b);
  if (operator === 'instanceof') {
    if (isPrimitive(a)) return false;
    const kind = isCallable(b) && 'name' in b ? b.name : '';
    if (a instanceof Unknown || !/^(Array|Object)$/.test(kind)) return new Unknown();
    return kind === 'Object' || a instanceof ArrayValue;
  }
  const isText = (value: Value): boolean => typeof value === 'string' || !isPrimitive(value);
  if (operator === '+' && (isText(a) || isText(b))) return concatenate(machine, a, b);
  const isPlain = (value: Value): boolean =>
    isPrimitive(value) && !/^(symbol|bigint)/.test(typeof value);
  return isPlain(a) && isPlain(b) ? ARITHMETIC[operator]!(a as number, b as number) : new Unknown();
}

export function binary(machine: Machine, operator: string, left: Slot, right: Slot): Slot {
  // What an unknown value is compared with need not be worked out.
  if (/^[=!]=/.test(operator) && left instanceof Unknown) return new Unknown();
  const second = force(right);
  return overOptions(left, (a) =>
    overOptions(second, (b) => applyToValues(machine, operator, a, b)),
  );
}

export const typeOf = (slot: Slot): Slot =>
  overOptions(slot, (value) => {
    if (value instanceof Unknown) return value.text === undefined ? new Unknown() : 'string';
    return isCallable(value) ? 'function' : typeof value;
  });
