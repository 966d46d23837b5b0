import { stripVTControlCharacters } from 'node:util';

const CODES = { bold: 1, dim: 2, red: 31, green: 32, cyan: 36 };

const WIDE = /[\p{Script=Han}\p{Script=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;

/** A wider cell overflows its column, since it would otherwise lengthen every row. */
const MOST_WIDTH = 200;

function hasColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return process.stdout.isTTY && TERM !== 'dumb';
}

export const paint = (style: keyof typeof CODES, text: string): string =>
  text && hasColour() ? `\u001b[${CODES[style]}m${text}\u001b[0m` : text;

/** The number of terminal cells that a text fills. */
const widthOf = (text: string): number =>
  [
    ...stripVTControlCharacters(text)
      .replace(/\p{Mn}/gu, '')
      .replace(WIDE, '  '),
  ].length;

/** Lines up rows of cells. The first `textColumns` stand at the left, and numbers at the right. */
export function columns(rows: string[][], textColumns = 1): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, index) => {
      widths[index] = Math.max(widths[index] ?? 0, Math.min(widthOf(cell), MOST_WIDTH));
    });
  }
  const pad = (cell: string, index: number): string => {
    const space = ' '.repeat(Math.max(0, widths[index]! - widthOf(cell)));
    return index < textColumns ? cell + space : space + cell;
  };
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

/** Writes over the last line of progress. Only a terminal gets it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY && process.env.TERM !== 'dumb')
    process.stderr.write(`\r\u001b[K${text}`);
}
