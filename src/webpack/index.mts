import RouteManifestPlugin from './index.js';

export { RouteManifestPlugin };
export default RouteManifestPlugin;
export type {
  Asset,
  Entry,
  FileMap,
  Filter,
  Manifest,
  Options,
  Pattern,
  RouteValue,
} from './index.js';
