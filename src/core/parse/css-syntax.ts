// @csstools/css-tokenizer follows CSS Syntax 3 to the letter and is 80 kB with no dependency.
// The tokenizer of css-tree is quicker but installs over 2 MB, and postcss-value-parser resolves no
// escapes. Version 3 is the last that ships CommonJS, which test runners such as jest need.
import type * as Css from '@csstools/css-tokenizer' with { 'resolution-mode': 'import' };

/** A token, with what stands between it and its closing bracket if it opens one. */
export interface CssValue {
  /** Its name in CSS Syntax, such as `ident`, `function` or `{`. */
  type: string;
  /** Its text as written. */
  text: string;
  /** Its name or content with escapes resolved. Names are in lower case. */
  value: string;
  children?: CssValue[];
}

const CLOSERS: Record<string, string> = {
  function: ')',
  '(': ')',
  '[': ']',
  '{': '}',
};

const IGNORED = new Set(['whitespace', 'comment', 'CDO', 'CDC']);

function toValue([tokenType, text, , , data]: Css.CSSToken): CssValue {
  const type = tokenType.replace('-token', '');
  const value = data && 'value' in data ? String(data.value) : '';
  const isContent = type === 'string' || type === 'url';
  return { type, text, value: isContent ? value : value.toLowerCase() };
}

/** The tokens of a stylesheet, nested by their brackets. */
export function readValues(css: string): CssValue[] {
  // The package has types only for `import`.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { tokenizer } = require('@csstools/css-tokenizer') as typeof Css;
  const tokens = tokenizer({ css: css.replace(/^\uFEFF/, '') });
  const sheet: CssValue[] = [];
  const open: CssValue[] = [];
  while (!tokens.endOfFile()) {
    const value = toValue(tokens.nextToken());
    if (IGNORED.has(value.type)) continue;
    const parent = open.at(-1);
    if (parent && value.type === CLOSERS[parent.type]) {
      open.pop();
      continue;
    }
    (parent?.children ?? sheet).push(value);
    if (CLOSERS[value.type]) open.push(Object.assign(value, { children: [] }));
  }
  return sheet;
}

/** Splits a block into its declarations and rules. A rule ends with its own block. */
export function statementsIn(values: CssValue[]): CssValue[][] {
  const statements: CssValue[][] = [[]];
  for (const value of values) {
    const current = statements.at(-1)!;
    if (value.type !== 'semicolon') current.push(value);
    const endsRule = value.type === '{' && !isCustomProperty(current);
    if (value.type === 'semicolon' || endsRule) statements.push([]);
  }
  return statements.filter((statement) => statement.length > 0);
}

export const isDeclaration = ([name, colon]: CssValue[]): boolean =>
  name?.type === 'ident' && colon?.type === 'colon';

export const isCustomProperty = (statement: CssValue[]): boolean =>
  isDeclaration(statement) && statement[0]!.value.startsWith('--');
