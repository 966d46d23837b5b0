import type { Machine } from '../machine.js';
import { itemsOf, ITERATOR } from '../members.js';
import { binary, concatenate } from '../operators.js';
import {
  ArrayValue,
  asConditional,
  Choice,
  choice,
  force,
  Native,
  ObjectValue,
  optionsOf,
  truthOf,
  Unknown,
  type Slot,
} from '../values.js';

type Method = (machine: Machine, list: ArrayValue, args: Slot[]) => Slot;

/** Calls back for each item. An unknown one may stand for none, or for many. */
function each(machine: Machine, list: ArrayValue, callback: Slot): Slot[] {
  return [...list.items].map((item, index) => {
    const run = (): Slot => machine.call(callback, [item, index, list]);
    return item instanceof Unknown ? machine.branches.maybe(run) : run();
  });
}

function mapped(machine: Machine, list: ArrayValue, callback: Slot): Slot[] {
  return each(machine, list, callback).map((result, index) => {
    const item = list.items[index];
    return item instanceof ObjectValue && item.isConditional ? asConditional(result) : result;
  });
}

function flattened(machine: Machine, items: Slot[], depth: number): Slot[] {
  machine.spend(items.length);
  if (depth < 1) return items;
  return items.flatMap((item) => {
    const value = force(item);
    if (value instanceof ArrayValue) return flattened(machine, value.items, depth - 1);
    const holdsList =
      value instanceof Choice && value.options.some((option) => option instanceof ArrayValue);
    return holdsList ? flattened(machine, value.options, depth).map(asConditional) : [value];
  });
}

/** Gives what `pick` makes of the first item that passes, or of each that may be the first. */
function first(truths: (boolean | undefined)[], pick: (index: number) => Slot, none: Slot): Slot {
  const found: Slot[] = [];
  const isSure = truths.some((truth, index) => {
    if (truth !== false) found.push(pick(index));
    return truth;
  });
  return choice(isSure ? found : [...found, none]);
}

const tests = (machine: Machine, list: ArrayValue, callback: Slot): (boolean | undefined)[] =>
  each(machine, list, callback).map(truthOf);

const equalities = (
  machine: Machine,
  { items }: ArrayValue,
  wanted: Slot,
): (boolean | undefined)[] => items.map((item) => truthOf(binary(machine, '===', item, wanted)));

const added = (machine: Machine, list: ArrayValue, items: Slot[]): Slot[] =>
  machine.branches.isOutside(list) ? items.map(asConditional) : items;

/** Items whose order is not known stay as they are. Of a rank that may have changed, the first counts. */
function sorted(machine: Machine, { items }: ArrayValue, compare: Slot): Slot[] {
  return items.toSorted((a, b) => {
    if (compare === undefined)
      return typeof a === 'string' && typeof b === 'string' ? Number(a > b) - Number(a < b) : 0;
    const [order] = optionsOf(machine.call(compare, [a, b]));
    return typeof order === 'number' ? order || 0 : 0;
  });
}

/** Calls `use` with the arguments if all are numbers or absent. */
function withNumbers(list: ArrayValue, args: Slot[], use: (...numbers: number[]) => Slot): Slot {
  const values = args.map(force);
  const areKnown = values.every((value) => value === undefined || typeof value === 'number');
  return areKnown ? use(...(values as number[])) : new Unknown([list]);
}

/** An item that is taken out under an undecided condition may still be there, so it stays. */
const changeable = (machine: Machine, list: ArrayValue): Slot[] =>
  machine.branches.isOutside(list) ? [...list.items] : list.items;

export const ARRAY_METHODS: Record<string, Method> = {
  map: (machine, list, [callback]) => new ArrayValue(mapped(machine, list, callback)),
  flatMap: (machine, list, [callback]) =>
    new ArrayValue(flattened(machine, mapped(machine, list, callback), 1)),
  forEach: (machine, list, [callback]) => void each(machine, list, callback),
  filter(machine, list, [callback]) {
    const { items } = list;
    const kept = tests(machine, list, callback).flatMap((truth, index) => {
      const item = items[index];
      if (truth !== undefined) return truth ? [item] : [];
      return item instanceof Choice
        ? item.options.filter((option) => option).map(asConditional)
        : [asConditional(item)];
    });
    return new ArrayValue(kept);
  },
  reduce(machine, list, [callback, ...start]) {
    const [initial, ...items] = [...start, ...list.items];
    const offset = start.length > 0 ? 0 : 1;
    return items.reduce(
      (sum, item, index) => machine.call(callback, [sum, item, index + offset, list]),
      initial,
    );
  },
  reduceRight: (machine, { items }, args) =>
    ARRAY_METHODS.reduce!(machine, new ArrayValue(items.toReversed()), args),
  find: (machine, list, [test]) =>
    first(tests(machine, list, test), (index) => list.items[index], undefined),
  findIndex: (machine, list, [test]) => first(tests(machine, list, test), (index) => index, -1),
  some: (machine, list, [test]) => first(tests(machine, list, test), () => true, false),
  every(machine, list, [test]) {
    const failures = tests(machine, list, test).map((truth) =>
      truth === undefined ? truth : !truth,
    );
    return first(failures, () => false, true);
  },
  includes: (machine, list, [wanted]) =>
    first(equalities(machine, list, wanted), () => true, false),
  indexOf: (machine, list, [wanted]) =>
    first(equalities(machine, list, wanted), (index) => index, -1),
  concat: (machine, list, args) => new ArrayValue([...list.items, ...flattened(machine, args, 1)]),
  flat: (machine, list, args) =>
    withNumbers(list, args, (depth = 1) => new ArrayValue(flattened(machine, list.items, depth))),
  slice: (_, list, args) =>
    withNumbers(list, args, (...range) => new ArrayValue(list.items.slice(...range))),
  at: (_, list, args) => withNumbers(list, args, (index = 0) => list.items.at(index)),
  join(machine, { items }, [separator = ',']) {
    const parts = items.flatMap((item, index) =>
      index > 0 ? [separator, item ?? ''] : [item ?? ''],
    );
    return parts.reduce<Slot>((text, part) => concatenate(machine, text, part), '');
  },
  push(machine, list, args) {
    for (const item of added(machine, list, args)) list.items.push(item);
    return list.items.length;
  },
  unshift: (machine, list, args) =>
    (list.items = [...added(machine, list, args), ...list.items]).length,
  pop: (machine, list) => changeable(machine, list).pop(),
  shift: (machine, list) => changeable(machine, list).shift(),
  splice(machine, list, args) {
    const [start, count = Infinity] = args.slice(0, 2).map(force);
    const isKnown = typeof start === 'number' && typeof count === 'number';
    const removes = isKnown && !machine.branches.isOutside(list);
    const items = added(machine, list, args.slice(2));
    return new ArrayValue(
      list.items.splice(isKnown ? start : list.items.length, removes ? count : 0, ...items),
    );
  },
  fill: (_, list, [value]) => Object.assign(list, { items: list.items.map(() => value) }),
  sort: (machine, list, [compare]) =>
    Object.assign(list, { items: sorted(machine, list, compare) }),
  toSorted: (machine, list, [compare]) => new ArrayValue(sorted(machine, list, compare)),
  reverse: (_, list) => Object.assign(list, { items: list.items.toReversed() }),
  toReversed: (_, list) => new ArrayValue(list.items.toReversed()),
  entries: (_, { items }) =>
    new ArrayValue(items.map((item, index) => new ArrayValue([index, item]))),
  keys: (_, { items }) => new ArrayValue([...items.keys()]),
  values: (_, list) => list,
  [ITERATOR]: iteratorOver,
};

/** Any value that can be listed, as an array. */
export const toArray = (machine: Machine, slot: Slot): ArrayValue =>
  new ArrayValue(itemsOf(machine, slot));

/**
 * An iterator, as compiled `for…of` loops use one: by `next()`, by Babel's `s()`, `n()` and `f()`,
 * or in its loose mode by calling it.
 */
export function iteratorOver(machine: Machine, source: Slot): Native {
  const items = itemsOf(machine, source).reverse();
  const next = new Native(() => new ObjectValue({ done: items.length === 0, value: items.pop() }));
  const nothing = new Native(() => undefined);
  next.props.set('next', next).set('n', next).set('s', nothing).set('f', nothing);
  return next;
}
