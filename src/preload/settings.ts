import { distance } from 'fastest-levenshtein';
import { show } from '../core/problems.js';
import { validateOptions, type Schema } from '../core/options/validate.js';
import { isRemote } from '../manifest/url.js';
import type { IncludeFilter, Name, Options, Preconnect } from './options.js';
import type { Link } from './tags.js';

/** Valid options with their defaults filled in. */
export interface Settings extends Omit<Options, 'preconnect'> {
  rel: NonNullable<Options['rel']>;
  include: IncludeFilter;
  preconnect: Link[];
}

const PLUGIN = 'PreloadPlugin';

const STRING: Schema = { type: 'string' };
const REGEXP: Schema = { instanceof: 'RegExp' };
const NAMES: Schema = { type: 'array', items: { anyOf: [STRING, REGEXP] } };
const TYPE: Schema = { enum: ['asyncChunks', 'initial', 'allChunks', 'all', 'allAssets'] };
const PER_FILE: Schema[] = [STRING, { instanceof: 'Function' }];
const OFF: Schema = { enum: [false, null] };
const FILES: Schema[] = [{ type: 'array', items: REGEXP }, OFF];

const FILTER: Schema = {
  type: 'object',
  additionalProperties: false,
  properties: { type: TYPE, chunks: NAMES, entries: NAMES },
};

const ORIGIN: Schema = {
  type: 'object',
  additionalProperties: false,
  required: ['href'],
  properties: {
    href: STRING,
    crossorigin: { enum: [true, false, 'anonymous', 'use-credentials'] },
  },
};

const SCHEMA: Schema = {
  type: 'object',
  additionalProperties: false,
  properties: {
    rel: { description: '"preload", "prefetch", "auto" or a function.', anyOf: PER_FILE },
    as: { description: 'The "as" attribute of preloads, or a function.', anyOf: PER_FILE },
    media: { description: 'A media query, or a function.', anyOf: PER_FILE },
    include: {
      description: 'A kind of chunk, an array of chunk names, or { type, chunks, entries }.',
      anyOf: [TYPE, REGEXP, NAMES, FILTER],
    },
    fileWhitelist: { description: 'RegExps for the files to hint.', anyOf: FILES },
    fileBlacklist: { description: 'RegExps for the files to leave out.', anyOf: FILES },
    includeHtmlNames: { description: 'The HTML files that get hints.', anyOf: [NAMES, OFF] },
    excludeHtmlNames: { description: 'The HTML files that get none.', anyOf: [NAMES, OFF] },
    preconnect: {
      description: 'Origins, each a URL or { href, crossorigin }.',
      type: 'array',
      items: { anyOf: [STRING, ORIGIN] },
    },
  },
};

/** Whether a text is one of the names. `search`, unlike `test`, keeps no state in a `g` RegExp. */
export const isAmong = (names: readonly Name[], text: string): boolean =>
  names.some((name) => (typeof name === 'string' ? name === text : text.search(name) !== -1));

/** Any link type may be asked for, but a browser would silently ignore a misspelt one. */
function checkRel(rel: string): void {
  const known = ['preload', 'modulepreload', 'prefetch', 'auto'];
  const meant = rel.trim() ? known.find((k) => distance(k, rel.toLowerCase()) <= 2) : 'preload';
  if (meant && meant !== rel) {
    throw new Error(`${PLUGIN}: options.rel is ${show(rel)}. Did you mean "${meant}"?`);
  }
}

function toFilter(include: NonNullable<Options['include']>): IncludeFilter {
  if (typeof include === 'string') return { type: include };
  if (Array.isArray(include) || 'exec' in include) {
    return { type: 'allChunks', chunks: [include as Name | Name[]].flat() };
  }
  return include as IncludeFilter;
}

function toPreconnect(origin: string | Preconnect): Link {
  const { href, crossorigin }: Preconnect = typeof origin === 'string' ? { href: origin } : origin;
  const scheme = href.startsWith('//') ? 'https:' : '';
  const url = isRemote(href) && URL.canParse(scheme + href) ? new URL(scheme + href) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new Error(
      `${PLUGIN}: options.preconnect has ${show(href)}, which is not an HTTP origin. ` +
        'Write one like "https://cdn.example.com".',
    );
  }
  return {
    rel: 'preconnect',
    href: url.origin.slice(scheme.length),
    crossorigin: crossorigin === true ? 'anonymous' : crossorigin || undefined,
  };
}

export function toSettings(options: Options): Settings {
  validateOptions(SCHEMA, options, PLUGIN);
  const { rel = 'preload', fileBlacklist = [/\.map/], preconnect = [] } = options;
  if (typeof rel === 'string') checkRel(rel);
  // With lazy chunks alone, `auto` would have nothing to preload.
  const type = rel === 'auto' ? 'allChunks' : 'asyncChunks';
  const filter = toFilter(options.include ?? type);
  return {
    ...options,
    rel,
    include: { ...filter, type: filter.type ?? type },
    fileBlacklist,
    preconnect: preconnect.map(toPreconnect),
  };
}
