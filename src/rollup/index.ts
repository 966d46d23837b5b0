import type * as core from '../core/options/types.js';
import { toSettings } from '../core/options/settings.js';
import type { Asset, Entry, Manifest } from '../manifest/types.js';
import { rollupPlugin } from './plugin.js';

/** A Rollup plugin that writes a manifest of the files that each route needs. */
function routeManifest(options?: routeManifest.Options): { name: string } {
  const settings = toSettings(options, 'rollup');
  if (settings.html) {
    throw new Error(
      'route-manifest-plugin: options.html needs a bundler that writes HTML pages, and Rollup ' +
        'does not. Remove it, and send hints with "headers: true" or ' +
        'route-manifest-plugin/server. Under Vite, import "route-manifest-plugin/vite".',
    );
  }
  return rollupPlugin(settings);
}

routeManifest.default = routeManifest;

declare namespace routeManifest {
  export type Options = Omit<core.Options<core.FileContext>, 'html'>;
  export type RouteValue = core.RouteValue;
  export type { Asset, Entry, Manifest };
}

export = routeManifest;
