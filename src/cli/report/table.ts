import { columns, paint } from '../terminal.js';
import type { Change, Comparison, Report } from './types.js';
import { changeCells, comparisonSummaryOf, printable, routeCells, summaryOf } from '../wording.js';

const COLOURS = { grew: 'red', shrank: 'green', added: 'cyan', removed: 'dim' } as const;

const heading = (cells: string[]): string[] => cells.map((cell) => paint('bold', cell));

function routeTable({ routes }: Report): string[] {
  return columns([
    heading(['', '', 'Cold load', 'Cold load', 'Nav adds', 'Nav adds', 'JS + CSS']),
    heading(['Route', 'Files', 'raw', 'gzip', 'raw', 'gzip', 'gzip']),
    ...routes.map((route) => [paint('cyan', printable(route.pattern)), ...routeCells(route)]),
  ]);
}

function changeTable({ changes }: Comparison): string[] {
  const rowOf = (change: Change): string[] => [
    printable(change.pattern),
    ...changeCells(change).map((cell, i) => (i < 2 ? cell : paint(COLOURS[change.status], cell))),
  ];
  return columns([heading(['Cold load, gzip', 'Before', 'Now', 'Change']), ...changes.map(rowOf)]);
}

/** The report for a terminal: every route, or in a comparison those that changed. */
export function toTable(report: Report, source: string): string {
  const { comparison } = report;
  const title = `${paint('bold', printable(source))}: ${summaryOf(report)}`;
  if (!comparison) return [title, '', ...routeTable(report)].join('\n');
  const table = comparison.changes.length > 0 ? ['', ...changeTable(comparison)] : [];
  return [title, ...table, '', comparisonSummaryOf(report, comparison)].join('\n');
}
