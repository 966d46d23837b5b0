import type { Layout } from '../options/types.js';
import { patternDoubt, patternFault } from '../patterns/syntax.js';
import { show, type Problems } from '../problems.js';

/** What one import or entry is mapped to. */
export interface Mapping {
  patterns: string[];
  layouts: Layout[];
}

function isLayout(value: unknown): value is Layout {
  const { layout, folder = '', ...rest } = Object(value) as Record<string, unknown>;
  return typeof layout === 'string' && typeof folder === 'string' && !Object.keys(rest).length;
}

function isUsable(pattern: string, subject: () => string, problems: Problems): boolean {
  const fault = patternFault(pattern);
  const doubt = !fault && patternDoubt(pattern);
  if (fault) problems.error(`The pattern ${show(pattern)} of ${subject()} is invalid: ${fault}.`);
  if (doubt) problems.warn(`Check the pattern ${show(pattern)} of ${subject()}: ${doubt}.`);
  return !fault;
}

/** Reads a user's answer for `subject`. What is wrong in it is reported and left out. */
export function toMapping(answer: unknown, subject: () => string, problems: Problems): Mapping {
  const mapping: Mapping = { patterns: [], layouts: [] };
  for (const value of Array.isArray(answer) ? answer : [answer]) {
    if (!value) continue;
    if (typeof value === 'string') {
      if (isUsable(value, subject, problems)) mapping.patterns.push(value);
    } else if (isLayout(value)) {
      if (isUsable(value.layout || '/', subject, problems)) mapping.layouts.push(value);
    } else {
      problems.error(
        `"routes" gave ${show(value)} for ${subject()}. Give a pattern such as "/users/:id", ` +
          `an array of patterns, { layout: "/prefix" }, or a falsy value to leave it out.`,
      );
    }
  }
  return mapping;
}
