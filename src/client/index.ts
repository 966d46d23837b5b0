export { match, type MatchOptions } from '../manifest/match.js';
export type { Asset, Entry, Manifest, Match } from '../manifest/types.js';
export { listen } from './listen.js';
export type { Eagerness, Ignore, ListenOptions, RouteOptions } from './options.js';
export { prefetch, prefetchRoute, prerender } from './prefetch.js';
