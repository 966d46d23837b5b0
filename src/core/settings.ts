import path from 'node:path';
import type { Bundler, Options, Settings } from './options.js';
import { show } from './problems.js';
import { validateOptions, type Schema } from './validate.js';

const FUNCTION: Schema = { instanceof: 'Function' };
const STRING: Schema = { type: 'string' };
const BOOLEAN: Schema = { type: 'boolean' };
const OBJECT: Schema = { type: 'object' };
const SIZES: Schema[] = [STRING, { type: 'number' }];

const SCHEMA: Schema = {
  type: 'object',
  additionalProperties: false,
  required: ['routes'],
  properties: {
    routes: {
      description: "Maps each import() to a route pattern: routes: { './pages/Home': '/' }.",
      anyOf: [FUNCTION, OBJECT],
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

function outputName(filename: string): string {
  const name = path.posix.normalize(filename.replaceAll('\\', '/'));
  if (path.win32.isAbsolute(name) || /(^\.|\/)$/.test(name)) {
    throw new Error(
      `route-manifest-plugin: options.filename is ${show(filename)}. Give a file's name relative ` +
        `to the output folder, such as "route-manifest.json".`,
    );
  }
  return name;
}

/** Checks a user's options, throwing if they are invalid, and fills in the defaults. */
export function toSettings<Context>(given: Options<Context>, bundler: Bundler): Settings {
  const options = (given ?? {}) as Options<unknown>;
  validateOptions(SCHEMA, options, 'route-manifest-plugin');
  const { filename = bundler === 'webpack' ? 'manifest.json' : 'rmanifest.json', html } = options;
  return {
    ...options,
    bundler,
    filename: filename ? outputName(filename) : false,
    sort: options.sort ?? true,
    inline: options.inline ?? true,
    html: html === true ? {} : (html ?? false),
  };
}
