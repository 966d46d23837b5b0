import type { AnyNode, Function as FunctionNode } from 'acorn';
import type { ModuleGraph } from '../types.js';
import type { Branches } from './branches.js';
import type { Closure, Import, Position, Scope, Slot, Value } from './values.js';

/** How a statement ended, if not by reaching its end. */
export type Completion =
  | {
      type: 'return' | 'throw' | 'break' | 'continue';
      label?: string;
      /** Set if it may also have reached its end. */
      isPartial?: boolean;
    }
  | undefined;

/** One call of one of the app's functions. */
export interface Frame {
  callee: Closure;
  args: Slot[];
  /** What it may return, and may throw. */
  returned: Slot[];
  thrown: Slot[];
}

/** Gives the model of a package's export, or nothing for one that is not modelled. */
export type Libraries = (request: string, name: string) => Slot | undefined;

/** The evaluator as its parts see it. They call each other through this, and so import no circle. */
export interface Machine {
  readonly graph: ModuleGraph;
  readonly branches: Branches;
  readonly frames: Frame[];
  /** The latest closure of each function, by which a call inside of it can be reached. */
  readonly closures: Map<FunctionNode, Closure>;
  /** The latest value of each call that was evaluated. */
  readonly results: Map<AnyNode, Slot>;
  /** The code that is being evaluated. */
  at: Position | undefined;
  /** While a loader runs: the imports that it has run. */
  imports: Import[] | undefined;
  /** While a page is looked through: whether what one module calls in another is beside the point. */
  isBeside: ((caller: string, callee: string) => boolean) | undefined;
  /** Counts steps, and throws `Endless` past the bound. */
  spend(steps: number): void;
  /** Evaluates an expression, but leaves what comes from another module for later. */
  hold(node: AnyNode, scope: Scope): Slot;
  evaluate(node: AnyNode, scope: Scope): Value;
  execute(node: AnyNode, scope: Scope): Completion;
  /** Runs a function's body in its own scope. */
  executeBody(statements: AnyNode[], scope: Scope): Completion;
  call(callee: Slot, args: Slot[], self?: Value): Slot;
  get(object: Slot, key: string): Slot;
  /** A method that every value of its kind has, such as `map`. */
  methodOf(value: Value, key: string): Slot;
  keysOf(object: Slot): string[];
  /** An export of one of the app's modules, or of a package. */
  exportOf(id: string | undefined, request: string, name: string): Slot;
  exportNamesOf(id: string, seen?: Set<string>): string[];
  global(name: string): Slot;
}

/** Thrown when the evaluation passes its bound. */
export class Endless extends Error {}
