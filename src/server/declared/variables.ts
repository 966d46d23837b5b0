import {
  isRecord,
  MOST_DEPTH,
  reasonOf,
  show,
  suggestion,
  textAt,
  type Fail,
  type Path,
  type Source,
} from '../../input/source.js';
import { MEGABYTE } from '../../input/memory.js';
import type { Declarations, Variables } from './types.js';

/** Replaces each `{{…}}` in the text that stands at a path. */
export type Expand = (text: string, path: Path, fail: Fail) => string;

const NAME = String.raw`[\p{L}_$][\p{L}\p{M}\d_$.-]*`;
const WORD = RegExp(String.raw`${NAME}|"[^"]*"|'[^']*'|\d+`, 'gu');
/** Other text in double braces, as scripts and styles may have it, is left alone. */
const EXPRESSION = RegExp(
  String.raw`\\\{\{|\{\{\s*(${NAME}(?:\s+(?:${WORD.source}))*)\s*\}\}`,
  'gu',
);

/** Variables that use one another can stand for gigabytes, as YAML's aliases can. */
const MOST_INSERTED = 16 * MEGABYTE;
const TOO_MUCH = `Variables stand for more than the limit of ${MOST_INSERTED / MEGABYTE} MB.`;

const BUILT_IN: NonNullable<Declarations['helpers']> = {
  uppercase: (text) => text.toUpperCase(),
  lowercase: (text) => text.toLowerCase(),
};

function pathsIn(vars: Variables, path: Path): Path[] {
  return Object.entries(vars).flatMap(([key, value]) => {
    if (isRecord(value)) return pathsIn(value, [...path, key]);
    return value === undefined ? [] : [[...path, key]];
  });
}

/**
 * Works out every variable, and gives a function that makes an `Expand`. Each of those has its own
 * allowance of inserted text.
 */
export function compileVariables(
  source: Source,
  declarations: Declarations,
  fail: Fail,
): () => Expand {
  const { vars, version } = declarations;
  const helpers = new Map(Object.entries({ ...BUILT_IN, ...declarations.helpers }));
  const declared = new Map<string, Path>();
  if (version !== undefined) declared.set('version', ['version']);
  let named = 0;
  for (const path of pathsIn(vars ?? {}, ['vars'])) {
    const name = path.slice(1).join('.');
    // The name of a group is repeated in that of each variable in it.
    if ((named += name.length) > MOST_INSERTED) fail(path, TOO_MUCH);
    declared.set(name, path);
  }

  const values = new Map<string, string>();
  const open: string[] = [];
  const expandVariable = createExpand();

  function valueOf(name: string, refuse: (cause: string) => never): string {
    if (values.has(name)) return values.get(name)!;
    if (!declared.has(name)) {
      refuse(
        `Unknown variable ${show(name)}. ${suggestion(name, [...declared.keys()])} ` +
          `Add it to "vars", or write \\{{ to keep the braces.`,
      );
    }
    if (open.includes(name)) {
      refuse(`Variables form a cycle: ${[...open.slice(open.indexOf(name)), name].join(' → ')}.`);
    }
    if (open.push(name) > MOST_DEPTH)
      refuse(`Variables use one another more than ${MOST_DEPTH} deep.`);
    const path = declared.get(name)!;
    values.set(name, expandVariable(textAt(source, path), path, fail));
    open.pop();
    return values.get(name)!;
  }

  function evaluate(expression: string, refuse: (cause: string) => never): string {
    const [name, ...words] = expression.match(WORD)!;
    if (words.length === 0 && (declared.has(name) || !helpers.has(name)))
      return valueOf(name, refuse);
    const helper = helpers.get(name);
    if (!helper) refuse(`Unknown helper ${show(name)}. ${suggestion(name, [...helpers.keys()])}`);
    const args = words.map((word) =>
      /^["'\d]/.test(word) ? word.replace(/^["']|["']$/g, '') : valueOf(word, refuse),
    );
    let result: unknown;
    try {
      result = helper(...args);
    } catch (thrown) {
      refuse(`The helper ${show(name)} failed: ${reasonOf(thrown)}`);
    }
    if (typeof result === 'string' || typeof result === 'number') return String(result);
    refuse(`The helper ${show(name)} must return text, but gave ${show(result)}.`);
  }

  function createExpand(): Expand {
    let inserted = 0;
    return (text, path, failHere) =>
      text.replace(EXPRESSION, (_, expression?: string) => {
        const value = expression ? evaluate(expression, (cause) => failHere(path, cause)) : '{{';
        inserted += value.length;
        if (inserted > MOST_INSERTED) failHere(path, TOO_MUCH);
        return value;
      });
  }

  for (const [name, path] of declared) valueOf(name, (cause) => fail(path, cause));
  return createExpand;
}
