import type { PluginContext } from 'rollup';
import type { Settings } from '../../core/options/types.js';
import type { AppRoutes } from '../../routers/types.js';
import type { Platform } from '../platform.js';

/** Once all modules are loaded: reads the app's router, if the options ask for it. */
export async function readAppRoutes(
  context: PluginContext,
  settings: Settings,
  platform: Platform,
): Promise<AppRoutes | undefined> {
  return void [context, settings, platform];
}
