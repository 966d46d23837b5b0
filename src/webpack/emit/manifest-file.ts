import type { Compilation } from 'webpack';
import { nameTakenMessage } from '../../core/output/manifest.js';
import type { Problems } from '../../core/problems.js';
import { checkEarlierBuild } from './file-name.js';
import { emitJson, addTemporaryFile } from './temporary-file.js';
import { namesakesOf, textOf } from '../read/output-files.js';

/**
 * The manifest as an output file. It is added early, so that `realContentHash` corrects the names
 * in it. Where no file is wanted, or its name is taken, a temporary file serves that purpose.
 */
export class ManifestFile {
  /** Set while the output file of this name is ours. */
  private name: string | undefined;
  private text: string | undefined;
  private takeTemporary: (() => string) | undefined;

  constructor(
    private readonly compilation: Compilation,
    private readonly problems: Problems,
  ) {}

  add(filename: string | undefined, json: string): void {
    this.name = filename;
    this.text = json;
    if (filename) emitJson(this.compilation, filename, json);
    else this.takeTemporary = addTemporaryFile(this.compilation, json);
  }

  /** Gives the file another text, unless another plugin has taken its name meanwhile. */
  replace(json: string): void {
    const { compilation, name } = this;
    if (this.takeTemporary) this.takeTemporary();
    else if (!name || !compilation.getAsset(name) || textOf(compilation, name) !== this.text)
      return;
    else compilation.deleteAsset(name);
    this.add(name, json);
  }

  /** Once names are final: passes the text through `finish` and gives it, unless it is lost. */
  settle(finish: (text: string) => string): string | undefined {
    const { compilation, name } = this;
    if (this.takeTemporary) return finish(this.takeTemporary());
    if (name === undefined || !compilation.getAsset(name)) return (this.name = undefined);
    const text = textOf(compilation, name);
    // Correcting hashes keeps the length.
    if (text.length !== this.text!.length) {
      this.problems.error(nameTakenMessage(name));
      return (this.name = undefined);
    }
    this.text = finish(text);
    if (this.text !== text) {
      compilation.updateAsset(name, new compilation.compiler.webpack.sources.RawSource(this.text));
    }
    checkEarlierBuild(compilation, name, this.text, this.problems);
    return this.text;
  }

  /** Reports a plugin that has since written its own file under the same name. `names` are the output's. */
  verify(names: string[]): void {
    const { compilation, name, text } = this;
    if (name === undefined) return;
    if (
      namesakesOf(compilation, name, names).some(
        (other) => other !== name || textOf(compilation, name) !== text,
      )
    ) {
      this.problems.error(nameTakenMessage(name));
    }
  }
}
