import routeManifest from './index.js';

export default routeManifest;
export type { Asset, Entry, Manifest, Options, RouteValue } from './index.js';
