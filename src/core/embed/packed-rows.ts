import { indexIn } from '../lists.js';
import { joinApart } from './accidental-hashes.js';
import { toLiteral } from './script-text.js';

/**
 * The rows of a packed manifest as a string of bits, in hexadecimal. Chunk ids are close to random,
 * and gzip keeps them in fewer bytes than their decimal digits. A larger alphabet does worse, since
 * the text shares its Huffman codes with the runtime's table of hashes.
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
  /** An expression that starts the next row, and gives its template's index. */
  nextTemplate: string;
  /** An expression that gives the row's next value, whose index must be in `n`. */
  nextValue: string;
}

const widthOf = (largest: number): number => 32 - Math.clz32(Math.max(0, largest));

const isSmallInteger = (value: unknown): value is number =>
  typeof value === 'number' && value >>> 0 === value;

/** A number that is used once is written in place. Any other value is an index into a table. */
function tableOf(rows: Row[]): Map<unknown, number> {
  const [seen, table] = [new Set<unknown>(), new Map<unknown, number>()];
  const note = (value: unknown): void => {
    if (seen.has(value) || !isSmallInteger(value)) indexIn(table, value);
    else seen.add(value);
  };
  rows.forEach(({ values }) => values.forEach(note));
  return table;
}

/** `hashes` are those that the bundler will still replace, which the digits must not spell. */
export function packRows(rows: Row[], hashes?: Set<string>): RowReader {
  const table = tableOf(rows);
  // A shape says which values are in place, then names the template: `[0,0,1,7]`. Rows share few.
  const shapes = new Map<string, number>();
  let largestNumber = 0;
  const addToShape = (shape: string, value: string | number): string => {
    if (table.has(value)) return `${shape}0,`;
    largestNumber = Math.max(largestNumber, value as number);
    return `${shape}1,`;
  };
  const shapeIndexes = rows.map(({ template, values }) =>
    indexIn(shapes, values.reduce(addToShape, '') + template),
  );
  const [shapeWidth, indexWidth] = [widthOf(shapes.size - 1), widthOf(table.size - 1)];
  const numberWidth = widthOf(largestNumber);

  const digits: string[] = [];
  // The bits that are not yet in a digit. They can pass 32, so this does without bit operators.
  let [waiting, count] = [0, 0];
  const write = (value: number, width: number): void => {
    waiting += value * 2 ** count;
    for (count += width; count >= 4; count -= 4) {
      digits.push('0123456789abcdef'[waiting % 16]!);
      waiting = Math.floor(waiting / 16);
    }
  };
  const writeValue = (value: string | number): void => {
    const index = table.get(value);
    write(index ?? (value as number), index === undefined ? numberWidth : indexWidth);
  };
  rows.forEach(({ values }, row) => {
    write(shapeIndexes[row]!, shapeWidth);
    values.forEach(writeValue);
  });
  write(0, 3);

  return {
    setup:
      `var o=0,z="${joinApart(digits, '"+"', hashes)}",g=function(n){` +
      `for(var x=0,i=1;n--;o++,i*=2)x+=i*("0x"+z[o>>2]>>o%4&1);return x},` +
      `d=${toLiteral([...table.keys()])},h,a=[${[...shapes.keys()].map((shape) => `[${shape}]`).join()}];`,
    nextTemplate: `(h=a[g(${shapeWidth})])[h.length-1]`,
    nextValue: `h[n]?g(${numberWidth}):d[g(${indexWidth})]`,
  };
}
