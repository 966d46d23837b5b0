import { toLiteral } from './script-text.js';

/**
 * The rows of a packed manifest as a string of bits, six to a character. Chunk ids are close to
 * random, and gzip keeps them in two thirds of the bytes that it needs for their decimal digits.
 */

export interface Row {
  /** The index of a template. */
  template: number;
  /** The chunk ids and file names that fill it. */
  values: (string | number)[];
}

/** ES5 code that reads the rows back, in the order in which they were given. */
export interface RowReader {
  /** A statement that must run first. */
  setup: string;
  /** An expression that gives the next row's template index. */
  nextTemplate: string;
  /** An expression that gives the row's next value. */
  nextValue: string;
}

/** The characters from `?` to `~`, none of which can start a tag or a comment. */
const FIRST_CODE = 63;

const widthOf = (largest: number): number => 32 - Math.clz32(largest);

const isSmallInteger = (value: unknown): value is number =>
  typeof value === 'number' && value >>> 0 === value;

/** A number that is used once is written in place. Any other value is an index into a table. */
function tableOf(rows: Row[]): Map<unknown, number> {
  const [seen, table] = [new Set<unknown>(), new Map<unknown, number>()];
  for (const row of rows) {
    for (const value of row.values) {
      if (!table.has(value) && (seen.has(value) || !isSmallInteger(value))) {
        table.set(value, table.size);
      }
      seen.add(value);
    }
  }
  return table;
}

export function packRows(rows: Row[]): RowReader {
  const table = tableOf(rows);
  let [lastTemplate, largestNumber] = [0, 0];
  for (const { template, values } of rows) {
    lastTemplate = Math.max(lastTemplate, template);
    for (const value of values) {
      if (!table.has(value)) largestNumber = Math.max(largestNumber, value as number);
    }
  }
  const [templateWidth, numberWidth] = [widthOf(lastTemplate), widthOf(largestNumber)];
  const indexWidth = widthOf(Math.max(0, table.size - 1));

  const codes: number[] = [];
  let position = 0;
  const write = (value: number, width: number): void => {
    for (let bit = width - 1; bit >= 0; bit--, position++) {
      if (position % 6 === 0) codes.push(FIRST_CODE);
      codes[codes.length - 1]! += ((value >>> bit) & 1) << (position % 6);
    }
  };
  for (const { template, values } of rows) {
    write(template, templateWidth);
    for (const value of values) {
      const index = table.get(value);
      write(index === undefined ? 1 : 0, 1);
      write(index ?? (value as number), index === undefined ? numberWidth : indexWidth);
    }
  }

  const bits = toLiteral(Buffer.from(codes).toString('latin1'));
  return {
    setup:
      `var o=0,d=${toLiteral([...table.keys()])},g=function(n){for(var x=0;n--;o++)` +
      `x=2*x+(${bits}.charCodeAt(o/6|0)-${FIRST_CODE}>>o%6&1);return x};`,
    nextTemplate: `g(${templateWidth})`,
    nextValue: `g(1)?g(${numberWidth}):d[g(${indexWidth})]`,
  };
}
