import type { Machine } from '../machine.js';
import { itemsOf, setMember, spreadInto } from '../members.js';
import { binary, typeOf } from '../operators.js';
import {
  ArrayValue,
  Closure,
  force,
  Namespace,
  Native,
  ObjectValue,
  Unknown,
  type Slot,
} from '../values.js';
import { iteratorOver, toArray } from './arrays.js';
import { assign } from './objects.js';

/**
 * The helper functions that Babel, swc, TypeScript, esbuild, Oxc and Vite leave in compiled code.
 * They are known by name, since their own code leans on prototypes and descriptors.
 */

type Helper = (machine: Machine, args: Slot[]) => Slot;

const same: Helper = (_, [value]) => value;
const list: Helper = (machine, [value]) =>
  force(value) instanceof Unknown ? value : toArray(machine, value);
/** A generator's state machine. As an unknown call it runs each state of a loader once. */
const opaque: Helper = (machine, args) => machine.call(new Unknown(), args);

const iterator: Helper = (machine, [source]) => iteratorOver(machine, source);

const without: Helper = (machine, [source, keys]) => {
  const rest = new ObjectValue();
  spreadInto(
    machine,
    rest,
    source,
    itemsOf(machine, keys).filter((key) => typeof key === 'string'),
  );
  return rest;
};

const define: Helper = (machine, [object, key, value]) => {
  setMember(machine, object, key, value);
  return object;
};

const createClass: Helper = (machine, [kind, methods, statics]) => {
  for (const [holder, members] of [
    [machine.get(kind, 'prototype'), methods],
    [kind, statics],
  ]) {
    for (const member of itemsOf(machine, members)) {
      setMember(
        machine,
        holder,
        machine.get(member, 'key'),
        machine.get(member, 'value') ?? new Unknown(),
      );
    }
  }
  return kind;
};

/** The decorators are kept as what the class was handed, where a router can look through them. */
const decorate: Helper = (machine, [decorators, target, key]) => {
  const kind = force(target);
  if (kind instanceof Closure && key === undefined) kind.handed = itemsOf(machine, decorators);
  return kind;
};

const interop: Helper = (_, [module]) => {
  const value = force(module);
  return value instanceof Namespace ? value : new ObjectValue({ default: value });
};

/** By name, in lower case and without underscores or a number at the end. */
const HELPERS: Record<string, Helper> = {
  objectspread: assign,
  objectspreadprops: assign,
  extends: (machine, args) =>
    force(args[0]) instanceof Closure ? undefined : assign(machine, args),
  assign,
  spreadvalues: assign,
  spreadprops: assign,
  objectwithoutproperties: without,
  objectwithoutpropertiesloose: without,
  objrest: without,
  rest: without,
  toconsumablearray: list,
  slicedtoarray: list,
  toarray: list,
  read: list,
  spreadarray: (machine, [to, from]) =>
    new ArrayValue([...itemsOf(machine, to), ...itemsOf(machine, from)]),
  spreadarrays: (machine, lists) => new ArrayValue(lists.flatMap((one) => itemsOf(machine, one))),
  defineproperty: define,
  publicfield: define,
  createclass: createClass,
  classcallcheck: () => undefined,
  inherits: (machine, [kind, parent]) =>
    assign(machine, [machine.get(kind, 'prototype'), machine.get(parent, 'prototype')]),
  decorate,
  tsdecorate: decorate,
  decorateclass: decorate,
  typeof: (_, [value]) => typeOf(value),
  instanceof: (machine, [value, kind]) => binary(machine, 'instanceof', value, kind),
  createforofiteratorhelper: iterator,
  createforofiteratorhelperloose: iterator,
  asynctogenerator: same,
  awaiter: (machine, [self, , , body]) => machine.call(body, [], force(self)),
  async: (machine, [self, args, body]) => machine.call(body, itemsOf(machine, args), force(self)),
  generator: opaque,
  tsgenerator: opaque,
  regenerator: () => new ObjectValue({ m: new Native(([body]) => body), w: new Unknown() }),
  regeneratorruntime: () =>
    new ObjectValue({ mark: new Native(([body]) => body), wrap: new Unknown() }),
  interoprequiredefault: interop,
  interoprequirewildcard: same,
  importdefault: interop,
  importstar: same,
  name: same,
  vitepreload: (machine, [load]) => machine.call(load, []),
  variabledynamicimportruntimehelper(machine, [loaders, path]) {
    const request = force(path);
    return typeof request === 'string'
      ? machine.call(machine.get(loaders, request), [])
      : new Unknown([], 'import', machine.at);
  },
};

/** Apps use these words themselves, while compilers write them with two underscores. */
const NEEDS_TWO = /^_(rest|read|name|async|generator|assign)$/;

/** The model of the helper that a top-level name stands for, if it is one. */
export function helperNamed(machine: Machine, name: string): Native | undefined {
  if (name[0] !== '_' || NEEDS_TWO.test(name)) return undefined;
  const key = name.replace(/_|\$?\d+$/g, '').toLowerCase();
  if (!Object.hasOwn(HELPERS, key)) return undefined;
  const helper = new Native((args) => HELPERS[key]!(machine, args));
  // Older Babel imports the regenerator's runtime as an object.
  if (key === 'regeneratorruntime') assign(machine, [helper, helper.run([], undefined)]);
  return helper;
}
