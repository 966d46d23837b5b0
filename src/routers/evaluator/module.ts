import type { AnyNode, Program, VariableDeclarator } from 'acorn';
import { bind, lookUp } from './bindings.js';
import { helperNamed } from './builtins/compiled.js';
import { Exports } from './exports.js';
import { toClosure } from './functions.js';
import { namespaceOf, requireIn } from './imports.js';
import type { Machine } from './machine.js';
import { assignmentsTo, changeable, openFlags } from './state.js';
import { varsIn } from './statements.js';
import { nameOf, namesIn } from './syntax.js';
import { Lazy, Scope, Unknown, type Slot } from './values.js';

/** Runs a piece of a module's top level, and says whether it came to its end. */
export type Guard = (id: string, node: AnyNode, run: () => void) => boolean;

/** The variable that holds `export default`'s expression. */
const DEFAULT = '*default*';
const CHANGES_LISTS = /\.(push|unshift|splice|set|add)\(/;
const CHANGES_ROUTES = /\.(path|children|component|element)\s*=[^=]|\.(push|unshift|splice)\(/;

/**
 * One module's top level. A declaration is evaluated when it is first read, and an import is
 * followed no sooner, so that a table costs only the modules that it is made of.
 */
export class ModuleRecord {
  readonly scope: Scope;
  readonly exports: Exports;
  /** The names under which it imports each name. */
  readonly aliases = new Map<string, string>();
  /** What evaluates each of its statements, at most once. */
  private readonly runners = new Map<AnyNode, (() => void)[]>();
  private readonly variables = new Set<string>();
  /** Set if the order of its statements matters, so that none can wait. */
  private isOrdered: boolean;

  constructor(
    private readonly machine: Machine,
    private readonly guard: Guard,
    readonly id: string,
    readonly code: string,
    readonly program: Program,
  ) {
    this.scope = new Scope(id);
    this.isOrdered = CHANGES_LISTS.test(code);
    const { props } = this.scope;
    props.set('require', requireIn(machine, id));
    const { commonJs } = (this.exports = new Exports(machine, id));
    props.set('module', commonJs).set('exports', commonJs.props.get('exports'));
    for (const statement of program.body) this.declare(statement, statement);
    for (const name of props.keys()) {
      const helper = helperNamed(machine, name);
      if (helper) props.set(name, helper);
    }
  }

  /** Runs the statements that could change one of its variables, or a table that it imports. */
  start(): void {
    for (const statement of this.program.body) {
      if (statement.type.endsWith('Declaration') ? this.isOrdered : this.mayChangeValue(statement))
        this.run(statement);
    }
  }

  /** Runs the statements that start with one of some imported names, as `register(…)` does. */
  runCallsOf(names: RegExp): void {
    for (const statement of this.program.body) {
      if (
        statement.type === 'ExpressionStatement' &&
        names.test(this.code.slice(statement.start, statement.start + 80))
      )
        this.run(statement);
    }
  }

  private mayChangeValue({ start, end }: AnyNode): boolean {
    const text = this.code.slice(start, end);
    const isOwn = (word: string): boolean => word === 'exports' || this.variables.has(word);
    return CHANGES_ROUTES.test(text) || (text.match(/[\w$]+/g) ?? []).some(isOwn);
  }

  run(statement: AnyNode): void {
    this.runners.get(statement)?.forEach((run) => run());
  }

  /** The values of all its own variables. */
  values(): Slot[] {
    return [...this.variables].map((name) => lookUp(this.machine, name, this.scope));
  }

  /** An import, which is not even resolved until it is read. */
  private imported(request: string, name: string | undefined): Lazy {
    const step = (): Slot => {
      const namespace = namespaceOf(this.machine, this.id, request);
      return name === undefined ? namespace : this.machine.get(namespace, name);
    };
    return new Lazy(step);
  }

  private declare(node: AnyNode, statement: AnyNode): void {
    const { machine, scope } = this;
    const exportLocal = (name: string, local: string): unknown =>
      this.exports.named.set(name, () => lookUp(machine, local, scope));
    switch (node.type) {
      case 'ImportDeclaration':
        for (const specifier of node.specifiers) {
          const name =
            specifier.type === 'ImportSpecifier'
              ? nameOf(specifier.imported)
              : specifier.type === 'ImportDefaultSpecifier'
                ? 'default'
                : undefined;
          scope.props.set(specifier.local.name, this.imported(String(node.source.value), name));
          this.aliases.set(specifier.local.name, name ?? '*');
        }
        return;
      case 'ExportAllDeclaration':
        if (!node.exported) this.exports.stars.push(String(node.source.value));
        else
          this.exports.named.set(
            nameOf(node.exported),
            this.imported(String(node.source.value), undefined).step,
          );
        return;
      case 'ExportNamedDeclaration':
        for (const { local, exported } of node.specifiers) {
          if (!node.source) exportLocal(nameOf(exported), nameOf(local));
          else
            this.exports.named.set(
              nameOf(exported),
              this.imported(String(node.source.value), nameOf(local)).step,
            );
        }
        if (!node.declaration) return;
        this.declare(node.declaration, statement);
        for (const { id } of 'declarations' in node.declaration
          ? node.declaration.declarations
          : [node.declaration]) {
          for (const name of namesIn(id)) exportLocal(name, name);
        }
        return;
      case 'ExportDefaultDeclaration': {
        const value = node.declaration;
        const name = value.type.endsWith('Declaration')
          ? namesIn((value as { id: AnyNode | null }).id)[0]
          : undefined;
        exportLocal('default', name ?? DEFAULT);
        return name
          ? this.declare(value, statement)
          : this.defer(statement, [DEFAULT], () =>
              scope.props.set(DEFAULT, machine.hold(value, scope)),
            );
      }
      case 'FunctionDeclaration':
        this.variables.add(node.id!.name);
        return void scope.props.set(node.id!.name, toClosure(machine, node, scope));
      case 'ClassDeclaration':
        return this.defer(statement, [node.id!.name], () => machine.execute(node, scope));
      case 'VariableDeclaration':
        return node.declarations.forEach((declarator) =>
          this.declareVariable(declarator, node.kind, statement),
        );
      default:
        for (const name of varsIn(node))
          if (!scope.props.has(name)) scope.props.set(name, undefined);
        this.defer(statement, [], () => machine.execute(node, scope));
    }
  }

  private declareVariable(node: VariableDeclarator, kind: string, statement: AnyNode): void {
    const { machine, scope, code, program } = this;
    const names = namesIn(node.id);
    // Only a value that is written out is worth the search: a call gives an object, or is unknown.
    const mayChange =
      kind === 'let' || (kind === 'var' && /^(Literal|Unary|Array)/.test(node.init?.type ?? ''));
    const assignments = mayChange ? names.map((name) => assignmentsTo(name, code, program)) : [];
    this.isOrdered ||= assignments.some(({ outside }) => outside);
    this.defer(statement, names, () => {
      bind(machine, node.id, node.init ? machine.hold(node.init, scope) : undefined, scope, 'let');
      for (const name of names.filter((_, index) => assignments[index]?.inside)) {
        scope.props.set(name, changeable(scope.props.get(name), { id: this.id, node }));
      }
    });
  }

  /** Makes the first read of any of the names run `evaluate`. */
  private defer(statement: AnyNode, names: string[], evaluate: () => unknown): void {
    const { props } = this.scope;
    const at = { id: this.id, node: statement };
    let hasRun = false;
    const run = (): void => {
      if (hasRun || names.some((name) => helperNamed(this.machine, name))) return;
      hasRun = true;
      for (const name of names)
        if (props.get(name) === waiting.get(name)) props.set(name, undefined);
      const hasEnded = this.guard(this.id, statement, evaluate);
      for (const name of names) {
        if (hasEnded) openFlags(this.machine.graph, name, props.get(name), at);
        else props.set(name, new Unknown([], '', at));
      }
    };
    const waiting = new Map(names.map((name) => [name, new Lazy(() => (run(), props.get(name)))]));
    // `var` may declare a name again, as a merged enum does. The order then matters.
    for (const [name, lazy] of waiting) {
      if (this.variables.has(name)) this.isOrdered = true;
      else props.set(name, lazy);
      this.variables.add(name);
    }
    this.runners.set(statement, [...(this.runners.get(statement) ?? []), run]);
  }
}
