import type { AnyNode, Function as FunctionNode } from 'acorn';
import type { Evaluator } from './evaluator.js';
import type { ModuleRecord } from './module.js';
import { isFunctionNode, namesIn, pathTo, wordsPattern } from './syntax.js';
import { Unknown, type Slot } from './values.js';

/** A call in a module, wherever it stands. */
export interface CallSite {
  record: ModuleRecord;
  /** From the program down to the call. */
  path: AnyNode[];
}

/** How many callers up the arguments of an enclosing function are looked for. */
const MOST_CALLERS = 3;
const MOST_IMPORTERS = 12;

/** The calls of any of these names, under whatever alias, and the JSX elements of that type. */
export function callSitesIn(evaluator: Evaluator, id: string, names: string[]): CallSite[] {
  const record = evaluator.moduleOf(id);
  if (!record) return [];
  const aliases = [...record.aliases]
    .filter(([, name]) => names.includes(name))
    .map(([local]) => local);
  const sites = new Map<AnyNode, CallSite>();
  for (const { index } of record.code.matchAll(wordsPattern([...names, ...aliases]))) {
    const path = pathTo(record.program, index);
    if (path.at(-1)!.type !== 'Identifier') continue;
    let depth = path.length - 2;
    while (/^(Member|Sequence)Expression$/.test(path[depth]!.type)) depth--;
    const call = path[depth]!;
    if (call.type !== 'CallExpression' && call.type !== 'NewExpression') continue;
    if (call.callee !== path[depth + 1] && call.arguments[0] !== path[depth + 1]) continue;
    sites.set(call, { record, path: path.slice(0, depth + 1) });
  }
  return [...sites.values()];
}

/** The calls of a top-level function, in its own module and in those that import it. */
function callersOf(
  evaluator: Evaluator,
  { record, path }: CallSite,
  node: FunctionNode,
): CallSite[] {
  const parent = path[path.indexOf(node as AnyNode) - 1]!;
  const [name] = namesIn(node.id ?? (parent.type === 'VariableDeclarator' ? parent.id : null));
  const { graph } = evaluator;
  const isDefault =
    parent.type === 'ExportDefaultDeclaration' || record.code.includes(`export default ${name}`);
  const importers = graph.importersOf(record.id).static.filter((id) => graph.ids.has(id));
  // What half the app calls is no function that makes its router.
  if (importers.length > MOST_IMPORTERS) importers.length = 0;
  return [record.id, ...importers].flatMap((id) => {
    const isNamed = name !== undefined && graph.codeOf(id).includes(name);
    if (!isNamed && !(isDefault && importers.length < 4)) return [];
    return callSitesIn(evaluator, id, isNamed ? [name] : ['default']);
  });
}

/**
 * Evaluates a call, and gives its value. A function around it is run through its own callers, which
 * know its arguments, and failing that with unknown ones. A call in dead code has no value.
 */
export function reach(evaluator: Evaluator, site: CallSite, depth = 0): Slot {
  const { record, path } = site;
  const isReached = (): boolean => evaluator.results.has(path.at(-1)!);
  if (!isReached()) record.run(path[1]!);
  for (const [index, node] of path.filter(isFunctionNode).entries()) {
    // Compiled for ES5, a parameter with a default is read from `arguments`.
    const takesArguments =
      node.params.length > 0 ||
      record.code.slice(node.start, node.start + 300).includes('arguments');
    if (!isReached() && index === 0 && takesArguments && depth < MOST_CALLERS) {
      const callers = callersOf(evaluator, site, node).filter(
        (caller) => !caller.path.includes(node),
      );
      for (const caller of callers) reach(evaluator, caller, depth + 1);
    }
    const closure = evaluator.closures.get(node);
    if (isReached()) break;
    if (!closure) continue;
    const at = { id: record.id, node };
    const args = node.params.map((param) => new Unknown([], '', { id: record.id, node: param }));
    evaluator.guard(at, () => evaluator.call(closure, args, new Unknown([], '', at)));
  }
  return evaluator.results.get(path.at(-1)!);
}
