import type { AnyNode, ObjectExpression, UnaryExpression } from 'acorn';
import { bind, keyOf, lookUp } from './bindings.js';
import { listOf, SKIPPED, toCall, toInstance } from './call-expression.js';
import { toClass, toClosure, toGetter } from './functions.js';
import { runImport } from './imports.js';
import type { Machine } from './machine.js';
import { getComputed, setMember, spreadInto } from './members.js';
import { binary, concatenate, typeOf } from './operators.js';
import { nameOf } from './syntax.js';
import {
  ArrayValue,
  choice,
  Choice,
  Closure,
  force,
  isNullish,
  isPrimitive,
  Lazy,
  ObjectValue,
  optionsOf,
  overOptions,
  truthOf,
  Unknown,
  type Scope,
  type Slot,
  type Value,
} from './values.js';

function toObject(machine: Machine, node: ObjectExpression, scope: Scope): ObjectValue {
  const object = new ObjectValue();
  object.at = { id: scope.id, node };
  object.isConditional = machine.branches.isUndecided;
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      spreadInto(machine, object, machine.hold(property.argument, scope));
    } else if (property.kind !== 'set') {
      const key = keyOf(machine, property.key, property.computed, scope);
      const value = machine.hold(property.value, scope);
      setMember(
        machine,
        object,
        key,
        property.kind === 'get' ? toGetter(machine, value, object) : value,
      );
    }
  }
  return object;
}

function logical(machine: Machine, operator: string, left: Slot, right: () => Slot): Slot {
  /** Whether the left value is the result. */
  const stays = (value: Value): boolean | undefined => {
    if (operator === '??') return value instanceof Unknown ? undefined : !isNullish(value);
    const truth = truthOf(value);
    return truth === undefined ? undefined : truth === (operator === '||');
  };
  const options = optionsOf(left);
  const kept = options.filter((option) => stays(option) !== false);
  if (kept.length === 0) return right();
  if (options.every(stays)) return choice(options);
  // What `&&` keeps is falsy, whatever else is unknown of it.
  return choice([...(operator === '&&' ? [false] : kept), machine.branches.maybe(right)]);
}

function unary(machine: Machine, { operator, argument }: UnaryExpression, scope: Scope): Slot {
  if (operator === 'delete') {
    if (argument.type !== 'MemberExpression') return true;
    const object = machine.evaluate(argument.object, scope);
    const key = keyOf(machine, argument.property, argument.computed, scope);
    if (object instanceof ObjectValue && !machine.branches.isOutside(object))
      object.props.delete(String(isPrimitive(key) && key));
    return true;
  }
  const value = machine.evaluate(argument, scope);
  if (operator === 'void') return undefined;
  if (operator === 'typeof') return typeOf(value);
  if (operator === '!') return truthOf(value) === undefined ? new Unknown() : !truthOf(value);
  if (operator === '~') return binary(machine, '^', value, -1);
  return binary(machine, '*', value, operator === '-' ? -1 : 1);
}

/** Evaluates an expression. What comes from another module is left for whoever needs it. */
export function hold(machine: Machine, node: AnyNode, scope: Scope): Slot {
  machine.spend(1);
  switch (node.type) {
    case 'Literal':
      // A copy, since a RegExp with the `g` flag has state.
      return node.regex
        ? node.value
          ? new RegExp(node.value as RegExp)
          : new Unknown()
        : node.value;
    case 'Identifier':
      return lookUp(machine, node.name, scope);
    case 'ThisExpression':
      return lookUp(machine, 'this', scope) ?? new Unknown();
    case 'MetaProperty':
      return lookUp(machine, `${node.meta.name}.${node.property.name}`, scope);
    case 'TemplateLiteral':
      return node.expressions.reduce<Slot>((text, part, index) => {
        const start = concatenate(machine, text, machine.hold(part, scope));
        return concatenate(machine, start, node.quasis[index + 1]!.value.cooked);
      }, node.quasis[0]!.value.cooked);
    case 'TaggedTemplateExpression': {
      const texts = new ArrayValue(node.quasi.quasis.map(({ value }) => value.cooked));
      const tag = machine.hold(node.tag, scope);
      // Most tags are a package's, for styles and queries.
      return tag instanceof Closure
        ? machine.call(tag, [texts, ...listOf(machine, node.quasi.expressions, scope)])
        : new Unknown([], '', { id: scope.id, node });
    }
    case 'ArrayExpression':
      return Object.assign(new ArrayValue(listOf(machine, node.elements, scope)), {
        at: { id: scope.id, node },
      });
    case 'ObjectExpression':
      return toObject(machine, node, scope);
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'FunctionDeclaration':
      return toClosure(machine, node, scope);
    case 'ClassExpression':
    case 'ClassDeclaration':
      return toClass(machine, node, scope);
    case 'UnaryExpression':
      return unary(machine, node, scope);
    case 'BinaryExpression':
      return binary(
        machine,
        node.operator,
        machine.evaluate(node.left, scope),
        machine.hold(node.right, scope),
      );
    case 'LogicalExpression':
      return logical(machine, node.operator, machine.hold(node.left, scope), () =>
        machine.hold(node.right, scope),
      );
    case 'ConditionalExpression': {
      const arms = [node.consequent, node.alternate].map((arm) => () => machine.hold(arm, scope));
      const truth = truthOf(machine.hold(node.test, scope));
      return truth === undefined ? choice(machine.branches.either(arms)) : arms[truth ? 0 : 1]!();
    }
    case 'UpdateExpression': {
      const old = machine.evaluate(node.argument, scope);
      const value = binary(machine, '-', old, node.operator === '++' ? -1 : 1);
      bind(machine, node.argument, value, scope, 'set');
      return node.prefix ? value : old;
    }
    case 'AssignmentExpression': {
      const operator = node.operator.slice(0, -1);
      const right = (): Slot => machine.hold(node.right, scope);
      const old = operator ? machine.evaluate(node.left, scope) : undefined;
      const isLogical = /^(&&|\|\||\?\?)$/.test(operator);
      const value = !operator
        ? right()
        : isLogical
          ? logical(machine, operator, old, right)
          : binary(machine, operator, old, right());
      bind(machine, node.left, value, scope, 'set');
      return value;
    }
    case 'SequenceExpression':
      return node.expressions.map((part) => machine.hold(part, scope)).at(-1);
    case 'AwaitExpression':
    case 'YieldExpression':
      return node.argument ? machine.hold(node.argument, scope) : undefined;
    case 'ChainExpression': {
      const slot = machine.hold(node.expression, scope);
      return slot === SKIPPED ? undefined : slot;
    }
    case 'MemberExpression': {
      const held = machine.hold(node.object, scope);
      // A member of an import can wait as the import does. Most are never looked at.
      if (held instanceof Lazy && held.id !== undefined && !node.computed && !node.optional) {
        const name = nameOf(node.property);
        const step = (): Slot => {
          const object = force(held);
          machine.at = { id: scope.id, node };
          return machine.get(object, name);
        };
        return new Lazy(step, held.id, name, held.via);
      }
      const object = force(held);
      if (object === SKIPPED || (node.optional && isNullish(object))) return SKIPPED;
      const key = keyOf(machine, node.property, node.computed, scope);
      machine.at = { id: scope.id, node };
      if (!node.optional || !(object instanceof Choice)) return getComputed(machine, object, key);
      return overOptions(object, (one) =>
        isNullish(one) ? undefined : getComputed(machine, one, key),
      );
    }
    case 'CallExpression':
    case 'NewExpression': {
      const result =
        node.type === 'CallExpression'
          ? toCall(machine, node, scope)
          : toInstance(machine, node, scope);
      machine.results.set(node, result);
      return result;
    }
    case 'ImportExpression': {
      const source = machine.hold(node.source, scope);
      machine.at = { id: scope.id, node };
      return runImport(machine, scope.id, source);
    }
    default:
      return new Unknown([], '', { id: scope.id, node });
  }
}
