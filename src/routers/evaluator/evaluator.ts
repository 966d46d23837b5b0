import { parse, type AnyNode, type Function as FunctionNode, type Program } from 'acorn';
import type { ModuleGraph, ParseCache } from '../types.js';
import { Branches } from './branches.js';
import { helperNamed } from './builtins/compiled.js';
import { createGlobals } from './builtins/globals.js';
import { isUtilityPackage, utilityNamed } from './builtins/lodash.js';
import { methodOf } from './builtins/methods.js';
import { call } from './calls.js';
import { addDefines, openObject } from './defines.js';
import { hold } from './expressions.js';
import { contextIn } from './imports.js';
import { Endless, type Completion, type Frame, type Libraries, type Machine } from './machine.js';
import { getMember, keysOf } from './members.js';
import { ModuleRecord } from './module.js';
import { isRegistry } from './state.js';
import { execute, executeBody } from './statements.js';
import {
  force,
  Namespace,
  Native,
  Unknown,
  type Closure,
  type Import,
  type Position,
  type Scope,
  type Slot,
  type Value,
} from './values.js';

/** The bound on steps, beside one for each character that is parsed. It takes well under a second. */
const STEPS = 1_000_000;
/** What is granted after a piece of code has run past the bound, so that the rest is still read. */
const MORE_STEPS = 300_000;
const MOST_OVERRUNS = 3;

function parseOrFail(code: string): Program | SyntaxError {
  const attempt = (sourceType: 'module' | 'script'): Program | SyntaxError => {
    try {
      return parse(code, { ecmaVersion: 'latest', sourceType, allowReturnOutsideFunction: true });
    } catch (thrown) {
      return thrown as SyntaxError;
    }
  };
  const asModule = attempt('module');
  const asScript = asModule instanceof Error ? attempt('script') : asModule;
  return asScript instanceof Error ? asModule : asScript;
}

/** Works out the values of an app's code from its syntax, without running it. */
export class Evaluator implements Machine {
  readonly branches = new Branches();
  readonly frames: Frame[] = [];
  readonly closures = new Map<FunctionNode, Closure>();
  readonly results = new Map<AnyNode, Slot>();
  /** The modules that could not be parsed, each with the reason. */
  readonly unparsed = new Map<string, string>();
  /** The code that ran past the bound. */
  readonly overruns: (Position | undefined)[] = [];
  at: Position | undefined;
  imports: Import[] | undefined;
  isBeside: Machine['isBeside'];
  libraries: Libraries = () => undefined;
  private readonly records = new Map<string, ModuleRecord | undefined>();
  private readonly globals: Map<string, Slot>;
  private stepsLeft = STEPS;

  constructor(
    readonly graph: ModuleGraph,
    private readonly cache: ParseCache,
  ) {
    this.globals = createGlobals(this);
    const context = new Native(([folder, options]) =>
      contextIn(
        this,
        this.at!.id,
        force(folder),
        options && force(this.get(options, 'mode')),
        options && force(this.get(options, 'regExp')),
      ),
    );
    this.globals.set(
      'import.meta',
      openObject({ webpackContext: context, hot: undefined, webpackHot: undefined }),
    );
    addDefines(this, this.globals);
  }

  spend(steps: number): void {
    if ((this.stepsLeft -= steps) >= 0) return;
    this.stepsLeft = 0;
    throw new Endless();
  }

  /** Runs something apart from what is under way. Says whether it ended within the bound. */
  guard(at: Position | undefined, run: () => unknown): boolean {
    const { imports, isBeside } = this;
    this.imports = this.isBeside = undefined;
    try {
      this.branches.always(run);
      return true;
    } catch (thrown) {
      // A RangeError is a stack or a text that outgrew the engine.
      if (!(thrown instanceof Endless || thrown instanceof RangeError)) throw thrown;
      if (this.overruns.push(at ?? this.at) <= MOST_OVERRUNS) this.stepsLeft = MORE_STEPS;
      return false;
    } finally {
      Object.assign(this, { imports, isBeside });
    }
  }

  /** A module with its top level started, unless it cannot be parsed. */
  moduleOf(id: string): ModuleRecord | undefined {
    if (this.records.has(id)) return this.records.get(id);
    const code = this.graph.codeOf(id);
    if (this.cache.get(id)?.code !== code) this.cache.set(id, { code, program: parseOrFail(code) });
    const { program } = this.cache.get(id)!;
    if (program instanceof Error) {
      this.unparsed.set(id, program.message);
      return void this.records.set(id, undefined);
    }
    if (this.overruns.length <= MOST_OVERRUNS) this.stepsLeft += code.length;
    const record = new ModuleRecord(
      this,
      (_, node, run) => this.guard({ id, node }, run),
      id,
      code,
      program,
    );
    this.records.set(id, record);
    record.start();
    if (isRegistry(code)) this.runRegistrations(record);
    return record;
  }

  private runRegistrations(registry: ModuleRecord): void {
    const names = registry.exports.names().filter((name) => /^\w+$/.test(name));
    const call = new RegExp(`^(${names.join('|')})[.(]`, 'm');
    for (const id of names.length > 0 ? this.graph.importersOf(registry.id).static : []) {
      if (this.graph.ids.has(id) && call.test(this.graph.codeOf(id)))
        this.moduleOf(id)?.runCallsOf(call);
    }
  }

  exportOf(id: string | undefined, request: string, name: string): Slot {
    if (id !== undefined)
      return this.moduleOf(id) ? this.moduleOf(id)!.exports.get(name) : new Unknown();
    const model =
      this.libraries(request, name) ?? utilityNamed(this, request, name) ?? helperNamed(this, name);
    if (model !== undefined) return model;
    const isWhole =
      name === 'default' && (isUtilityPackage(request) || this.libraries(request, '*'));
    return isWhole
      ? new Namespace(request, undefined)
      : new Unknown([], name === 'default' ? request : name, this.at);
  }

  exportNamesOf(id: string, seen?: Set<string>): string[] {
    return this.moduleOf(id)?.exports.names(seen) ?? [];
  }

  global(name: string): Slot {
    return this.globals.has(name) ? this.globals.get(name) : new Unknown([], name);
  }

  hold(node: AnyNode, scope: Scope): Slot {
    return hold(this, node, scope);
  }

  evaluate(node: AnyNode, scope: Scope): Value {
    return force(hold(this, node, scope));
  }

  execute(node: AnyNode, scope: Scope): Completion {
    return execute(this, node, scope);
  }

  executeBody(statements: AnyNode[], scope: Scope): Completion {
    return executeBody(this, statements, scope);
  }

  call(callee: Slot, args: Slot[], self?: Value): Slot {
    return call(this, callee, args, self);
  }

  get(object: Slot, key: string): Slot {
    return getMember(this, object, key);
  }

  methodOf(value: Value, key: string): Slot {
    return methodOf(this, value, key);
  }

  keysOf(object: Slot): string[] {
    return keysOf(this, object);
  }
}
