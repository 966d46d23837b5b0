import type { AnyNode, ForInStatement, ForOfStatement, SwitchStatement, TryStatement } from 'acorn';
import { bind, functionScopeOf } from './bindings.js';
import { toClosure } from './functions.js';
import type { Completion, Machine } from './machine.js';
import { itemsOf, unknownsIn } from './members.js';
import { binary } from './operators.js';
import { namesIn } from './syntax.js';
import { Scope, truthOf, Unknown, type Slot } from './values.js';

const varsByBody = new WeakMap<AnyNode[], string[]>();

/** The names that `var` declares in a statement, in whichever block. */
export function varsIn(node: AnyNode | null | undefined): string[] {
  if (node?.type === 'VariableDeclaration') {
    return node.kind === 'var' ? node.declarations.flatMap(({ id }) => namesIn(id)) : [];
  }
  if (!node || !/Statement$|Case$|Clause$/.test(node.type)) return [];
  return (Object.values(node) as unknown[])
    .flat()
    .flatMap((child) => ((child as AnyNode | null)?.type ? varsIn(child as AnyNode) : []));
}

function executeList(machine: Machine, statements: AnyNode[], scope: Scope): Completion {
  for (const node of statements) {
    if (node.type === 'FunctionDeclaration')
      scope.props.set(node.id!.name, toClosure(machine, node, scope));
  }
  return executeFrom(machine, statements, scope);
}

function executeFrom(machine: Machine, statements: AnyNode[], scope: Scope): Completion {
  for (const [index, node] of statements.entries()) {
    const completion = execute(machine, node, scope);
    if (!completion) continue;
    if (!completion.isPartial) return completion;
    const rest = machine.branches.unlessLeft(() =>
      executeFrom(machine, statements.slice(index + 1), scope),
    );
    return merged([{ ...completion, isPartial: false }, rest]);
  }
  return undefined;
}

export function executeBody(machine: Machine, statements: AnyNode[], scope: Scope): Completion {
  if (!varsByBody.has(statements)) varsByBody.set(statements, statements.flatMap(varsIn));
  for (const name of varsByBody.get(statements)!)
    if (!scope.props.has(name)) scope.props.set(name, undefined);
  return executeList(machine, statements, scope);
}

/** Code after undecided arms runs unless none of them reaches its end. */
function merged(completions: Completion[]): Completion {
  const exits = completions.filter((completion) => completion !== undefined);
  const exit = exits.find(({ type }) => /break|continue/.test(type)) ?? exits[0];
  const isPartial = exits.length < completions.length || exits.some((one) => one.isPartial);
  return exit && { ...exit, isPartial };
}

/** Runs a loop's body. Gives `true` to go on, or else how the loop ends. */
function iterate(machine: Machine, body: AnyNode, scope: Scope, label?: string): true | Completion {
  const completion = execute(machine, body, scope);
  const isOwn =
    completion &&
    /break|continue/.test(completion.type) &&
    (!completion.label || completion.label === label);
  if (!completion || completion.isPartial || (isOwn && completion.type === 'continue')) return true;
  return isOwn ? undefined : completion;
}

interface Loop {
  init?: AnyNode | null;
  test?: AnyNode | null;
  update?: AnyNode | null;
  body: AnyNode;
}

function loop(machine: Machine, node: AnyNode & Loop, outer: Scope, label?: string): Completion {
  let scope = new Scope(outer.id, outer);
  if (node.init) execute(machine, node.init, scope);
  const isAlwaysTrue = !node.test || node.test.type === 'Literal';
  for (let isFirst = true; ; isFirst = false) {
    machine.spend(1);
    const skipsTest = !node.test || (isFirst && node.type === 'DoWhileStatement');
    const truth = skipsTest || truthOf(machine.hold(node.test!, scope));
    if (truth === false) return undefined;
    if (truth === undefined) {
      // It runs an unknown number of times, so its counter is not known either.
      const counters = node.init?.type === 'VariableDeclaration' ? node.init.declarations : [];
      for (const { id } of counters)
        bind(machine, id, new Unknown([], '', machine.at), scope, 'set');
      return void machine.branches.maybe(() => iterate(machine, node.body, scope, label));
    }
    const before = machine.branches.taken;
    const next = iterate(machine, node.body, scope, label);
    if (next !== true) return next;
    // Only a condition that we could not decide would end it.
    if (isAlwaysTrue && machine.branches.taken > before) return undefined;
    // Closures keep the variables of their own turn.
    const previous = scope;
    scope = new Scope(outer.id, outer);
    for (const [name, slot] of previous.props) scope.props.set(name, slot);
    if (node.update) machine.hold(node.update, scope);
  }
}

function loopOver(
  machine: Machine,
  node: ForInStatement | ForOfStatement,
  outer: Scope,
  label?: string,
): Completion {
  const source = machine.evaluate(node.right, outer);
  const items: Slot[] =
    node.type === 'ForOfStatement'
      ? itemsOf(machine, source)
      : [...machine.keysOf(source), ...unknownsIn(source)];
  for (const item of items) {
    const scope = new Scope(outer.id, outer);
    const { left } = node;
    if (left.type !== 'VariableDeclaration') bind(machine, left, item, scope, 'set');
    else bind(machine, left.declarations[0]!.id, item, scope, left.kind === 'var' ? 'var' : 'let');
    const mayBeAbsent = item instanceof Unknown;
    const turn = (): true | Completion => iterate(machine, node.body, scope, label);
    const next = mayBeAbsent ? machine.branches.maybe(turn) : turn();
    if (next !== true && !mayBeAbsent) return next;
  }
  return undefined;
}

function switchOver(
  machine: Machine,
  { discriminant, cases }: SwitchStatement,
  outer: Scope,
): Completion {
  const value = machine.evaluate(discriminant, outer);
  const from = (index: number) => (): Completion => {
    const statements =
      index === -1 ? [] : cases.slice(index).flatMap(({ consequent }) => consequent);
    const completion = executeList(machine, statements, new Scope(outer.id, outer));
    return completion?.type === 'break' && !completion.label ? undefined : completion;
  };
  const arms: (() => Completion)[] = [];
  const isSettled = cases.some(({ test }, index) => {
    const truth = test ? truthOf(binary(machine, '===', value, machine.hold(test, outer))) : false;
    if (truth !== false) arms.push(from(index));
    return truth;
  });
  if (!isSettled) arms.push(from(cases.findIndex(({ test }) => !test)));
  return arms.length === 1 ? arms[0]!() : merged(machine.branches.either(arms));
}

/** What a handler does is no part of showing a page, unless the block cannot but throw. */
function attempt(
  machine: Machine,
  { block, handler, finalizer }: TryStatement,
  scope: Scope,
): Completion {
  let completion = execute(machine, block, scope);
  if (completion?.type === 'throw' && !completion.isPartial && handler) {
    const inner = new Scope(scope.id, scope);
    if (handler.param) bind(machine, handler.param, new Unknown(), inner, 'let');
    completion = execute(machine, handler.body, inner);
  }
  return (finalizer && execute(machine, finalizer, scope)) || completion;
}

export function execute(machine: Machine, node: AnyNode, scope: Scope, label?: string): Completion {
  switch (node.type) {
    case 'ExpressionStatement':
      return void machine.hold(node.expression, scope);
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) {
        const isVar = node.kind === 'var';
        if (init) bind(machine, id, machine.hold(init, scope), scope, isVar ? 'var' : 'let');
        else if (!isVar || !functionScopeOf(scope).props.has(namesIn(id)[0]!))
          bind(machine, id, undefined, scope, isVar ? 'var' : 'let');
      }
      return undefined;
    case 'ClassDeclaration':
      return void scope.props.set(node.id!.name, machine.hold(node, scope));
    case 'BlockStatement':
      return executeList(machine, node.body, new Scope(scope.id, scope));
    case 'ReturnStatement':
    case 'ThrowStatement': {
      const slot = node.argument ? machine.hold(node.argument, scope) : undefined;
      const isReturn = node.type === 'ReturnStatement';
      machine.frames.at(-1)?.[isReturn ? 'returned' : 'thrown'].push(slot);
      return { type: isReturn ? 'return' : 'throw' };
    }
    case 'IfStatement': {
      const arms = [node.consequent, node.alternate].map(
        (arm) => () => (arm ? execute(machine, arm, scope) : undefined),
      );
      const truth = truthOf(machine.hold(node.test, scope));
      return truth === undefined ? merged(machine.branches.either(arms)) : arms[truth ? 0 : 1]!();
    }
    case 'ForStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return loop(machine, node, scope, label);
    case 'ForInStatement':
    case 'ForOfStatement':
      return loopOver(machine, node, scope, label);
    case 'BreakStatement':
    case 'ContinueStatement':
      return {
        type: node.type === 'BreakStatement' ? 'break' : 'continue',
        label: node.label?.name,
      };
    case 'LabeledStatement': {
      const completion = execute(machine, node.body, scope, node.label.name);
      return completion?.label === node.label.name ? undefined : completion;
    }
    case 'SwitchStatement':
      return switchOver(machine, node, scope);
    case 'TryStatement':
      return attempt(machine, node, scope);
    default:
      // The start of a `for` may be a bare expression.
      return void (node.type.endsWith('Expression') && machine.hold(node, scope));
  }
}
