import type { AnyNode } from 'acorn';
import type { ModuleGraph } from '../types.js';
import { isFunctionNode, pathTo } from './syntax.js';
import {
  ArrayValue,
  choice,
  isCallable,
  isPrimitive,
  ObjectValue,
  Unknown,
  type Position,
  type Slot,
} from './values.js';

/**
 * Finds a module's state, such as `let user = null`. Its first value says nothing of a later one, so
 * a condition on it must not be decided.
 */

const ASSIGNED = String.raw`\s*(?:(?:[-+|&?]{1,2})?=(?![=>])|\+\+|--)`;

const escaped = (name: string): string => name.replace(/\W/g, '\\$&');

/** Where a top-level variable is assigned: inside of functions, and outside of them. */
export function assignmentsTo(
  name: string,
  code: string,
  program: AnyNode,
): { inside: boolean; outside: boolean } {
  const found = { inside: false, outside: false };
  for (const { index } of code.matchAll(
    new RegExp(`(?<![\\w$.])${escaped(name)}${ASSIGNED}`, 'g'),
  )) {
    const path = pathTo(program, index);
    if (!/^(Assignment|Update)Expression$/.test(path.at(-2)?.type ?? '')) continue;
    found[path.some(isFunctionNode) ? 'inside' : 'outside'] = true;
  }
  return found;
}

/** A value that may have changed since. */
export const changeable = (slot: Slot, at: Position): Slot =>
  isPrimitive(slot) ? choice([slot, new Unknown([], '', at)]) : slot;

/** Opens up the flags of a top-level object that its module, or one that imports it, assigns to. */
export function openFlags(graph: ModuleGraph, slot: Slot, at: Position): void {
  if (!(slot instanceof ObjectValue) || slot instanceof ArrayValue || isCallable(slot)) return;
  let texts: string[] | undefined;
  for (const [key, value] of slot.props) {
    if (!isPrimitive(value) || (value && value !== true)) continue;
    texts ??= [at.id, ...graph.importersOf(at.id).static]
      .filter((id) => graph.ids.has(id))
      .map((id) => graph.codeOf(id));
    const assignment = new RegExp(`\\.${escaped(key)}${ASSIGNED}`);
    if (texts.some((text) => assignment.test(text))) slot.props.set(key, changeable(value, at));
  }
}
