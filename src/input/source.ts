import { closest, distance } from 'fastest-levenshtein';
import { InputError, positionIn } from './error.js';

/** The keys that lead to a value. */
export type Path = (string | number)[];

/** Data that a user wrote, in a file or as an object. */
export interface Source {
  /** The file's path, or the name of the option. */
  name: string;
  value: unknown;
  /** The file's text. */
  text?: string;
  /** Where in the text the value at a path stands, or else the nearest one around it. */
  offsetOf?(path: Path): number | undefined;
  /** For each object of a file, its numbers as they are written: 1.10 is not version 1.1. */
  digits?: WeakMap<object, Map<string, string>>;
}

/** Throws an error that says where the value at a path stands and what is wrong with it. */
export type Fail = (path: Path, cause: string) => never;

/** How many objects and arrays may stand inside one another. */
export const MOST_DEPTH = 64;
export const TOO_DEEP = `The data is nested more than ${MOST_DEPTH} levels deep, which is the limit.`;

export const givenTwice = (key: string): string =>
  `The key ${show(key)} is given twice. Join the two.`;

/** Whether a value is a plain object, of this realm or another. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  /^\[object (Object|Module)\]$/.test(Object.prototype.toString.call(value));

const LONGEST_SHOWN = 200;

const shortened = (text: string): string =>
  text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;

/** A value as an error message names it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shortened(value));
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'an object' : String(value);
}

export const reasonOf = (thrown: unknown): string => String(Object(thrown).message ?? thrown);

/** A sentence that offers the name that was probably meant, or else the known ones. */
export function suggestion(name: string, known: string[]): string {
  if (known.length === 0) return 'None is declared.';
  // The time to compare two names is the product of their lengths.
  const start = name.slice(0, LONGEST_SHOWN).toLowerCase();
  const nearest = closest(start, known);
  if (distance(start, nearest.toLowerCase()) <= Math.min(2, name.length / 2)) {
    return `Did you mean ${show(nearest)}?`;
  }
  return `Use one of: ${known.slice(0, 20).map(shortened).join(', ')}${known.length > 20 ? ', …' : '.'}`;
}

/** The value at a path as its file spells it. */
export function textAt({ value, digits }: Source, path: Path): string {
  const holder = path.slice(0, -1).reduce((outer, key) => outer[key], Object(value));
  const key = String(path.at(-1));
  return digits?.get(holder)?.get(key) ?? String(holder[key]);
}

function pathText(path: Path): string {
  const step = (key: string | number): string =>
    /^[a-z_$][\w$]*$/i.test(String(key)) ? `.${key}` : `[${show(key)}]`;
  return path.slice(0, 12).map(step).join('').replace(/^\./, '');
}

/** Gives the function that reports faults in a source. */
export function failIn(source: Source): Fail {
  return (path, cause) => {
    const offset = source.offsetOf?.(path);
    const where =
      offset === undefined ? source.name : positionIn(source.name, source.text!, offset);
    throw new InputError(path.length > 0 ? `${where}, at ${pathText(path)}` : where, cause);
  };
}
