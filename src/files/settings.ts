import { show } from '../core/problems.js';
import { validateOptions, type Schema } from '../core/options/validate.js';
import type { Manifest, ManifestPluginOptions } from './types.js';

/** Valid options with their defaults filled in. */
export type Settings = ManifestPluginOptions &
  Required<
    Pick<ManifestPluginOptions, 'assetHookStage' | 'fileName' | 'serialize' | 'transformExtensions'>
  >;

const PLUGIN = 'route-manifest-plugin/files';
const FUNCTION: Schema = { instanceof: 'Function' };
const REGEXP: Schema = { instanceof: 'RegExp' };
const STRING: Schema = { type: 'string' };
const BOOLEAN: Schema = { type: 'boolean' };

/** An option that configs switch off with `condition && value` or `null`. */
const optional = (description: string, ...choices: Schema[]): Schema => ({
  description,
  anyOf: [...choices, { enum: [false, null] }],
});

const SCHEMA: Schema = {
  type: 'object',
  additionalProperties: false,
  properties: {
    assetHookStage: { description: 'A stage of the processAssets hook.', type: 'number' },
    basePath: optional("A folder to put before each key, such as 'dist/'.", STRING),
    fileName: { description: 'An absolute path, or one from the output folder.', ...STRING },
    filter: optional('(file) => whether to list it.', FUNCTION),
    generate: optional('(seed, files, entries) => the manifest.', FUNCTION),
    map: optional('(file) => the changed file.', FUNCTION),
    publicPath: optional("A folder to put before each URL, such as '/static/'.", STRING),
    removeKeyHash: optional('What to remove from each key, or false.', REGEXP, STRING),
    seed: {
      description: 'The object that the files are added to.',
      anyOf: [{ type: 'object' }, { type: 'array' }],
    },
    serialize: { description: "(manifest) => the file's text.", ...FUNCTION },
    sort: optional('(fileA, fileB) => a number, as for Array.prototype.sort.', FUNCTION),
    transformExtensions: REGEXP,
    useEntryKeys: BOOLEAN,
    useLegacyEmit: BOOLEAN,
    writeToFileEmit: BOOLEAN,
  },
};

const toJson = (manifest: Manifest): string => JSON.stringify(manifest, null, 2);

/** Checks a user's options, throwing if they are invalid, and fills in the defaults. */
export function toSettings(given: ManifestPluginOptions | undefined): Settings {
  const options = given ?? {};
  validateOptions(SCHEMA, options, PLUGIN);
  const { fileName = 'manifest.json' } = options;
  if (/(^|[\\/])\.{0,2}$/.test(fileName)) {
    throw new Error(
      `${PLUGIN}: options.fileName is ${show(fileName)}. Give the path of a file, such as ` +
        `"files.json".`,
    );
  }
  return {
    // In webpack-manifest-plugin an explicit `undefined` switches these two off, so it does here.
    publicPath: null,
    removeKeyHash: /[\da-f]{16,32}\.?/gi,
    ...options,
    fileName,
    assetHookStage: options.assetHookStage ?? Infinity,
    serialize: options.serialize ?? toJson,
    transformExtensions: options.transformExtensions ?? /^(gz|map)$/i,
  };
}
