import { Thrown } from '../evaluator/calls.js';
import { ANY_KEY } from '../evaluator/members.js';
import {
  ArrayValue,
  Choice,
  Closure,
  force,
  Lazy,
  Namespace,
  Native,
  ObjectValue,
  optionsOf,
  Unknown,
  type Import,
  type Slot,
  type Value,
} from '../evaluator/values.js';
import { HAS_IMPORT } from './module-search.js';
import type { Reading } from './reading.js';

/** Finds the `import()` calls that a value stands for. */

export const importKey = ({ id, request }: Import): string => `${id}\0${request}`;

/** Follows a slot through the modules that are worth parsing. Gives nothing for an eager page. */
export function follow(reading: Reading, slot: Slot, imports: Import[]): Value {
  for (let hops = 0; slot instanceof Lazy && hops < 50; hops++) {
    if (slot.via) imports.push(slot.via);
    if (slot.id !== undefined && !reading.mayBeLazy(slot.id)) return undefined;
    slot = slot.step();
  }
  if (slot instanceof Namespace && slot.via) imports.push(slot.via);
  return force(slot);
}

/** Calls a function as the router would, with arguments that only the run time knows. */
export function runLoader({ machine }: Reading, loader: Slot, imports: Import[]): Slot {
  const outer = machine.imports;
  machine.imports = imports;
  try {
    return machine.call(loader, [new Unknown(), new Unknown()], new Unknown());
  } finally {
    machine.imports = outer;
  }
}

/** What an unknown call was handed that can be a page or its loader. */
export function partsOf(reading: Reading, unknown: Unknown): Slot[] {
  if (unknown.name === 'import' || (unknown.name === ANY_KEY && unknown.at)) {
    // The page is chosen at run time, among the imports of that module.
    const isAmongImports = unknown.at?.id && HAS_IMPORT.test(reading.codeOf(unknown.at.id));
    if (isAmongImports) reading.tableModules.add(unknown.at!.id);
    if (isAmongImports) reading.report('page', unknown.at);
  }
  return unknown.parts.flatMap((part) => {
    if (!(part instanceof ObjectValue) || part.constructor !== ObjectValue) return [part];
    return [unknown.name, 'loader', 'component'].map((key) => part.props.get(key));
  });
}

/** The imports that showing a component runs, for routers whose pages are functions that load one. */
export function importsOfPage(
  reading: Reading,
  slot: Slot,
  imports: Import[] = [],
  seen = new Set<Value>(),
): Import[] {
  const value = follow(reading, slot, imports);
  if (seen.has(value)) return imports;
  seen.add(value);
  const visit = (next: Slot): unknown => importsOfPage(reading, next, imports, seen);
  if (value instanceof Choice) value.options.forEach(visit);
  else if (value instanceof Unknown) partsOf(reading, value).forEach(visit);
  else if (value instanceof Closure || value instanceof Native) {
    const { length } = imports;
    const result = runLoader(reading, value, imports);
    if (imports.length === length) visit(result);
    if (imports.length === length && value instanceof Closure) value.handed.forEach(visit);
  } else if (value instanceof ObjectValue && seen.size > 1) visit(value.props.get('component'));
  return imports;
}

/** What a route's guard or data loader does that matters here. */
export interface HookEffects {
  imports: Import[];
  /** Set if it can only redirect. */
  redirect?: RedirectResponse;
}

/** What a router's `redirect()` gives. */
export class RedirectResponse extends ObjectValue {
  constructor(readonly to: Slot) {
    super();
  }
}

/** Runs a guard or a data loader, if its own code imports or redirects. */
export function runHook(reading: Reading, slot: Slot): HookEffects {
  const imports: Import[] = [];
  const hooks = optionsOf(follow(reading, slot, imports)).flatMap((value) =>
    value instanceof ArrayValue ? value.items.map((item) => follow(reading, item, imports)) : value,
  );
  const results = hooks.flatMap((hook) => {
    if (hook instanceof Unknown)
      return void importsOfPage(reading, hook.name.startsWith('lazy') ? hook : undefined, imports);
    if (!(hook instanceof Closure) || !hook.at) return undefined;
    const own = reading.textAt(hook.at);
    // Compiled for ES5, an async function only calls another.
    const code = own.includes('.apply(this, arguments)') ? reading.codeOf(hook.at.id) : own;
    const matters =
      HAS_IMPORT.test(code) ||
      /redirect|\b(replace|import\w*|load\w*)\(/i.test(code) ||
      hook.handed.length > 0;
    const result = matters ? force(runLoader(reading, hook, imports)) : undefined;
    return (result instanceof Thrown ? result.parts : [result]).flatMap(optionsOf);
  });
  const [only] = results;
  return {
    imports,
    redirect: results.length === 1 && only instanceof RedirectResponse ? only : undefined,
  };
}
