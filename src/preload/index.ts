import { asCompiler, type AnyCompiler } from '../webpack/read/compiler.js';
import type * as options from './options.js';
import { applyPlugin } from './plugin.js';
import { toSettings, type Settings } from './settings.js';

/** Adds preload, prefetch and preconnect links to the pages of an HTML plugin. */
class PreloadPlugin {
  static readonly PreloadPlugin: typeof PreloadPlugin = PreloadPlugin;
  static readonly default: typeof PreloadPlugin = PreloadPlugin;

  private readonly settings: Settings;

  constructor(options?: PreloadPlugin.Options) {
    this.settings = toSettings(options ?? {});
  }

  apply(compiler: AnyCompiler): void {
    applyPlugin(asCompiler(compiler), this.settings);
  }
}

type Plugin = PreloadPlugin;

declare namespace PreloadPlugin {
  export type PreloadPlugin = Plugin;
  export type Options = options.Options;
  export type HintContext = options.HintContext;
}

export = PreloadPlugin;
