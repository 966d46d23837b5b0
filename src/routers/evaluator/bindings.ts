import type { AnyNode } from 'acorn';
import type { Machine } from './machine.js';
import { getComputed, itemsOf, setMember, spreadInto } from './members.js';
import { nameOf } from './syntax.js';
import {
  ArrayValue,
  force,
  Lazy,
  ObjectValue,
  overOptions,
  type Scope,
  type Slot,
} from './values.js';

/** How a pattern's names get their values. `var` is the function's, and `set` is an assignment. */
export type BindingKind = 'let' | 'var' | 'set';

function scopeWith(name: string, from: Scope): Scope | undefined {
  let scope: Scope | undefined = from;
  while (scope && !scope.props.has(name)) scope = scope.parent;
  return scope;
}

export function lookUp(machine: Machine, name: string, from: Scope): Slot {
  const scope = scopeWith(name, from);
  if (!scope) return machine.global(name);
  const slot = scope.props.get(name);
  // A top-level variable is worked out now. An import is resolved, but its module can wait.
  return slot instanceof Lazy && slot.name === undefined && !scope.parent ? slot.step() : slot;
}

export function functionScopeOf(scope: Scope): Scope {
  while (!scope.isFunction) scope = scope.parent!;
  return scope;
}

export const keyOf = (machine: Machine, key: AnyNode, isComputed: boolean, scope: Scope): Slot =>
  isComputed ? machine.evaluate(key, scope) : nameOf(key);

/** Binds or assigns the names of a pattern. */
export function bind(
  machine: Machine,
  pattern: AnyNode,
  slot: Slot,
  scope: Scope,
  kind: BindingKind,
): void {
  switch (pattern.type) {
    case 'Identifier': {
      const { name } = pattern;
      const holder = kind === 'var' ? functionScopeOf(scope) : scopeWith(name, scope);
      // No arm reads a name but the one that declares it.
      if (kind === 'let') scope.props.set(name, slot);
      else if (holder) machine.branches.write(holder, name, slot);
      return;
    }
    case 'MemberExpression': {
      const object = machine.hold(pattern.object, scope);
      return setMember(
        machine,
        object,
        keyOf(machine, pattern.property, pattern.computed, scope),
        slot,
      );
    }
    case 'AssignmentPattern': {
      const orDefault = (value: Slot): Slot =>
        value === undefined ? machine.hold(pattern.right, scope) : value;
      const isImport = slot instanceof Lazy && slot.via;
      return bind(
        machine,
        pattern.left,
        isImport ? slot : overOptions(slot, orDefault),
        scope,
        kind,
      );
    }
    case 'ObjectPattern': {
      const object = force(slot);
      const taken: string[] = [];
      for (const property of pattern.properties) {
        if (property.type === 'RestElement') {
          const rest = new ObjectValue();
          spreadInto(machine, rest, object, taken);
          rest.at = object instanceof ObjectValue ? object.at : undefined;
          bind(machine, property.argument, rest, scope, kind);
          continue;
        }
        const key = keyOf(machine, property.key, property.computed, scope);
        if (typeof key === 'string') taken.push(key);
        bind(machine, property.value, getComputed(machine, object, key), scope, kind);
      }
      return;
    }
    case 'ArrayPattern': {
      const list = force(slot);
      pattern.elements.forEach((element, index) => {
        if (element?.type === 'RestElement') {
          bind(
            machine,
            element.argument,
            new ArrayValue(itemsOf(machine, list).slice(index)),
            scope,
            kind,
          );
        } else if (element) bind(machine, element, machine.get(list, String(index)), scope, kind);
      });
    }
  }
}
