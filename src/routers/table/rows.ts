import { Endless } from '../evaluator/machine.js';
import {
  ArrayValue,
  Choice,
  force,
  isPrimitive,
  ObjectValue,
  optionsOf,
  Unknown,
  type Position,
  type Slot,
  type Value,
} from '../evaluator/values.js';
import type { Reading } from './reading.js';
import type { Row, ToRows } from './row.js';

/** Once the evaluation has been cut short, a list this long is taken to be the cause. */
const SUSPECT_LENGTH = 500;
const MOST_DEPTH = 60;

export const allRowsIn = (rows: Row[]): Row[] =>
  rows.flatMap((row) => [row, ...allRowsIn(row.children)]);

/** The rows with each hole replaced by what was found for it. */
export const withoutHoles = (rows: Row[]): Row[] =>
  rows.flatMap((row) => (row.hole ? row.children : row));

export const isRouteShaped = (value: Slot): value is ObjectValue =>
  value instanceof ObjectValue &&
  value.props.has('path') &&
  [
    'component',
    'components',
    'Component',
    'element',
    'lazy',
    'children',
    'redirect',
    'redirectTo',
    'loadComponent',
    'loadChildren',
  ].some((key) => value.props.has(key));

/** The objects that are being read, outermost first. */
const open: ObjectValue[] = [];

function rowsOfObject(reading: Reading, object: ObjectValue, toRows: ToRows): Row[] {
  reading.machine.spend(20);
  if (open.length > MOST_DEPTH) throw new Endless();
  if (open.includes(object)) {
    reading.report('endless', object.at);
    return [];
  }
  open.push(object);
  try {
    if (!(object instanceof ArrayValue)) {
      const rows = toRows(object);
      for (const row of rows) row.isConditional ||= object.isConditional;
      return rows;
    }
    const isSuspect = reading.machine.overruns.length > 0 && object.items.length > SUSPECT_LENGTH;
    return isSuspect ? [] : object.items.flatMap((item) => readRows(reading, item, toRows));
  } finally {
    open.pop();
  }
}

const KEEPS_ROWS = /sort|order|clone|filter|uniq|ref$|reactive|value|flat|concat|^$/i;

const isRewritten = (value: Value): boolean =>
  value instanceof Unknown &&
  !KEEPS_ROWS.test(value.name) &&
  value.parts.some((part) => part instanceof ArrayValue && part.items.some(isRouteShaped));

/** Reads a table, however its rows are nested in lists and choices. */
export function readRows(reading: Reading, slot: Slot, toRows: ToRows): Row[] {
  const value = force(slot);
  if (value instanceof ObjectValue) return rowsOfObject(reading, value, toRows);
  if (value instanceof Choice) {
    const rows = value.options.flatMap((option) => readRows(reading, option, toRows));
    for (const row of rows) row.isConditional = true;
    return rows;
  }
  if (isPrimitive(value)) return [];
  const at = value instanceof Unknown ? value.at : undefined;
  return [
    addRow(reading, undefined, {
      paths: [],
      imports: [],
      children: [],
      hole: { at: at ?? open.at(-1)?.at, toRows, isRewritten: isRewritten(value) },
    }),
  ];
}

/** Notes a row, and the modules that it and its imports were written in. */
function addRow(reading: Reading, at: Position | undefined, row: Row): Row {
  if (at?.id) reading.tableModules.add(at.id);
  reading.rows.push(row);
  return row;
}

/** Where an object's key was written, for a message. */
export function positionOf(object: ObjectValue, key: string): Position | undefined {
  const { at } = object;
  const properties = at?.node.type === 'ObjectExpression' ? at.node.properties : [];
  const property = properties.find(
    (p) => p.type === 'Property' && 'name' in p.key && p.key.name === key,
  );
  return at && { id: at.id, node: property?.type === 'Property' ? property.value : at.node };
}

/** Whether a key is absent, as against unknown. One that only a spread may have brought is absent. */
export const ownValue = (object: ObjectValue, key: string): Value => force(object.props.get(key));

/** The texts that a path, an alias or a list of them may be, or nothing if one is not known. */
export function textsOf(slot: Slot): string[] | undefined {
  const values = optionsOf(slot).flatMap((value) =>
    value instanceof ArrayValue ? value.items.flatMap(optionsOf) : value,
  );
  const present = values.filter(
    (value) => value !== undefined && value !== null && value !== false,
  );
  return present.every((value) => typeof value === 'string') ? present : undefined;
}

/**
 * Completes a row with the paths that its object has under some keys. A row whose path is not known
 * is reported with its imports, and left out.
 */
export function withPaths(
  reading: Reading,
  object: ObjectValue,
  keys: string[],
  row: Omit<Row, 'paths'>,
): Row[] {
  const lists = keys.map((key) => textsOf(object.props.get(key)));
  const unknown = lists.indexOf(undefined);
  // What is spread into it may hold the path, unless it is an index route.
  const isOpen =
    !row.isIndex &&
    !object.props.has(keys[0]!) &&
    object.fallbacks.some((f) => f instanceof Unknown);
  const isLost = unknown === 0 || (isOpen && row.children.length === 0);
  const added = addRow(reading, object.at, { ...row, paths: lists.flatMap((list) => list ?? []) });
  if (unknown !== -1 || isLost) {
    const imports = isLost ? allRowsIn([added]).flatMap((inner) => inner.imports) : row.imports;
    reading.report('path', positionOf(object, keys[unknown] ?? ''), { imports });
  }
  return isLost ? [] : [added];
}
