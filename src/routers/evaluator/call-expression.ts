import type { AnyNode, CallExpression, NewExpression } from 'acorn';
import { keyOf, lookUp } from './bindings.js';
import { construct, initialize } from './calls.js';
import type { Machine } from './machine.js';
import { getComputed, itemsOf } from './members.js';
import {
  choice,
  Choice,
  Closure,
  force,
  isNullish,
  Lazy,
  ObjectValue,
  Unknown,
  type Scope,
  type Slot,
  type Value,
} from './values.js';

/** Ends an optional chain whose object is missing. */
export const SKIPPED = new Unknown();

/** The values of arguments, or of the items of an array. */
export function listOf(machine: Machine, nodes: (AnyNode | null)[], scope: Scope): Slot[] {
  return nodes.flatMap((node) => {
    if (node?.type === 'SpreadElement') return itemsOf(machine, machine.hold(node.argument, scope));
    return [node ? machine.hold(node, scope) : undefined];
  });
}

/** A promise is taken for its value, so any value has a promise's methods. */
function promiseMethod(machine: Machine, object: Value, key: Slot, args: Slot[]): Slot {
  const [callback] = args;
  return key === 'then' && !isNullish(callback) ? machine.call(callback, [object]) : object;
}

function callMethod(
  machine: Machine,
  object: Value,
  key: Slot,
  args: () => Slot[],
  isOptional: boolean,
): Slot {
  const isOwn = object instanceof ObjectValue && object.props.has(key as string);
  if (!isOwn && (key === 'then' || key === 'catch' || key === 'finally')) {
    return promiseMethod(machine, object, key, args());
  }
  const method = getComputed(machine, object, key);
  return isOptional && isNullish(force(method)) ? SKIPPED : machine.call(method, args(), object);
}

/** Larger than this, a module is generated code, such as an API's client. */
const LARGEST_HOOK_MODULE = 50_000;

/** Whether a function of another module is not worth the parsing, and is taken as unknown. */
function isPassedOver(machine: Machine, callee: Slot, scope: Scope): boolean {
  if (!(callee instanceof Lazy) || callee.id === undefined) return false;
  if (machine.isBeside?.(scope.id, callee.id)) return true;
  // A hook gives what only the run time knows, unless its module has to do with routes.
  if (!/^use[A-Z]/.test(callee.name ?? '')) return false;
  const code = machine.graph.codeOf(callee.id);
  if (code.length > LARGEST_HOOK_MODULE) return true;
  return (
    !/route|path|menu|page|nav|config/i.test(callee.name!) &&
    !/\bpath\b|\bimport\(|routes\b/i.test(code)
  );
}

export function toCall(machine: Machine, node: CallExpression, scope: Scope): Slot {
  const { callee, optional } = node;
  let list: Slot[] | undefined;
  const args = (): Slot[] => {
    list ??= listOf(machine, node.arguments, scope);
    machine.at = { id: scope.id, node };
    return list;
  };
  if (callee.type === 'Super') {
    const [parent, self] = ['super', 'this'].map((name) => force(lookUp(machine, name, scope)));
    return parent instanceof Closure && self instanceof ObjectValue
      ? initialize(machine, parent, self, args())
      : undefined;
  }
  if (callee.type !== 'MemberExpression') {
    const target = machine.hold(callee, scope);
    if (target === SKIPPED || (optional && isNullish(force(target)))) return SKIPPED;
    return machine.call(isPassedOver(machine, target, scope) ? new Unknown() : target, args());
  }
  const object = machine.evaluate(callee.object, scope);
  if (object === SKIPPED || (callee.optional && isNullish(object))) return SKIPPED;
  const key = keyOf(machine, callee.property, callee.computed, scope);
  if (!(object instanceof Choice)) return callMethod(machine, object, key, args, optional);
  const arms = object.options.filter((option) => !isNullish(option) && option !== false);
  args();
  const results = machine.branches.either(
    arms.map((one) => () => callMethod(machine, one, key, args, optional)),
  );
  return choice(results.map((result) => (result === SKIPPED ? undefined : result)));
}

export function toInstance(machine: Machine, node: NewExpression, scope: Scope): Slot {
  const kind = machine.evaluate(node.callee, scope);
  const args = listOf(machine, node.arguments, scope);
  machine.at = { id: scope.id, node };
  return construct(machine, kind, args);
}
