import { closest, distance } from 'fastest-levenshtein';
import { validate } from 'schema-utils';

/** The part of JSON Schema that our options are written in. */
export interface Schema {
  description?: string;
  type?: 'string' | 'number' | 'boolean' | 'object' | 'array';
  instanceof?: 'Function' | 'RegExp';
  enum?: (string | number | boolean | null)[];
  anyOf?: Schema[];
  items?: Schema;
  required?: string[];
  properties?: Record<string, Schema>;
  additionalProperties?: false | Schema;
}

function fits(value: unknown, schema: Schema): boolean {
  if (schema.anyOf) return schema.anyOf.some((choice) => fits(value, choice));
  if (schema.enum) return schema.enum.some((choice) => choice === value);
  if (schema.instanceof === 'Function') return typeof value === 'function';
  // `instanceof` fails for a RegExp of another realm, such as a test runner's.
  if (schema.instanceof) return Object.prototype.toString.call(value) === '[object RegExp]';
  if (Array.isArray(value)) {
    const { type = 'array', items = {} } = schema;
    return type === 'array' && value.every((item) => fits(item, items));
  }
  if (schema.type && (typeof value !== schema.type || value === null)) return false;
  if (schema.type !== 'object') return true;

  const { required = [], properties = {}, additionalProperties = {} } = schema;
  const object = value as Record<string, unknown>;
  return (
    required.every((key) => object[key] !== undefined) &&
    Object.entries(object).every(([key, item]) =>
      Object.hasOwn(properties, key)
        ? item === undefined || fits(item, properties[key]!)
        : additionalProperties && fits(item, additionalProperties),
    )
  );
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Suggests a name for each unknown key, also in the objects that options take. */
function spellingAdvice(value: unknown, schema: Schema): string[] {
  if (!isRecord(value)) return [];
  if (schema.anyOf) return schema.anyOf.flatMap((choice) => spellingAdvice(value, choice));
  const { properties = {}, additionalProperties = {} } = schema;
  return Object.entries(value).flatMap(([key, item]) => {
    const inner = Object.hasOwn(properties, key) ? properties[key]! : additionalProperties;
    if (inner) return schema.type === 'object' ? spellingAdvice(item, inner) : [];
    const nearest = closest(key, Object.keys(properties)) ?? '';
    return distance(key, nearest) <= 2 ? `\nDid you mean "${nearest}" in place of "${key}"?` : [];
  });
}

/**
 * Throws schema-utils' message if the options do not fit the schema. Options that fit never reach
 * schema-utils, which takes longer to start than the plugin takes for a thousand routes.
 */
export function validateOptions(schema: Schema, options: object, name: string): void {
  if (fits(options, schema)) return;
  // schema-utils would take an array for several sets of options, and pass it.
  if (Array.isArray(options)) throw new Error(`${name}: the options are an array. Give an object.`);
  try {
    validate(schema as Parameters<typeof validate>[0], options, { name, baseDataPath: 'options' });
  } catch (error) {
    (error as Error).message += spellingAdvice(options, schema).join('');
    throw error;
  }
}
