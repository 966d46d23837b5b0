import type { Report } from './types.js';
import {
  changeCells,
  comparisonSummaryOf,
  counted,
  printable,
  routeCells,
  summaryOf,
} from '../wording.js';

const OPEN_ROWS = 20;

/** GitHub refuses a comment of over 65,536 characters. The rest is left for other text. */
const MOST_ROW_BYTES = 50_000;

const ROUTE_HEAD = [
  'Route',
  'Files',
  'Cold load',
  'Cold load, gzip',
  'Navigation adds',
  'Navigation adds, gzip',
  'JS + CSS, gzip',
];
const CHANGE_HEAD = ['Route', 'Cold load before, gzip', 'Now', 'Change', '%'];

/**
 * Text as code in a table cell, where it is not markup, a mention or an emoji. Renderers disagree
 * on backslashes in a cell's code span, so doubtful text is written as character references.
 */
function code(text: string): string {
  if (/^[^`\\<]+$/.test(text)) return `\`${text.replaceAll('|', '\\|')}\``;
  const references = text.replace(/[^\p{L}\p{N}/-]/gu, (sign) => `&#${sign.codePointAt(0)};`);
  return `<code>${references}</code>`;
}

const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;

const rowOf = (pattern: string, cells: string[]): string =>
  line([code(printable(pattern)), ...cells]);

/** The first rows in view, and as many of the others as fit folded away. */
function tableBlocks(head: string[], rows: string[]): string[] {
  const rule = line(head.map((_, index) => (index === 0 ? ':--' : '--:')));
  const table = (part: string[]): string => [line(head), rule, ...part].join('\n');
  let bytes = 0;
  const kept = rows.filter((row) => (bytes += Buffer.byteLength(row) + 1) <= MOST_ROW_BYTES);
  const [open, folded] = [kept.slice(0, OPEN_ROWS), kept.slice(OPEN_ROWS)];

  const blocks = open.length > 0 ? [table(open)] : [];
  if (folded.length > 0) {
    const summary = `<summary>${counted(folded.length, 'more row')}</summary>`;
    blocks.push(`<details>\n${summary}`, table(folded), '</details>');
  }
  if (kept.length < rows.length) {
    blocks.push(`${counted(rows.length - kept.length, 'more row')} did not fit in a comment.`);
  }
  return blocks;
}

/** The report for a pull-request comment: every route, or in a comparison those that changed. */
export function toMarkdown(report: Report): string {
  const { comparison, routes, files } = report;
  const blocks = ['### Route sizes', summaryOf(report)];
  const missing = files.filter((file) => file.missing).length;
  if (missing > 0) blocks.push(`**Not found, so not counted: ${counted(missing, 'file')}.**`);
  if (comparison) {
    const rows = comparison.changes.map((change) => rowOf(change.pattern, changeCells(change)));
    blocks.push(comparisonSummaryOf(report, comparison), ...tableBlocks(CHANGE_HEAD, rows));
  } else {
    const rows = routes.map((route) => rowOf(route.pattern, routeCells(route)));
    blocks.push(...tableBlocks(ROUTE_HEAD, rows));
  }
  return blocks.join('\n\n');
}
