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
import { importKey } from './loaders.js';
import { hasRoutes, looksLikePageList } from './module-search.js';
import type { Reading } from './reading.js';
import type { Row } from './row.js';
import { allRowsIn, isRouteShaped, readRows, textsOf } from './rows.js';

/**
 * Finds routes from the bottom up. A table may reach its router through a store or a server's list
 * of roles, which no evaluation can follow, while the table itself is written out.
 */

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

/** A module's variables, and the routes that it writes out elsewhere. */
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
    const isInVariable =
      literal &&
      path[1]!.type.endsWith('Declaration') &&
      !path.slice(0, path.indexOf(literal)).some(isFunctionNode);
    return literal && !isInVariable ? literal : [];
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

const parentOf = (reading: Reading, row: Row): Row | undefined =>
  reading.rows.find(({ children }) => children.includes(row));

/** The hole that found routes belong in, if it makes no difference which. */
function holeFor(reading: Reading, holes: Row[]): Row | undefined {
  const parents = new Set(holes.map((hole) => parentOf(reading, hole)));
  if (parents.size === 1) return holes[0];
  const areEager = [...parents].every((parent) => !parent?.imports.length);
  return areEager ? holes.find((hole) => !parentOf(reading, hole)) : undefined;
}

/** A relative path says nothing of where its parent is. One among absolute ones is a menu's link. */
function isAbsolute(table: ObjectValue): boolean {
  const objects = table instanceof ArrayValue ? table.items.filter(isRouteShaped) : [table];
  const paths = objects.flatMap((object) => textsOf(object.props.get('path')) ?? []);
  return paths.filter((path) => /^[/*]|^\w+:\/\//.test(path)).length * 2 >= paths.length;
}

/** Puts into a hole the tables of some modules that bring an import which no route has yet. */
function fill(
  reading: Reading,
  hole: Row,
  ids: string[],
  fits: (table: ObjectValue) => boolean,
): void {
  const known = new Set(reading.rows.flatMap(({ imports }) => imports.map(importKey)));
  const found = new Set<ObjectValue>();
  for (const value of ids.flatMap((id) => valuesIn(reading, id))) tablesIn(value, found);
  for (const table of outermost(found).filter(fits)) {
    const [reported, modules] = [reading.unread.length, new Set(reading.tableModules)];
    const rows = readRows(reading, table, hole.hole!.toRows);
    const imports = allRowsIn(rows).flatMap((row) => row.imports.map(importKey));
    if (imports.every((key) => known.has(key))) {
      reading.unread.length = reported;
      for (const id of reading.tableModules) if (!modules.has(id)) reading.tableModules.delete(id);
      continue;
    }
    imports.forEach((key) => known.add(key));
    hole.children.push(...rows.map((row) => Object.assign(row, { isConditional: true })));
  }
}

/** Found routes with no layout of their own may be put under the app's lazy one when they are added. */
function doubtParent(reading: Reading, hole: Row): void {
  const found = new Set(allRowsIn(hole.children));
  const isLayout = ({ imports, children }: Row): boolean =>
    imports.length > 0 && children.length > 0;
  if (found.size === 0 || hole.children.some(isLayout)) return;
  const isAtRoot = (row: Row): boolean =>
    row.paths[0] === '/' && (row.children.length > 0 || row.redirect !== undefined);
  const imports = reading.rows
    .filter((row) => !found.has(row) && isAtRoot(row))
    .flatMap((row) => row.imports);
  if (imports.length > 0) reading.report('parent', hole.hole!.at, { imports });
}

/**
 * Fills the parts of the tables that are not known with the routes that nothing has read, and
 * reports the parts that stay empty. `named` are modules that the user says hold more tables.
 */
export function harvest(reading: Reading, named: string[]): void {
  const { graph } = reading.machine;
  const holes = reading.rows.filter(({ hole }) => hole);
  const target = holeFor(reading, holes);
  const forNamed = target ?? reading.spareHole;
  if (forNamed && named.length > 0) fill(reading, forNamed, named, () => true);
  if (holes.length === 0) return;

  const parent = target && parentOf(reading, target);
  if (target) {
    const isTable = (id: string): boolean =>
      hasRoutes(reading.codeOf(id)) && (reading.mayBeLazy(id) || /rout/i.test(id.slice(-60)));
    fill(
      reading,
      target,
      [...graph.ids].filter(isTable),
      (table) => isAbsolute(table) || parent !== undefined,
    );
  }
  if (target && !parent) doubtParent(reading, target);
  for (const hole of holes) {
    if (!target?.children.length || hole.hole!.isRewritten || parentOf(reading, hole) !== parent)
      reading.report('rows', hole.hole!.at);
  }
  // What was found need not be all: a server's routes name their pages by a list in the app.
  for (const id of graph.ids)
    if (looksLikePageList(graph.fileOf(id), reading.codeOf(id))) reading.tableModules.add(id);
}
