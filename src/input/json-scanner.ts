import { InputError, positionIn } from './error.js';
import { memoryFor, type Reserve } from './memory.js';
import { MOST_DEPTH, show, TOO_DEEP, type Path } from './source.js';

/**
 * Called before each member of an object or array is read. `path` is reused, `offset` is where the
 * member starts, and `digits` is the text of its value if that is a number.
 */
export type Visit = (path: Readonly<Path>, offset: number, digits: string | undefined) => void;

const SPACE = /[ \t\r\n]*/y;
/** What editors and tsconfig.json allow between tokens, and `JSON.parse` does not. */
const COMMENT_OR_SPECIAL_SPACE = /\/\/[^\r\n]*|\/\*[^]*?\*\/|\s+/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const KEYWORD = /true|false|null/y;
const PLAIN_TEXT = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** What people carry over from other formats and programs, with the fix. */
const HABITS: [start: RegExp, advice: string][] = [
  [/^#/, 'Start a comment with //.'],
  [/^\/\*/, 'Close this comment with */.'],
  [/^['‘’“”]/, 'JSON takes straight double quotes only.'],
  [/^> /, `The file starts with npm's banner. Save it again with "npm run --silent".`],
  [/^<{7}/, 'Resolve this merge conflict.'],
];

/** About how many bytes of heap each part takes once `JSON.parse` has read it. */
const BYTES = { container: 48, member: 8, string: 20, key: 160, gap: 96 };

/** Checks JSON and keeps none of its values, so that a file of any size can be checked. */
class JsonScanner {
  /** The parts of the text that strict JSON does not allow, in order. */
  private readonly gaps: [start: number, end: number][] = [];
  private readonly path: Path = [];
  private readonly recent = new Set<string>();
  private readonly reserve: Reserve;
  private offset = 0;

  constructor(
    private readonly file: string,
    private readonly text: string,
    private readonly visit?: Visit,
  ) {
    this.reserve = memoryFor(file);
  }

  document(): string {
    const { text, gaps } = this;
    const textBytes = text.length * (/[^\0-\xff]/.test(text) ? 2 : 1);
    this.reserve(textBytes);
    this.value();
    this.skipSpace();
    if (this.offset < text.length) this.expected('the end of the file');
    if (gaps.length === 0) return text;
    this.reserve(textBytes);
    const kept = gaps.map(([start], index) => text.slice(gaps[index - 1]?.[1], start));
    return [...kept, text.slice(gaps.at(-1)![1])].join('');
  }

  private fail(cause: string, offset = this.offset): never {
    throw new InputError(positionIn(this.file, this.text, offset), cause, 'syntax');
  }

  private expected(what: string): never {
    const rest = this.text.slice(this.offset, this.offset + 20).split(/[\r\n]/)[0]!;
    const advice = HABITS.find(([start]) => start.test(rest))?.[1] ?? '';
    const found = rest ? `found ${show(rest)}` : 'the file ends';
    this.fail(`Invalid JSON: expected ${what}, but ${found}. ${advice}`.trim());
  }

  private take(token: RegExp): boolean {
    token.lastIndex = this.offset;
    if (!token.test(this.text)) return false;
    this.offset = token.lastIndex;
    return true;
  }

  private skipSpace(): void {
    const next = this.text.charCodeAt(this.offset);
    // Printable ASCII other than a slash starts a token, as it nearly always does.
    if (next > 0x20 && next < 0x7f && next !== 0x2f) return;
    while (this.take(SPACE)) {
      const start = this.offset;
      if (!this.take(COMMENT_OR_SPECIAL_SPACE)) return;
      this.reserve(BYTES.gap);
      this.gaps.push([start, this.offset]);
    }
  }

  private skip(character: string): boolean {
    this.skipSpace();
    if (this.text[this.offset] !== character) return false;
    this.offset++;
    return true;
  }

  private value(): void {
    if (this.path.length > MOST_DEPTH) this.fail(TOO_DEEP);
    if (this.skip('"')) this.restOfString(BYTES.string);
    else if (this.skip('{')) this.members('}');
    else if (this.skip('[')) this.members(']');
    else if (!this.take(NUMBER) && !this.take(KEYWORD)) this.expected('a value');
  }

  /** V8 keeps one copy of each key and short string, so those that repeat take nothing. */
  private reserveString(start: number, bytes: number): void {
    const { recent, offset } = this;
    if (offset - start <= (bytes === BYTES.key ? 32 : 12)) {
      const text = this.text.slice(start, offset);
      if (recent.has(text)) return;
      if (recent.size > 1000) recent.clear();
      recent.add(text);
    }
    this.reserve(bytes + offset - start);
  }

  private restOfString(bytes: number): void {
    const start = this.offset - 1;
    do this.take(PLAIN_TEXT);
    while (this.text[this.offset] === '\\' && this.take(ESCAPE));
    const next = this.text[this.offset++];
    if (next === '"') return this.reserveString(start, bytes);
    this.offset--;
    if (next === '\\') this.fail('Invalid JSON: write a backslash as two, as in "\\\\d".');
    if (next === '\t') this.fail('Invalid JSON: write a tab in a string as \\t.');
    const end = next === undefined ? 'before the file ends' : 'on its line';
    this.fail(`Invalid JSON: this string is not closed ${end}.`, start);
  }

  private key(): string {
    const start = this.offset;
    if (!this.skip('"')) this.expected('a key in double quotes');
    this.restOfString(BYTES.key);
    const key = this.visit ? JSON.parse(this.text.slice(start, this.offset)) : '';
    if (!this.skip(':')) this.expected('":"');
    return key;
  }

  /** Reads a comma, and tells whether the closing bracket follows it. */
  private endsAfterComma(end: string): boolean {
    if (!this.skip(',')) this.expected(`"," or "${end}"`);
    const { offset } = this;
    const index = this.gaps.length;
    if (!this.skip(end)) return false;
    this.reserve(BYTES.gap);
    this.gaps.splice(index, 0, [offset - 1, offset]);
    return true;
  }

  private members(end: '}' | ']'): void {
    this.reserve(BYTES.container);
    for (let index = 0; !this.skip(end); index++) {
      if (index > 0 && this.endsAfterComma(end)) return;
      const { offset } = this;
      this.reserve(BYTES.member);
      this.path.push(end === '}' ? this.key() : index);
      this.skipSpace();
      NUMBER.lastIndex = this.offset;
      this.visit?.(this.path, offset, NUMBER.exec(this.text)?.[0]);
      this.value();
      this.path.pop();
    }
  }
}

/**
 * Gives the text as strict JSON: without comments, special spaces and trailing commas. Throws, with
 * the position, at any other fault, and if the data would not fit in memory.
 */
export const scanJson = (file: string, text: string, visit?: Visit): string =>
  new JsonScanner(file, text, visit).document();
