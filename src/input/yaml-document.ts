import type * as Yaml from 'yaml';
import type { Reserve } from './memory.js';
import { MOST_DEPTH, TOO_DEEP } from './source.js';

export type FailAt = (offset: number, cause: string) => never;
export type Node = Yaml.ParsedNode | null;

export const QUOTE_VARIABLE = `Put a value that starts with "{{" in quotes, as in '{{cdn}}/app.css'.`;

/** Lines of a declaration that YAML reads as something else, with the fix. */
const HABITS: [line: RegExp, advice: string][] = [
  [/[^\S \t]/, 'Replace the special space on this line with a plain one.'],
  [/(^\s*-|:|[[,])\s*\{\{/, QUOTE_VARIABLE],
  [/"[^"]*\\[^"]*"/, 'Put text with a backslash in single quotes.'],
];

/** About how many bytes of heap the library takes for each token, and for what some start. */
const TOKEN_BYTES = 70;
const LINE_BYTES = 120;
const NODE_BYTES: Record<string, number> = {
  scalar: 130,
  'single-quoted-scalar': 200,
  'double-quoted-scalar': 200,
  alias: 200,
  comma: 500,
  'seq-item-ind': 500,
  'map-value-ind': 500,
  'explicit-key-ind': 900,
  'flow-seq-start': 700,
  'flow-map-start': 900,
  'doc-start': 1400,
  'doc-end': 1400,
};

/** How many tokens are parsed before the memory for all is counted. */
const FIRST_TOKENS = 1000;

/** Counting takes a fraction of the time of parsing, so a file that is too large is refused soon. */
function reserveTokens(yaml: typeof Yaml, text: string, reserve: Reserve): void {
  for (const lexeme of new yaml.Lexer().lex(text)) {
    reserve(TOKEN_BYTES + (NODE_BYTES[yaml.CST.tokenType(lexeme) ?? ''] ?? 0));
  }
}

function tokensOf(
  yaml: typeof Yaml,
  text: string,
  reserve: Reserve,
  fail: FailAt,
): Yaml.CST.Token[] {
  // The parser is driven token by token, to stop at once on a file that is nothing but nesting.
  const parser = new yaml.Parser();
  const tokens: Yaml.CST.Token[] = [];
  let count = 0;
  for (const lexeme of new yaml.Lexer().lex(text)) {
    if (++count === FIRST_TOKENS) reserveTokens(yaml, text, reserve);
    if (lexeme.length > 1 && lexeme.includes('\n')) reserve(lexeme.split('\n').length * LINE_BYTES);
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > MOST_DEPTH + 2) fail(parser.offset, TOO_DEEP);
    if (tokens.at(-1)?.type === 'error') break;
  }
  return [...tokens, ...parser.end()];
}

function createComposer(yaml: typeof Yaml): Yaml.Composer {
  // The library's check for repeated keys takes quadratic time, so `toData` makes its own.
  const composer = new yaml.Composer({ uniqueKeys: false });
  // It also makes an Error for each fault, of which a file can have millions. One is reported.
  const report = composer['onError'];
  let faults = 0;
  composer['onError'] = (...fault: unknown[]) => faults++ < 100 && report(...fault);
  return composer;
}

/** The one document in a YAML text, as the library's nodes. */
export function parseDocument(
  yaml: typeof Yaml,
  text: string,
  reserve: Reserve,
  fail: FailAt,
): Node {
  const tokens = tokensOf(yaml, text, reserve, fail);
  const documents = [...createComposer(yaml).compose(tokens, true, text.length)];
  const problem = documents.flatMap(({ errors, warnings }) => [...errors, ...warnings])[0];
  if (problem) {
    // The parser notices a bare `*` only at some later line.
    const star = text.search(/\*(?<=^ *\*) *:\s/m);
    if (star !== -1) fail(star, `To YAML, * starts an alias. Put the key in quotes: '*'.`);
    const [offset] = problem.pos;
    const line = text.slice(text.lastIndexOf('\n', offset - 1) + 1).split('\n', 1)[0]!;
    const advice = HABITS.find(([habit]) => habit.test(line.slice(0, 1000)))?.[1] ?? '';
    fail(offset, `Invalid YAML: ${problem.message.replace(/\.$/, '')}. ${advice}`.trim());
  }
  const [first, second] = documents
    .map(({ contents }) => contents)
    .filter((node) => node && !(yaml.isScalar(node) && node.value === null));
  if (second) fail(second.range[0], 'A second YAML document starts here. Remove the "---".');
  return first ?? null;
}
