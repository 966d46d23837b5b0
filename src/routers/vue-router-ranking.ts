import { choicesOf, tokenize, type Token } from './table/colon-syntax.js';
import type { Match } from './table/matches.js';
import type { Reading } from './table/reading.js';
import { toRedirect } from './table/redirects.js';
import type { Row } from './table/row.js';
import { withoutHoles } from './table/rows.js';
import { combinations, type Segment } from './table/segments.js';

/** The order in which Vue Router picks routes. */

/** A row under one of its paths. */
interface RouteRecord {
  row: Row;
  path: string;
  parent: RouteRecord | undefined;
  isAlias: boolean;
}

const lineOf = (record: RouteRecord | undefined): RouteRecord[] =>
  record ? [...lineOf(record.parent), record] : [];

function toRecord(row: Row, own: string, parent: RouteRecord | undefined): RouteRecord {
  const joined =
    parent && !own.startsWith('/')
      ? parent.path + (own && (parent.path.endsWith('/') ? own : `/${own}`))
      : own;
  return {
    row,
    path: joined,
    parent,
    isAlias: Boolean(parent?.isAlias) || own !== (row.paths[0] ?? ''),
  };
}

/** A link to another site stands in the table for a menu's sake. */
const pathsOf = ({ paths }: Row): string[] =>
  (paths.length > 0 ? paths : ['']).filter((path) => !/^\w+:\/\/|^mailto:/.test(path));

function toMatches(reading: Reading, record: RouteRecord, isVersion3: boolean): Match[] {
  const spell = (path: string): Segment[][] =>
    combinations(tokenize(path, isVersion3).map(choicesOf), (steps) =>
      reading.machine.spend(steps),
    );
  const { row, parent, isAlias } = record;
  const line = lineOf(record);
  return spell(record.path).map((segments) => {
    const from = isVersion3
      ? (spell(parent?.path ?? '')[0] ?? [])
      : segments.slice(0, record.path.endsWith('/') ? undefined : -1);
    return {
      segments,
      // The router follows a redirect before it loads any component.
      imports: row.redirect ? [] : line.flatMap((step) => step.row.imports),
      redirect: toRedirect(reading, row.redirect, from),
      name: isAlias ? undefined : row.name,
      isConditional: line.some((step) => step.row.isConditional),
    };
  });
}

/** Version 3 goes by order: children first, then a route, then its aliases, and `*` last. */
export function rankVueRouter3(reading: Reading, rows: Row[]): Match[] {
  const recordsOf = (list: Row[], parent?: RouteRecord): RouteRecord[] =>
    withoutHoles(list).flatMap((row) =>
      pathsOf(row).flatMap((path) => {
        reading.machine.spend(10);
        // It drops a last slash first, so a child's `/` is its parent's path.
        const own = parent && path === '/' ? '' : path;
        const record = {
          ...toRecord(row, own, parent),
          isAlias: Boolean(parent?.isAlias) || path !== (row.paths[0] ?? ''),
        };
        return [...recordsOf(row.children, record), record];
      }),
    );
  return recordsOf(rows)
    .sort((a, b) => Number(a.path === '*') - Number(b.path === '*'))
    .flatMap((record) => toMatches(reading, record, true));
}

const STATIC_SCORE = 80;

function scoreOfToken(token: Token): number {
  if (typeof token === 'string') return STATIC_SCORE;
  const { regexp, modifier } = token;
  const isOptional = modifier === '?' || modifier === '*';
  const repeats = modifier === '+' || modifier === '*';
  return (
    60 + (regexp ? 10 : 0) - (isOptional ? 8 : 0) - (repeats ? 20 : 0) - (regexp === '.*' ? 50 : 0)
  );
}

/** A score for each token of each segment. An empty last segment counts for more than any other. */
function scoreOf(path: string): number[][] {
  if (path === '/') return [[STATIC_SCORE]];
  const scores = tokenize(path, false).map((tokens) => tokens.map(scoreOfToken));
  return path === '' || path.endsWith('/') ? [...scores, [90]] : scores;
}

/** Negative if `a` wins. */
function compareSegments(a: number[], b: number[]): number {
  const difference = a.map((score, index) => (b[index] ?? score) - score).find(Boolean);
  if (difference || a.length === b.length) return difference ?? 0;
  const shorter = a.length < b.length ? a : b;
  const shorterWins = shorter.length === 1 && shorter[0] === STATIC_SCORE;
  return shorterWins === (shorter === a) ? -1 : 1;
}

function compare(a: number[][], b: number[][]): number {
  const difference = a
    .map((segment, index) => (b[index] ? compareSegments(segment, b[index]) : 0))
    .find(Boolean);
  if (difference) return difference;
  const endsWithCatchAll = (score: number[][]): boolean => score.at(-1)!.at(-1)! < 0;
  if (Math.abs(a.length - b.length) === 1 && (endsWithCatchAll(a) || endsWithCatchAll(b)))
    return endsWithCatchAll(a) ? 1 : -1;
  return b.length - a.length;
}

/** Version 4 goes by score, segment by segment. A child goes before a parent of the same score. */
export function rankVueRouter4(reading: Reading, rows: Row[]): Match[] {
  let ranked: [score: number[][], record: RouteRecord][] = [];
  const names = new Map<string, Row>();

  function insert(record: RouteRecord): void {
    const score = scoreOf(record.path);
    let [low, high] = [0, ranked.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compare(score, ranked[middle]![0]) < 0) high = middle;
      else low = middle + 1;
    }
    const twin = lineOf(record.parent).findLast(
      ({ row, path }) => !row.isGroup && compare(score, scoreOf(path)) === 0,
    );
    const twinAt = twin ? ranked.findIndex(([, other]) => other === twin) : -1;
    ranked.splice(twinAt === -1 ? low : twinAt, 0, [score, record]);
  }

  function add(row: Row, parent: RouteRecord | undefined): void {
    for (const path of pathsOf(row)) {
      reading.machine.spend(10);
      const record = toRecord(row, path, parent);
      // A second route of one name takes the place of the first, with all below it.
      const earlier = record.isAlias ? undefined : names.get(row.name!);
      const isSure = !lineOf(record).some((step) => step.row.isConditional);
      if (earlier && isSure)
        ranked = ranked.filter(([, other]) => !lineOf(other).some((step) => step.row === earlier));
      if (row.name && !record.isAlias) names.set(row.name, row);
      if (!row.isGroup) insert(record);
      for (const child of withoutHoles(row.children)) add(child, record);
    }
  }

  for (const row of withoutHoles(rows)) add(row, undefined);
  return ranked.flatMap(([, record]) => toMatches(reading, record, false));
}
