import type { AnyNode, Class, Function as FunctionNode } from 'acorn';
import { keyOf } from './bindings.js';
import type { Machine } from './machine.js';
import { InstanceGetter, setMember } from './members.js';
import { Closure, force, Lazy, ObjectValue, Scope, Unknown, type Slot } from './values.js';

/** Makes the value of a function's declaration or expression. */
export function toClosure(machine: Machine, node: AnyNode & FunctionNode, outer: Scope): Closure {
  const ownName = node.type === 'FunctionExpression' ? node.id?.name : undefined;
  const scope = ownName ? new Scope(outer.id, outer) : outer;
  const closure = new Closure(node, scope);
  if (ownName) scope.props.set(ownName, closure);
  closure.at = { id: outer.id, node };
  machine.closures.set(node, closure);
  return closure;
}

/** A getter, which is called each time that it is read. */
export const toGetter = (machine: Machine, getter: Slot, self: ObjectValue): Lazy =>
  new Lazy(() => machine.call(getter, [], self), undefined, 'get');

export function toClass(machine: Machine, node: AnyNode & Class, outer: Scope): Closure {
  const scope = new Scope(outer.id, outer);
  const members = node.body.body;
  const constructor = members.find(
    (m) => m.type === 'MethodDefinition' && m.kind === 'constructor',
  );
  const kind = new Closure(
    constructor?.type === 'MethodDefinition' ? constructor.value : undefined,
    scope,
  );
  const prototype = new ObjectValue();
  kind.props.set('prototype', prototype);
  kind.at = { id: outer.id, node };
  if (node.id) scope.props.set(node.id.name, kind);

  if (node.superClass) {
    const parent = machine.evaluate(node.superClass, outer);
    const inherited = force(machine.get(parent, 'prototype'));
    scope.props.set('super', parent);
    if (parent instanceof Closure) kind.fallbacks.push(parent);
    prototype.fallbacks.push(inherited instanceof ObjectValue ? inherited : new Unknown());
  }

  const scopeFor = (self: ObjectValue): Scope => {
    const inner = new Scope(outer.id, scope, true);
    inner.props.set('this', self);
    return inner;
  };
  const defineFields = (self: ObjectValue, areStatic: boolean): void => {
    for (const member of members) {
      if (member.type === 'StaticBlock' && areStatic)
        machine.executeBody(member.body, scopeFor(self));
      if (member.type !== 'PropertyDefinition' || member.static !== areStatic) continue;
      const value = member.value ? machine.hold(member.value, scopeFor(self)) : undefined;
      setMember(machine, self, keyOf(machine, member.key, member.computed, scope), value);
    }
  };

  for (const member of members) {
    if (member.type !== 'MethodDefinition' || member === constructor || member.kind === 'set')
      continue;
    const holder = member.static ? kind : prototype;
    const method = toClosure(machine, member.value, scope);
    const getter = member.static ? toGetter(machine, method, kind) : new InstanceGetter(method);
    setMember(
      machine,
      holder,
      keyOf(machine, member.key, member.computed, scope),
      member.kind === 'get' ? getter : method,
    );
  }
  kind.fields = (instance) => defineFields(instance, false);
  defineFields(kind, true);
  return kind;
}
