import { asCompiler, type AnyCompiler } from '../webpack/read/compiler.js';
import { applyPlugin } from './plugin.js';
import { toSettings, type Settings } from './settings.js';
import type { ManifestPluginOptions } from './types.js';

/** Writes a manifest of each file's name and URL. For webpack 5 and Rspack. */
export class FileManifestPlugin {
  private readonly options: Settings;

  constructor(options?: ManifestPluginOptions) {
    this.options = toSettings(options);
  }

  apply(compiler: AnyCompiler): void {
    applyPlugin(asCompiler(compiler), this.options);
  }
}

// The name that users of webpack-manifest-plugin import.
export { FileManifestPlugin as WebpackManifestPlugin };
export { getCompilerHooks } from './hooks.js';
export type { FileDescriptor, Manifest, ManifestPluginOptions } from './types.js';
