import routeManifest from './vite.js';

export default routeManifest;
export type { Asset, Entry, Manifest, Options, RouteValue } from './vite.js';
