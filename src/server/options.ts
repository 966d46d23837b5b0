import { isRecord, show, suggestion } from '../input/source.js';
import type { AssetsOptions, MiddlewareOptions } from './types.js';

type Rules = Record<string, [fits: (value: unknown) => boolean, expected: string]>;

const isText = (value: unknown): boolean => typeof value === 'string';
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isRegExp = (value: unknown): boolean =>
  Object.prototype.toString.call(value) === '[object RegExp]';
const isInput = (value: unknown): boolean =>
  value instanceof URL || isRecord(value) || (isText(value) && value !== '');

const ASSETS: Rules = {
  manifest: [isInput, 'a manifest or the path of its file'],
  declare: [isInput, 'an object or the path of a JSON or YAML file'],
  base: [isText, 'a path such as "/shop"'],
  publicPath: [isText, 'a URL or a path'],
  preload: [
    (value) => isBoolean(value) || isRegExp(value) || typeof value === 'function',
    'true, false, a RegExp or a function',
  ],
  hash: [isBoolean, 'true or false'],
  importMap: [isBoolean, 'true or false'],
};

const MIDDLEWARE: Rules = {
  earlyHints: [(value) => isBoolean(value) || value === 'always', 'true, false or "always"'],
  maxBytes: [(value) => typeof value === 'number' && value >= 0, 'a number of bytes, 0 or more'],
};

function check(caller: string, options: unknown, rules: Rules): void {
  const names = Object.keys(rules);
  if (!isRecord(options)) {
    throw new TypeError(`${caller} takes { ${names.join(', ')} }, but got ${show(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) {
      throw new TypeError(`${caller} has no option ${show(name)}. ${suggestion(name, names)}`);
    }
    const [fits, expected] = rules[name]!;
    if (value !== undefined && !fits(value)) {
      throw new TypeError(`${caller}: "${name}" must be ${expected}, but is ${show(value)}.`);
    }
  }
}

export function checkAssetsOptions(options: AssetsOptions): void {
  check('createAssets()', options, ASSETS);
  if (!options.manifest && !options.declare) {
    throw new TypeError(
      'createAssets() has no files to look up. Give "manifest", "declare" or both.',
    );
  }
}

export function checkMiddlewareOptions(options: MiddlewareOptions): void {
  if (Object(options).httpVersion) {
    throw new TypeError('middleware() got a request. Write app.use(assets.middleware()).');
  }
  check('middleware()', options, MIDDLEWARE);
}
