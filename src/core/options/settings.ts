import path from 'node:path';
import type { Bundler, Options, Settings } from './types.js';
import { show } from '../problems.js';
import { validateOptions, type Schema } from './validate.js';

const FUNCTION: Schema = { instanceof: 'Function' };
const STRING: Schema = { type: 'string' };
const BOOLEAN: Schema = { type: 'boolean' };
const OBJECT: Schema = { type: 'object' };
const SIZES: Schema[] = [STRING, { type: 'number' }];

const SCHEMA: Schema = {
  type: 'object',
  additionalProperties: false,
  properties: {
    routes: {
      description: "Maps each import() to a route pattern: routes: { './pages/Home': '/' }.",
      anyOf: [FUNCTION, OBJECT],
    },
    router: {
      description: "Reads the routes from the app's router: true, or { files, base, hash }.",
      anyOf: [
        BOOLEAN,
        {
          type: 'object',
          additionalProperties: false,
          properties: {
            files: { anyOf: [STRING, { type: 'array', items: STRING }] },
            base: STRING,
            hash: BOOLEAN,
          },
        },
      ],
    },
    entries: {
      description: "The patterns that each entry serves: { admin: '/admin/*', worker: false }.",
      type: 'object',
      additionalProperties: {
        anyOf: [STRING, { type: 'array', items: STRING }, { enum: [false] }],
      },
    },
    assets: {
      description: 'Gives each file its type, or a falsy value to leave it out.',
      anyOf: [FUNCTION, OBJECT],
    },
    format: { description: 'Rewrites the list of each pattern.', ...FUNCTION },
    headers: {
      description: 'true for Link headers, or (assets, pattern, filemap) => headers.',
      anyOf: [BOOLEAN, FUNCTION],
    },
    preload: {
      description:
        'Which fonts and images get hints: true, false, a RegExp or (asset, pattern) => boolean.',
      anyOf: [BOOLEAN, { instanceof: 'RegExp' }, FUNCTION],
    },
    merge: BOOLEAN,
    sort: BOOLEAN,
    filename: {
      description: "The manifest's name in the output folder, or false for no file.",
      anyOf: [STRING, { enum: [false, null] }],
    },
    minify: BOOLEAN,
    inline: BOOLEAN,
    publicPath: { description: "The prefix of each href, such as '/static/'.", ...STRING },
    html: {
      anyOf: [
        BOOLEAN,
        {
          type: 'object',
          additionalProperties: false,
          properties: { base: STRING, hash: BOOLEAN, nonce: STRING },
        },
      ],
    },
    budgets: {
      description: "Size limits by pattern: { '*': '170 kB', '/admin/*': { warn: '250 kB' } }.",
      type: 'object',
      additionalProperties: {
        anyOf: [
          ...SIZES,
          {
            type: 'object',
            additionalProperties: false,
            properties: { warn: { anyOf: SIZES }, error: { anyOf: SIZES } },
          },
        ],
      },
    },
  },
};

function refuse(option: string, value: unknown, fix: string): never {
  throw new Error(`route-manifest-plugin: options.${option} is ${show(value)}. ${fix}`);
}

function outputName(filename: string): string {
  const name = path.posix.normalize(filename.replaceAll('\\', '/'));
  if (path.win32.isAbsolute(name) || /(^|\/)\.{0,2}$/.test(name)) {
    const fix = 'Give a file\'s name relative to the output folder, such as "route-manifest.json".';
    refuse('filename', filename, fix);
  }
  if (/\[(name|\w*hash)(:\d+)?\]/.test(name)) {
    refuse('filename', filename, 'Placeholders are not filled in. Give a fixed name.');
  }
  return name;
}

/** To a schema these are objects, but they have no keys, so they would silently say nothing. */
function checkTables(options: Options<unknown>): void {
  for (const option of ['routes', 'entries', 'assets', 'budgets'] as const) {
    const value = options[option];
    if (/Map|Set|RegExp|Promise/.test(Object.prototype.toString.call(value))) {
      refuse(option, value, 'Give a plain object, such as Object.fromEntries() makes.');
    }
  }
}

/** Checks a user's options, throwing if they are invalid, and fills in the defaults. */
export function toSettings<Context>(
  given: Options<Context> | undefined,
  bundler: Bundler,
): Settings {
  const options = (given ?? {}) as Options<unknown>;
  validateOptions(SCHEMA, options, 'route-manifest-plugin');
  checkTables(options);
  const { filename = bundler === 'webpack' ? 'manifest.json' : 'rmanifest.json', html } = options;
  const { router = !options.routes, ...rest } = options;
  if (!router && !options.routes) {
    refuse('router', router, 'Nothing then says what the routes are. Give "routes", or remove it.');
  }
  return {
    ...rest,
    routes: options.routes ?? {},
    ...(router && { router: router === true ? {} : router }),
    bundler,
    filename: filename ? outputName(filename) : false,
    hasOwnFilename: options.filename !== undefined,
    // webpack's word for a path that the run time finds is no prefix.
    publicPath: options.publicPath === 'auto' ? undefined : options.publicPath,
    sort: options.sort ?? true,
    inline: options.inline ?? true,
    html: html === true ? {} : (html ?? false),
  };
}
