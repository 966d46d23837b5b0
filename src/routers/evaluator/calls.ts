import { bind } from './bindings.js';
import { Endless, type Frame, type Machine } from './machine.js';
import {
  ArrayValue,
  Choice,
  choice,
  Closure,
  force,
  isCallable,
  isPrimitive,
  Lazy,
  Native,
  now,
  ObjectValue,
  optionsOf,
  Scope,
  Unknown,
  type Slot,
  type Value,
} from './values.js';

const MOST_DEPTH = 120;

/** What a call gives that can only throw. */
export class Thrown extends Unknown {}

/** Whether a recursive call has something new to work on, and so may come to an end. */
function makesProgress(args: Slot[], earlier: Frame): boolean {
  const isOpen = (arg: Slot): boolean =>
    !(arg instanceof Lazy) && optionsOf(arg).some((o) => o instanceof Unknown);
  return !isOpen(args[0]) && args.some((arg, index) => arg !== earlier.args[index] && !isOpen(arg));
}

function callClosure(machine: Machine, callee: Closure, args: Slot[], self: Value): Slot {
  const { node } = callee;
  if (!node) return undefined;
  const { frames, branches } = machine;
  const earlier = frames.findLast((frame) => frame.callee === callee);
  if (
    earlier &&
    !makesProgress(args, earlier) &&
    (branches.isUndecided || args.some((a) => a instanceof Unknown))
  ) {
    return new Unknown(args, '', machine.at);
  }
  if (frames.length > MOST_DEPTH) {
    if (branches.isUndecided) return new Unknown(args, '', machine.at);
    throw new Endless();
  }

  const scope = new Scope(callee.scope.id, callee.scope, true);
  if (node.type !== 'ArrowFunctionExpression') {
    scope.props.set('this', self).set('arguments', new ArrayValue(args));
  }
  const frame: Frame = { callee, args, returned: [], thrown: [] };
  frames.push(frame);
  try {
    node.params.forEach((param, index) => {
      if (param.type !== 'RestElement') bind(machine, param, args[index], scope, 'let');
      else bind(machine, param.argument, new ArrayValue(args.slice(index)), scope, 'let');
    });
    if (node.body.type !== 'BlockStatement') return machine.hold(node.body, scope);
    const completion = machine.executeBody(node.body.body, scope);
    if (!completion || completion.isPartial) frame.returned.push(undefined);
    return frame.returned.length > 0
      ? choice(frame.returned)
      : new Thrown(frame.thrown, '', machine.at);
  } finally {
    frames.pop();
  }
}

function callUnknown(machine: Machine, callee: Unknown, args: Slot[]): Slot {
  // A package that wraps one of the router's functions, as Sentry does, gives one that does the same.
  const first = args[0] instanceof Lazy && args[0].id === undefined ? force(args[0]) : args[0];
  if (
    first instanceof Native &&
    first.name &&
    /^(wrap|with|styled|memo|observer)/.test(callee.name)
  )
    return first;

  // Such a function only gives its argument a type.
  if (
    /^define(?!\w*(Component|Store|Element))[A-Z]/.test(callee.name) &&
    first instanceof ObjectValue
  )
    return first;

  const parts = [...callee.parts, ...args.filter((arg) => !isPrimitive(arg))];
  machine.spend(parts.length);
  // A loader may hand the real work to `retry()` or a timer.
  if (machine.imports && callee.name !== 'catch') {
    for (const arg of args) {
      if (arg instanceof Closure)
        parts.push(machine.call(arg, [new Unknown(), new Unknown()], new Unknown()));
    }
  }
  return new Unknown(parts, callee.name, machine.at);
}

export function call(machine: Machine, slot: Slot, args: Slot[], self?: Value): Slot {
  machine.spend(1);
  // To get at the callee, another module's code may be evaluated.
  const { at } = machine;
  const callee = force(slot);
  machine.at = at;
  if (callee instanceof Native) return callee.run(args, self);
  if (callee instanceof Unknown) return callUnknown(machine, callee, args);
  if (callee instanceof Choice) {
    const callees = callee.options.filter(
      (option) => isCallable(option) || option instanceof Unknown,
    );
    return choice(
      machine.branches.either(callees.map((one) => () => call(machine, one, args, self))),
    );
  }
  if (!(callee instanceof Closure)) return new Unknown(args, '', machine.at);

  const start = now();
  const result = callClosure(machine, callee, args, self);
  // A wrapper may give its component in a package's `memo()`.
  for (const made of result instanceof Unknown
    ? result.parts.flatMap((part) => (part instanceof Unknown ? part.parts : part))
    : [result]) {
    if (made instanceof Closure && made.born > start) made.handed = [...made.handed, ...args];
  }
  return result;
}

/** Gives an instance its fields, and runs the constructors of its class and those above. */
export function initialize(
  machine: Machine,
  kind: Closure,
  instance: ObjectValue,
  args: Slot[],
): Slot {
  const [parent] = kind.fallbacks;
  if (!kind.node && parent instanceof Closure) initialize(machine, parent, instance, args);
  kind.fields?.(instance);
  return call(machine, kind, args, instance);
}

export function construct(machine: Machine, slot: Slot, args: Slot[]): Slot {
  const kind = force(slot);
  if (!(kind instanceof Closure)) return call(machine, kind, args);
  const instance = new ObjectValue();
  const prototype = force(machine.get(kind, 'prototype'));
  if (prototype instanceof ObjectValue) instance.fallbacks.push(prototype);
  instance.at = machine.at;
  const result = initialize(machine, kind, instance, args);
  return result instanceof ObjectValue ? result : instance;
}
