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

const isEmpty = (slot: Slot): boolean =>
  slot instanceof ArrayValue
    ? slot.items.length === 0
    : slot?.constructor === ObjectValue && (slot as ObjectValue).props.size === 0;

/** A value that may have changed since. An empty list or object is there to be replaced. */
export const changeable = (slot: Slot, at: Position): Slot =>
  isPrimitive(slot) || isEmpty(slot) ? choice([slot, new Unknown([], '', at)]) : slot;

/** Opens up the flags of a top-level object that its module, or one that imports it, assigns to. */
export function openFlags(graph: ModuleGraph, name: string, slot: Slot, at: Position): void {
  if (!(slot instanceof ObjectValue) || slot instanceof ArrayValue || isCallable(slot)) return;
  let texts: string[] | undefined;
  for (const [key, value] of slot.props) {
    const isFlag = isPrimitive(value)
      ? !value || value === true || /^base/i.test(key)
      : isEmpty(value) && key !== 'children';
    if (!isFlag) continue;
    texts ??= [at.id, ...graph.importersOf(at.id).static]
      .filter((id) => graph.ids.has(id))
      .map((id) => graph.codeOf(id));
    // A class's constructor sets each field once, to an argument or an empty list.
    const assignment = new RegExp(
      `\\.${escaped(key)}${ASSIGNED}(?!\\s*(\\[\\]|\\{\\}|${escaped(key)};))|\\bassign\\(${escaped(name)}\\b`,
    );
    if (texts.some((text) => assignment.test(text))) slot.props.set(key, changeable(value, at));
  }
}

/** Whether a module seems to keep a list that others add to as they start. */
export const isRegistry = (code: string): boolean =>
  code.length < 3000 &&
  /[=,]\s*(\[\]|\{\}|new Map\(\))\s*[;)]/.test(code) &&
  /rout|path|regist|component|page|feature/i.test(code);
