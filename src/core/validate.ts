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
    return schema.type === 'array' && value.every((item) => fits(item, schema.items ?? {}));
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

function spellingAdvice(options: object, known: string[]): string {
  return Object.keys(options)
    .filter((key) => !known.includes(key))
    .map((key) => [key, closest(key, known)] as const)
    .filter(([key, nearest]) => distance(key, nearest) <= 2)
    .map(([key, nearest]) => `\nDid you mean "${nearest}" in place of "${key}"?`)
    .join('');
}

/**
 * Throws schema-utils' message if the options do not fit the schema. Options that fit never reach
 * schema-utils, which takes longer to start than the plugin takes for a thousand routes.
 */
export function validateOptions(schema: Schema, options: object, name: string): void {
  if (fits(options, schema)) return;
  try {
    validate(schema as Parameters<typeof validate>[0], options, { name, baseDataPath: 'options' });
  } catch (error) {
    (error as Error).message += spellingAdvice(options, Object.keys(schema.properties ?? {}));
    throw error;
  }
}
