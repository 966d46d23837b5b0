import RouteManifestPlugin from './index.js';

export { RouteManifestPlugin };
export default RouteManifestPlugin;
export type { Asset, Entry, Manifest, Options, RouteValue } from './index.js';
