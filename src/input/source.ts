import { closest, distance } from 'fastest-levenshtein';

/** The keys that lead to a value. */
export type Path = (string | number)[];

/** Where a value stands in a file's text. */
export interface Mark {
  offset: number;
  /** A number as it is written: 1.10 is not version 1.1. */
  digits?: string;
}

/** Data that a user wrote, in a file or as an object. */
export interface Source {
  /** The file's path, or the name of the option. */
  name: string;
  value: unknown;
  /** The file's text. */
  text?: string;
  /** For each object and array of a file, the marks of its members. */
  marks?: WeakMap<object, Map<string | number, Mark>>;
}

/** Throws an error that says where the value at a path stands and what is wrong with it. */
export type Fail = (path: Path, cause: string) => never;

/** How many objects and arrays may stand inside one another. */
export const MOST_DEPTH = 64;
export const TOO_DEEP = `The data is nested more than ${MOST_DEPTH} levels deep, which is the limit.`;

/** Whether a value is a plain object, of this realm or another. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  /^\[object (Object|Module)\]$/.test(Object.prototype.toString.call(value));

/** A value as an error message names it. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > 200 ? `${value.slice(0, 200)}…` : value);
  }
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'an object' : String(value);
}

export const reasonOf = (thrown: unknown): string => String(Object(thrown).message ?? thrown);

/** A sentence that offers the name that was probably meant, or else the known ones. */
export function suggestion(name: string, known: string[]): string {
  if (known.length === 0) return 'None is declared.';
  const nearest = closest(name.toLowerCase(), known);
  if (distance(name.toLowerCase(), nearest.toLowerCase()) <= Math.min(2, name.length / 2)) {
    return `Did you mean ${show(nearest)}?`;
  }
  return `Use one of: ${known.slice(0, 20).join(', ')}${known.length > 20 ? ', …' : '.'}`;
}

/** `file:line:column`, which editors and terminals open. */
export function positionIn(file: string, text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `${file}:${lines.length}:${lines.at(-1)!.length + 1}`;
}

/** The mark of the value at a path, or of the nearest one around it. */
export function markOf({ value, marks }: Source, path: Path): Mark | undefined {
  let mark: Mark | undefined;
  for (const key of path) {
    mark = marks?.get(Object(value))?.get(key) ?? mark;
    value = Object(value)[key];
  }
  return mark;
}

function pathText(path: Path): string {
  const step = (key: string | number): string =>
    /^[a-z_$][\w$]*$/i.test(String(key)) ? `.${key}` : `[${show(key)}]`;
  return path.slice(0, 12).map(step).join('').replace(/^\./, '');
}

/** Gives the function that reports faults in a source. */
export function failIn(source: Source): Fail {
  return (path, cause) => {
    const mark = markOf(source, path);
    const place = mark ? positionIn(source.name, source.text!, mark.offset) : source.name;
    throw new Error(`${place}${path.length > 0 ? `, at ${pathText(path)}` : ''}: ${cause}`);
  };
}
