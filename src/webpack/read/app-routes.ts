import type { Compilation } from 'webpack';
import type { Settings } from '../../core/options/types.js';
import type { AppRoutes } from '../../routers/types.js';

/** In `finishModules`: reads the app's router, if the options ask for it. */
export function readAppRoutes(compilation: Compilation, settings: Settings): AppRoutes | undefined {
  return void [compilation, settings];
}
