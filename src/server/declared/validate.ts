import {
  isRecord,
  MOST_DEPTH,
  show,
  suggestion,
  TOO_DEEP,
  type Fail,
  type Path,
} from '../../input/source.js';
import published from './schema.json';
import type { Declarations, DeclaredAsset } from './types.js';

/** The part of JSON Schema that the published one is written in. */
interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  anyOf?: Schema[];
  items?: Schema;
  required?: string[];
  properties?: Record<string, Schema>;
  additionalProperties?: boolean | Schema;
}

const DEFINITIONS: Record<string, Schema> = published.definitions;

/** A file cannot hold code, so the published schema has none. */
const WITH_CODE: Schema = {
  ...published,
  properties: {
    ...published.properties,
    templates: { type: 'object', additionalProperties: { type: ['string', 'regexp', 'function'] } },
    helpers: { type: 'object', additionalProperties: { type: 'function' } },
    transform: { type: ['function', 'array'], items: { type: 'function' } },
  },
};

const KIND_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  boolean: 'true or false',
  object: 'an object',
  array: 'a list',
  regexp: 'a RegExp',
  function: 'a function',
};

function kindOf(value: unknown): string {
  if (isRecord(value)) return 'object';
  if (typeof value === 'number' && !Number.isFinite(value)) return 'infinite';
  return Object.prototype.toString.call(value).slice(8, -1).toLowerCase();
}

/** The schemas of which a value must fit one. */
function choicesOf(schema: Schema): Schema[] {
  if (schema.$ref) return choicesOf(DEFINITIONS[schema.$ref.split('/').at(-1)!]!);
  return schema.anyOf?.flatMap(choicesOf) ?? [schema];
}

const fitsKind = (value: unknown, schema: Schema): boolean =>
  schema.enum?.includes(value) ?? [schema.type].flat().includes(kindOf(value));

const namesOf = (schema: Schema): string[] =>
  schema.enum?.map(show) ?? [schema.type!].flat().flatMap((kind) => KIND_NAMES[kind] ?? []);

function checkObject(
  object: Record<string, unknown>,
  schema: Schema,
  path: Path,
  fail: Fail,
): void {
  const { properties = {}, additionalProperties = true, required = [] } = schema;
  for (const [key, value] of Object.entries(object)) {
    const rule = Object.hasOwn(properties, key) ? properties[key]! : additionalProperties;
    if (rule === false) {
      const advice = key.startsWith('/')
        ? 'Each route stands directly under "routes", with its whole path.'
        : suggestion(key, Object.keys(properties));
      fail([...path, key], `Unknown key ${show(key)}. ${advice}`);
    }
    if (rule !== true && value !== undefined) check(value, rule, [...path, key], fail);
  }
  const missing = required.find((key) => object[key] === undefined);
  if (missing) fail(path, `"${missing}" is missing.`);
}

function check(value: unknown, schema: Schema, path: Path, fail: Fail): void {
  const choices = choicesOf(schema);
  const choice = choices.find((candidate) => fitsKind(value, candidate));
  if (!choice) {
    const expected = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
      choices.flatMap(namesOf),
    );
    fail(path, `This must be ${expected}, but is ${value === null ? 'empty' : show(value)}.`);
  }
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) check(item, choice.items!, [...path, index], fail);
  } else if (isRecord(value)) {
    checkObject(value, choice, path, fail);
  }
}

/** Aliases can nest deeper than a file's text does, and an object can hold itself. */
function checkDepth(value: unknown, path: Path, fail: Fail): void {
  if (path.length > MOST_DEPTH) fail(path, TOO_DEEP);
  if (!Array.isArray(value) && !isRecord(value)) return;
  const members = Array.isArray(value) ? value.entries() : Object.entries(value);
  for (const [key, member] of members) checkDepth(member, [...path, key], fail);
}

/** Throws unless the value has the shape that the schema gives. */
export function checkDeclarations(
  value: unknown,
  isFile: boolean,
  fail: Fail,
): asserts value is Declarations {
  checkDepth(value, [], fail);
  const code = ['helpers', 'transform'].find((key) => isFile && key in Object(value));
  if (code)
    fail([code], `A file cannot hold functions. Give "declare" an object to use "${code}".`);
  check(value, isFile ? published : WITH_CODE, [], fail);
}

export function checkAsset(value: unknown, fail: Fail): asserts value is string | DeclaredAsset {
  check(value, DEFINITIONS.asset!, [], fail);
}
