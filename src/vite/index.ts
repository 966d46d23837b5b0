import type * as core from '../core/options/types.js';
import { toSettings } from '../core/options/settings.js';
import type { Asset, Entry, Manifest } from '../manifest/types.js';
import { vitePlugin } from './plugin.js';

/** A Vite plugin that writes a manifest of the files that each route needs. */
function routeManifest(options?: routeManifest.Options): { name: string } {
  return vitePlugin(toSettings(options, 'vite'));
}

routeManifest.default = routeManifest;

declare namespace routeManifest {
  export type Options = core.Options<core.FileContext>;
  export type RouteValue = core.RouteValue;
  export type { Asset, Entry, Manifest };
}

export = routeManifest;
