import { ANY_REST, parameter, splitPath, staticSegment, type Segment } from './segments.js';

/** The syntax of path-to-regexp 1 and of Vue Router 4: `:id`, `:id(\d+)`, `?`, `*` and `+`. */

export interface ParameterToken {
  name: string;
  regexp: string;
  modifier: string;
}

/** A parameter, or static text. */
export type Token = ParameterToken | string;

const GROUP = String.raw`\(((?:\\.|[^\\()]|\((?:\\.|[^\\()])*\))*)\)`;
const NAMED = String.raw`\\(.)|:(\w+)(?:${GROUP})?([?*+]?)`;
/** path-to-regexp also has groups without a name, and a bare `*`. */
const SYNTAX = {
  named: new RegExp(`${NAMED}|([^])`, 'g'),
  unnamed: new RegExp(`${NAMED}|(?:${GROUP})([?*+]?)|([^])`, 'g'),
};

/** The tokens of each segment. */
export function tokenize(path: string, hasUnnamed: boolean): Token[][] {
  const segments: Token[][] = [[]];
  for (const found of path.matchAll(SYNTAX[hasUnnamed ? 'unnamed' : 'named'])) {
    const [, escaped, name, regexp = '', modifier = '', group, groupModifier = ''] = found;
    const character = found.at(-1);
    const tokens = segments.at(-1)!;
    if (name) tokens.push({ name, regexp, modifier });
    else if (hasUnnamed && group !== undefined)
      tokens.push({ name: 'param', regexp: group, modifier: groupModifier });
    else if (hasUnnamed && character === '*')
      tokens.push({ name: 'rest', regexp: '.*', modifier: '' });
    else if (character === '/') segments.push([]);
    else
      tokens.push(
        (typeof tokens.at(-1) === 'string' ? tokens.pop() : '') + (escaped ?? character!),
      );
  }
  return segments.filter((tokens) => tokens.length > 0);
}

function compile(source: string): RegExp | undefined {
  try {
    return new RegExp(`^(?:${source})$`, 'i');
  } catch {
    return undefined;
  }
}

const sourceOf = (token: Token): string =>
  typeof token === 'string'
    ? token.replace(/\W/g, '\\$&')
    : `(?:${token.regexp || '[^/]+'})${token.modifier}`;

/** The words of a regular expression that is a plain choice, such as `new|edit`. */
function wordsOf(regexp: string): string[] | undefined {
  const words = regexp.replace(/^\((?:\?:)?([^()]*)\)$/, '$1').split('|');
  return words.every((word) => /^(?:[\p{L}\d_%@~/-]|\\[.\-/])+$/u.test(word))
    ? words.map((word) => word.replaceAll('\\', ''))
    : undefined;
}

/** What one segment's tokens can stand for. Any constraint but a choice widens to a parameter. */
export function choicesOf(tokens: Token[]): Segment[][] {
  const parameters = tokens.filter((token) => typeof token !== 'string');
  const [first] = parameters;
  if (!first) return [[staticSegment(tokens.join(''))]];

  const [prefix = '', suffix = ''] = [tokens[0], tokens.at(-1)].map((token) =>
    typeof token === 'string' ? token : '',
  );
  const fixed = (text: string): Segment[] => splitPath(prefix + text + suffix).map(staticSegment);
  const whole = compile(tokens.map(sourceOf).join(''));
  const mayBeEmpty = parameters.every(({ modifier }) => modifier === '?' || modifier === '*');
  const orEmpty = (choices: Segment[][]): Segment[][] =>
    mayBeEmpty ? [...choices, fixed('')] : choices;

  const isRest = ({ regexp, modifier }: ParameterToken): boolean =>
    modifier === '*' || modifier === '+' || Boolean(regexp && compile(regexp)?.test('a/b'));
  if (parameters.some(isRest)) {
    // Our wildcard also takes a bare slash, which this may not.
    if (!prefix && !mayBeEmpty && !whole?.test('')) return [[parameter(first.name), ANY_REST]];
    if (!prefix) return [[{ kind: 'rest', isOptional: mayBeEmpty }]];
    return [
      [staticSegment(prefix), ANY_REST],
      [parameter(first.name, prefix), ANY_REST],
    ];
  }
  const words = parameters.length === 1 ? wordsOf(first.regexp) : undefined;
  if (words) return orEmpty(words.map(fixed));

  const segment = parameter(first.name, prefix, suffix);
  if (parameters.length > 1 || first.regexp) segment.accepts = (text) => whole?.test(text);
  segment.isOptional = mayBeEmpty && !prefix && !suffix;
  return orEmpty([[segment]]);
}
