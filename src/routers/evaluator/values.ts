import type { AnyNode, Function as FunctionNode } from 'acorn';

/**
 * What the evaluator computes with. The app's objects and functions are data here: none of its code
 * is handed to the JavaScript engine, and no property lookup reaches a real prototype.
 */
export type Value = Primitive | RegExp | ObjectValue | Namespace | Unknown | Choice;

export type Primitive = string | number | boolean | null | undefined | symbol | bigint;

/** A value, or one that is worked out when it is needed. */
export type Slot = Value | Lazy;

/** A piece of a module's code. */
export interface Position {
  id: string;
  node: AnyNode;
}

/** An `import()` that was evaluated. */
export interface Import {
  /** The module that holds it. */
  id: string;
  request: string;
}

/** Put off, so that only the modules that matter are parsed. */
export class Lazy {
  constructor(
    /** Gives the value, or the next thing that is put off. */
    readonly step: () => Slot,
    /** The module that this step would parse. */
    readonly id?: string,
    /** The name of the export that it stands for. */
    readonly name?: string,
    /** The `import()` through which it is reached. */
    readonly via?: Import,
  ) {}
}

export function force(slot: Slot): Value {
  // Modules can re-export a name from each other in a circle.
  for (let hops = 0; slot instanceof Lazy; hops++) slot = hops < 50 ? slot.step() : new Unknown();
  return slot;
}

let created = 0;

/** Counts up, so that a branch can tell what was made before it. */
export const now = (): number => ++created;

/** Anything with named slots: an object or a scope. */
export class Holder {
  readonly born = now();
  readonly props = new Map<string, Slot>();
}

export class ObjectValue extends Holder {
  /** Where keys that it lacks are looked for: a prototype, or what was spread into it. */
  fallbacks: (ObjectValue | Namespace | Unknown)[] = [];
  /** Where it was written. */
  at?: Position;
  /** Set if it exists, or stands in a list, only under a condition that could not be decided. */
  isConditional = false;

  constructor(props?: Record<string, Slot>) {
    super();
    for (const key in props) this.props.set(key, props[key]);
  }
}

export class ArrayValue extends ObjectValue {
  constructor(public items: Slot[] = []) {
    super();
  }
}

export class Scope extends Holder {
  constructor(
    /** The module that its code is in. */
    readonly id: string,
    readonly parent?: Scope,
    /** Whether `var` declares its names here. */
    readonly isFunction = !parent,
  ) {
    super();
  }
}

/** A function or class of the app. */
export class Closure extends ObjectValue {
  /** The arguments of the call that made it, if that call gave it back. */
  handed: Slot[] = [];
  /** For a class: what each instance gets before its constructor runs. */
  fields?: (instance: ObjectValue) => void;

  constructor(
    readonly node: FunctionNode | undefined,
    readonly scope: Scope,
  ) {
    super();
  }
}

/** A function that we model. It gets its arguments unforced. */
export class Native extends ObjectValue {
  constructor(
    readonly run: (args: Slot[], self: Value) => Slot,
    readonly name = '',
  ) {
    super();
  }
}

/** The exports of a module. Without `id`, it is a package's. */
export class Namespace {
  constructor(
    readonly request: string,
    readonly id: string | undefined,
    readonly via?: Import,
  ) {}
}

/**
 * What only the run time knows. It keeps what it was made from, since a call that is handed a
 * loader stands for that loader, and so does a member of its result.
 */
export class Unknown {
  /** For text: what is known of it, with `GAP` in the place of the rest. */
  text?: string;

  constructor(
    readonly parts: Slot[] = [],
    /** The last name by which it was reached: `lazy` for `React.lazy` and for its result. */
    readonly name = '',
    readonly at?: Position,
  ) {}
}

export const GAP = '\0';

/** One of several values, under a condition that could not be decided. */
export class Choice {
  constructor(readonly options: Value[]) {}
}

const MOST_OPTIONS = 64;

export const optionsOf = (slot: Slot): Value[] => {
  const value = force(slot);
  return value instanceof Choice ? value.options : [value];
};

export function choice(slots: Slot[]): Slot {
  if (slots.every((slot) => slot === slots[0])) return slots[0];
  // React's compiler fills its caches with a symbol, which is never the value that is read.
  const options = [...new Set(slots.flatMap(optionsOf))].filter((o) => typeof o !== 'symbol');
  if (options.length > MOST_OPTIONS) return new Unknown(options);
  return options.length > 1 ? new Choice(options) : options[0];
}

/** Applies `use` to each value that a slot may have. */
export function overOptions(slot: Slot, use: (value: Value) => Slot): Slot {
  const value = force(slot);
  return value instanceof Choice ? choice(value.options.map(use)) : use(value);
}

export const isPrimitive = (slot: Slot): slot is Primitive =>
  slot === null || typeof slot !== 'object';

export const isNullish = (slot: Slot): boolean => slot === undefined || slot === null;

export const isCallable = (slot: Slot): slot is Closure | Native =>
  slot instanceof Closure || slot instanceof Native;

/** Whether a value is truthy, or nothing if that cannot be decided. */
export function truthOf(slot: Slot): boolean | undefined {
  const value = force(slot);
  if (value instanceof Unknown) return value.text?.replaceAll(GAP, '') ? true : undefined;
  if (!(value instanceof Choice)) return Boolean(value);
  const [first, ...rest] = value.options.map(truthOf);
  return rest.every((truth) => truth === first) ? first : undefined;
}

/** Notes that a value may be absent from the list that it is put in. */
export function asConditional(slot: Slot): Slot {
  if (slot instanceof ObjectValue) slot.isConditional = true;
  return slot;
}
