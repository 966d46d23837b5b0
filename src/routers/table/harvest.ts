import { isFunctionNode, pathTo } from '../evaluator/syntax.js';
import {
  ArrayValue,
  Choice,
  isCallable,
  Lazy,
  ObjectValue,
  Unknown,
  type Slot,
} from '../evaluator/values.js';
import { HAS_IMPORT, importKey } from './loaders.js';
import type { Reading } from './reading.js';
import type { Row } from './row.js';
import { allRowsIn, isRouteShaped, readRows, textsOf } from './rows.js';

/**
 * Finds routes from the bottom up. A table may reach its router through a store or a server's list
 * of roles, which no evaluation can follow, while the table itself is written out.
 */

const HAS_PATH = /\bpath["']?\s*[:,]/;
const HAS_PAGE = /\b(components?|Component|element|lazy|load(Component|Children))["']?\s*:/;
/** A page that is loaded lazily, or named by a variable that may hold such a page. */
const HAS_LAZY_PAGE =
  /\bpath["']?\s*:[^]{0,400}?\b(components?|Component|element|lazy|load(Component|Children))["']?\s*:|\b(component|element)\s*:[^]{0,400}?\bpath\s*:/;

/** Whether a module seems to hold routes with lazy pages. */
export const looksLikeTable = (code: string): boolean =>
  HAS_PATH.test(code) && HAS_PAGE.test(code) && HAS_IMPORT.test(code) && HAS_LAZY_PAGE.test(code);

/** The lists of routes in a value, and the routes that stand alone. */
function tablesIn(slot: Slot, found: Set<ObjectValue>, depth = 0): void {
  if (slot instanceof Lazy || depth > 3) return;
  const visit = (next: Slot): void => tablesIn(next, found, depth + 1);
  if (isRouteShaped(slot) || (slot instanceof ArrayValue && slot.items.some(isRouteShaped)))
    found.add(slot);
  else if (slot instanceof ArrayValue) slot.items.forEach(visit);
  else if (slot instanceof Choice) slot.options.forEach(visit);
  else if (slot instanceof Unknown) slot.parts.forEach(visit);
  else if (slot instanceof ObjectValue && !isCallable(slot)) slot.props.forEach(visit);
}

/** A module's variables, and the routes that its functions write out. */
function valuesIn({ machine }: Reading, id: string): Slot[] {
  const record = machine.moduleOf(id);
  if (!record) return [];
  const literals = [...record.code.matchAll(/\bpath\s*:/g)].flatMap(({ index }) => {
    const path = pathTo(record.program, index);
    const literal = path.find(
      (node) =>
        node.type === 'ObjectExpression' &&
        node.properties.some((p) => 'key' in p && 'name' in p.key && p.key.name === 'path'),
    );
    return literal && path.slice(0, path.indexOf(literal)).some(isFunctionNode) ? literal : [];
  });
  return [
    ...record.values(),
    ...[...new Set(literals)].map((node) => machine.hold(node, record.scope)),
  ];
}

/** Leaves out what is part of another table. */
function outermost(tables: Set<ObjectValue>): ObjectValue[] {
  const inner = new Set<Slot>();
  const mark = (slot: Slot): void => {
    const parts =
      slot instanceof ArrayValue
        ? slot.items
        : slot instanceof ObjectValue
          ? [slot.props.get('children')]
          : [];
    for (const part of parts) if (!inner.has(part) && inner.add(part)) mark(part);
  };
  tables.forEach(mark);
  return [...tables].filter((table) => !inner.has(table));
}

/** The hole that found routes belong in, if it makes no difference which. */
function holeFor(reading: Reading, holes: Row[]): Row | undefined {
  const parentOf = (row: Row): Row | undefined =>
    reading.rows.find(({ children }) => children.includes(row));
  const parents = new Set(holes.map(parentOf));
  return parents.size === 1
    ? holes[0]
    : holes.find((hole) => !parentOf(hole) && [...parents].every((p) => !p?.imports.length));
}

/**
 * Fills the parts of the tables that are not known with the routes that nothing has read, and
 * reports the parts that stay empty. `named` are modules that the user says hold more tables.
 */
export function harvest(reading: Reading, modules: string[], named: string[]): void {
  const holes = reading.rows.filter(({ hole }) => hole);
  const target = holeFor(reading, holes) ?? (named.length > 0 ? reading.spareHole : undefined);
  if (target) {
    const known = new Set(reading.rows.flatMap(({ imports }) => imports.map(importKey)));
    const isNested = reading.rows.some(({ children }) => children.includes(target));
    for (const id of new Set([...named, ...(holes.length > 0 ? modules : [])])) {
      const found = new Set<ObjectValue>();
      for (const value of valuesIn(reading, id)) tablesIn(value, found);
      for (const table of outermost(found)) {
        const objects = table instanceof ArrayValue ? table.items.filter(isRouteShaped) : [table];
        // A relative path says nothing of where its parent is.
        const areAbsolute = objects.every(
          (object) =>
            textsOf(object.props.get('path'))?.every((path) => /^[/*]|^\w+:\/\//.test(path)) ??
            true,
        );
        if (!areAbsolute && !named.includes(id) && !(isNested && holes.length === 1)) continue;
        const reported = reading.unread.length;
        const rows = readRows(reading, table, target.hole!.toRows);
        const imports = allRowsIn(rows).flatMap((row) => row.imports.map(importKey));
        if (!named.includes(id) && imports.every((key) => known.has(key))) {
          reading.unread.length = reported;
          continue;
        }
        imports.forEach((key) => known.add(key));
        target.children.push(...rows.map((row) => Object.assign(row, { isConditional: true })));
      }
    }
  }
  if (target?.children.length && holes.length === 1) return;
  for (const { hole, children } of holes)
    if (children.length === 0) reading.report('rows', hole!.at);
}
