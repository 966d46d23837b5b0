import type { Compilation } from 'webpack';
import { nameTakenMessage } from '../core/manifest.js';
import type { Problems } from '../core/problems.js';
import { textOf } from './output-files.js';

let drafts = 0;

/**
 * The manifest as an output file. It is added early, so that `realContentHash` corrects the names
 * in it. Where no file is wanted, or its name is taken, a draft serves that purpose and is removed.
 */
export class ManifestFile {
  private name: string | undefined;
  private text: string | undefined;

  constructor(
    private readonly compilation: Compilation,
    private readonly filename: string | false,
    private readonly problems: Problems,
  ) {}

  add(json: string): void {
    const { compilation, filename } = this;
    const isFree = filename && !this.rivals().length;
    if (filename && !isFree) this.problems.error(nameTakenMessage(filename));
    this.name = isFree ? filename : `route-manifest-draft-${drafts++}.json`;
    // `minimized` keeps minimizers that know JSON away from it.
    const { RawSource } = compilation.compiler.webpack.sources;
    compilation.emitAsset(this.name, new RawSource(json), { minimized: true });
  }

  /** Once names are final, gives the file's text, or nothing if another file took its place. */
  settle(isOurs: (text: string) => boolean): string | undefined {
    const { compilation, name } = this;
    if (name === undefined || !compilation.getAsset(name)) return undefined;
    const text = textOf(compilation, name);
    if (name !== this.filename) compilation.deleteAsset(name);
    if (isOurs(text)) return (this.text = text);
    this.problems.error(nameTakenMessage(name));
    return undefined;
  }

  /** Reports a plugin that has since written its own file under the same name. */
  verify(): void {
    const { name, text } = this;
    if (name !== this.filename || text === undefined) return;
    if (this.rivals().some((other) => other !== name || textOf(this.compilation, name) !== text)) {
      this.problems.error(nameTakenMessage(name));
    }
  }

  /** The output files that would be written to the same path, on any file system. */
  private rivals(): string[] {
    const pathOf = (name: string): string => name.replace(/^\.?\/|\?.*/gs, '').toLowerCase();
    const wanted = pathOf(this.filename as string);
    return Object.keys(this.compilation.assets).filter((name) => pathOf(name) === wanted);
  }
}
