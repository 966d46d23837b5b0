import type { Asset, Entry, Manifest } from '../manifest/types.js';
import type * as core from '../core/options/types.js';
import { toSettings } from '../core/options/settings.js';
import { asCompiler, type AnyCompiler } from './read/compiler.js';
import { getCompilerHooks, type Hooks } from './hooks.js';
import { BuildConfig } from './multi-config.js';
import { applyPlugin } from './plugin.js';

/** Writes a manifest of the files that each route needs. For webpack 5 and Rspack. */
class RouteManifestPlugin {
  static readonly RouteManifestPlugin: typeof RouteManifestPlugin = RouteManifestPlugin;
  static readonly default: typeof RouteManifestPlugin = RouteManifestPlugin;

  /** The hooks through which other plugins read or change a compiler's manifest. */
  static getCompilerHooks(compiler: AnyCompiler): Hooks {
    return getCompilerHooks(compiler);
  }

  private readonly settings: core.Settings;

  constructor(options?: RouteManifestPlugin.Options) {
    this.settings = toSettings(options, 'webpack');
  }

  apply(compiler: AnyCompiler): void {
    applyPlugin(new BuildConfig(asCompiler(compiler), this.settings));
  }
}

type Plugin = RouteManifestPlugin;

declare namespace RouteManifestPlugin {
  export type RouteManifestPlugin = Plugin;
  export type Options = core.Options<core.RequestContext>;
  export type RouteValue = core.RouteValue;
  /** A route pattern, such as `/users/:id`. */
  export type Pattern = string;
  /** Each pattern's files, as a `headers` function gets them. */
  export type FileMap = Record<Pattern, Asset[]>;
  /** A callback's answer, or a falsy value to leave the import or file out. */
  export type Filter<T> = T | core.Nothing;
  export type { Asset, Entry, Manifest };
}

export = RouteManifestPlugin;
