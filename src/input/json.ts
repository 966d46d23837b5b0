import { MOST_DEPTH, positionIn, show, TOO_DEEP, type Mark, type Source } from './source.js';

const SPACE = /[ \t\n]*/y;
const WORD = /true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const PLAIN_TEXT = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** What people carry over from JavaScript or a word processor, with the fix. */
const HABITS: [start: RegExp, advice: string][] = [
  [/^(\/[/*]|#)/, 'JSON has no comments.'],
  [/^['‘’“”]/, 'JSON takes straight double quotes only.'],
  [/^[^\S \t\n]/, 'Replace this special space with a plain one.'],
];

/**
 * Reads strict JSON. `JSON.parse` would not tell where a value stands or how a number is written,
 * and it drops the first of two equal keys without a word.
 */
class JsonReader {
  readonly marks: NonNullable<Source['marks']> = new WeakMap();
  private offset = 0;

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {}

  document(): unknown {
    const value = this.value(0);
    this.take(SPACE);
    if (this.offset < this.text.length) this.expected('the end of the file');
    return value;
  }

  private fail(cause: string, offset = this.offset): never {
    throw new Error(`${positionIn(this.file, this.text, offset)}: ${cause}`);
  }

  private expected(what: string): never {
    const rest = this.text.slice(this.offset, this.offset + 20).split('\n')[0]!;
    const advice = HABITS.find(([start]) => start.test(rest))?.[1] ?? '';
    const found = rest ? `found ${show(rest)}` : 'the file ends';
    this.fail(`Invalid JSON: expected ${what}, but ${found}. ${advice}`.trim());
  }

  private take(token: RegExp): string {
    token.lastIndex = this.offset;
    const found = token.exec(this.text)?.[0] ?? '';
    this.offset += found.length;
    return found;
  }

  private skip(character: string): boolean {
    this.take(SPACE);
    if (this.text[this.offset] !== character) return false;
    this.offset++;
    return true;
  }

  private value(depth: number): unknown {
    if (depth > MOST_DEPTH) this.fail(TOO_DEEP);
    if (this.skip('{')) return this.members('}', depth);
    if (this.skip('[')) return this.members(']', depth);
    if (this.skip('"')) return this.restOfString();
    return JSON.parse(this.take(WORD) || this.expected('a value'));
  }

  private restOfString(): string {
    const start = this.offset - 1;
    do this.take(PLAIN_TEXT);
    while (this.take(ESCAPE));
    const next = this.text[this.offset];
    if (next === '\\') this.fail('Invalid JSON: write a backslash as two, as in "\\\\d".');
    if (next === '\t') this.fail('Invalid JSON: write a tab in a string as \\t.');
    if (next !== '"') this.fail('Invalid JSON: this string is not closed on its line.', start);
    return JSON.parse(this.text.slice(start, ++this.offset));
  }

  private key(): string {
    if (!this.skip('"')) this.expected('a key in double quotes');
    const key = this.restOfString();
    if (!this.skip(':')) this.expected('":"');
    return key;
  }

  private members(end: '}' | ']', depth: number): object {
    const values = new Map<string | number, unknown>();
    const marks = new Map<string | number, Mark>();
    while (!this.skip(end)) {
      if (values.size > 0) {
        if (!this.skip(',')) this.expected(`"," or "${end}"`);
        const comma = this.offset - 1;
        if (this.skip(end)) this.fail(`Invalid JSON: remove the comma before "${end}".`, comma);
      }
      const { offset } = this;
      const key = end === '}' ? this.key() : values.size;
      if (values.has(key)) this.fail(`The key ${show(key)} is given twice. Join the two.`, offset);
      const start = this.offset;
      const value = this.value(depth + 1);
      const digits = typeof value === 'number' ? this.text.slice(start, this.offset) : undefined;
      values.set(key, value);
      marks.set(key, { offset, digits: digits?.trim() });
    }
    const container = end === '}' ? Object.fromEntries(values) : [...values.values()];
    this.marks.set(container, marks);
    return container;
  }
}

export function parseJson(file: string, text: string): Source {
  const reader = new JsonReader(file, text);
  return { name: file, text, value: reader.document(), marks: reader.marks };
}
