import path from 'node:path';
import type { Compiler } from 'webpack';
import type { Settings } from '../core/options/types.js';
import { isForPage } from './read/compiler.js';

let forming: BuildConfig[] | undefined;

/**
 * The plugin in one compiler of a build that may have several configs. A compiler cannot see the
 * multi-compiler that it is part of, so its siblings are those that were created in the same tick.
 */
export class BuildConfig {
  private readonly all: BuildConfig[];
  private hasStarted = false;
  private hasFile = false;

  constructor(
    readonly compiler: Compiler,
    readonly settings: Settings,
  ) {
    if (!forming) queueMicrotask(() => (forming = undefined));
    this.all = forming ??= [];
    this.all.push(this);
  }

  /**
   * Says whether this compiler gets a manifest. One for a server or a worker does only where its
   * options cannot be meant for a page's build.
   */
  start(): boolean {
    const { routes, filename, hasOwnFilename } = this.settings;
    const pages = this.siblings().filter(({ compiler }) => isForPage(compiler));
    const isAsked = hasOwnFilename
      ? pages.every(({ settings }) => settings.filename !== filename)
      : pages.length === 0;
    return (this.hasStarted = isForPage(this.compiler) || (routes !== undefined && isAsked));
  }

  /** Takes the manifest's path, or names the config that has it. The first config goes first. */
  claimFile(): string | undefined {
    const { all } = this;
    const owner = this.siblings().find(
      (other) =>
        other.target() === this.target() &&
        (other.hasFile || (other.hasStarted && all.indexOf(other) < all.indexOf(this))),
    );
    this.hasFile ||= !owner;
    if (this.hasFile) return undefined;
    const { name } = owner!.compiler.options;
    return name ? `the config ${JSON.stringify(name)}` : 'another config';
  }

  private siblings(): BuildConfig[] {
    return this.all.filter(({ compiler }) => compiler !== this.compiler);
  }

  private target(): string {
    return path.resolve(this.compiler.outputPath, this.settings.filename || '');
  }
}
