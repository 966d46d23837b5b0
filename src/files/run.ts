import path from 'node:path';
import type { Asset, Compilation } from 'webpack';
import { reasonOf, show, type Problems } from '../core/problems.js';
import { namesakesOf, replaceIn } from '../webpack/read/output-files.js';
import { problemsOf } from '../webpack/read/problems.js';
import { isRspack } from '../webpack/read/plugins-in-use.js';
import { withSlashes } from './descriptors.js';
import { outputHolds, replaceFile } from './disk.js';
import { getCompilerHooks } from './hooks.js';
import { asCopy, MANIFEST_INFO, readListedFiles } from './listed-files.js';
import { callAs, CallbackError, toContent, toManifest } from './manifest.js';
import { applyRenames, noteNames, readRenames } from './renames.js';
import type { Settings } from './settings.js';
import type { ManifestWriter } from './compiler-group.js';
import type { Manifest } from './types.js';
import { allowAssetChanges } from './late-asset-changes.js';

/** The making of one compilation's file manifest. */
export class FileManifestRun {
  private readonly problems: Problems;
  /** The file's absolute path. */
  private readonly target: string;
  /** Its name among the compilation's assets. */
  private readonly name: string;
  /** The key of the asset info under which files remember the name that they were listed by. */
  private readonly tag: string;
  private manifest: Manifest | undefined;
  /** The version of the parts that the asset shows. */
  private version: number | undefined;
  private withheld: Asset | undefined;

  constructor(
    private readonly compilation: Compilation,
    private readonly settings: Settings,
    private readonly writer: ManifestWriter,
  ) {
    this.problems = problemsOf(compilation);
    const folder = compilation.getPath(compilation.compiler.outputPath, { hash: compilation.hash });
    this.target = path.resolve(folder, withSlashes(settings.fileName));
    this.name = withSlashes(path.relative(folder, this.target));
    this.tag = `fileManifestName:${writer.position}`;
  }

  /** Makes this compiler's manifest and adds the file. `isEarly`: names may yet change. */
  build(isEarly: boolean): void {
    const { compilation, settings, writer } = this;
    if (!this.claimName()) return;
    // The files of such a build are not written, so no seed or shared file may name them.
    if (compilation.errors.length > 0 && !compilation.options.optimization.emitOnErrors) return;

    this.guard(() => {
      const files = readListedFiles(compilation);
      if (isEarly) noteNames(compilation, files, this.tag);
      const manifest = toManifest(compilation, files, settings, writer.position);
      writer.setPart(this.target, manifest);
      this.addFile();
      this.manifest = manifest;
      const { afterEmit } = getCompilerHooks(compilation.compiler);
      callAs('A tap of the afterEmit hook', () => afterEmit.call(manifest));
    });
  }

  /** After an early `build`: corrects the file, and the data too once names are final. */
  followRenames(areFinal: boolean): void {
    const { compilation, name, manifest } = this;
    const renames = manifest !== undefined && readRenames(compilation, this.tag);
    if (!renames) return;
    if (this.asset()) replaceIn(compilation, name, renames.search, renames.replacement);
    if (!areFinal) return;
    const [renamed] = applyRenames([manifest, this.settings.seed], renames);
    this.writer.setPart(this.target, renamed!);
  }

  /** Just before the compiler writes its files. */
  async publish(): Promise<void> {
    const { writer } = this;
    if (this.manifest === undefined) return;
    if (writer.isShared()) {
      await writer.takeTurn();
      allowAssetChanges(this.compilation);
      // Unless the file is still to come, `build` has claimed its name.
      const isStale = this.version !== writer.version;
      if (isStale && (this.asset() || this.claimName())) this.guard(() => this.addFile());
    }
    const asset = this.asset();
    if (asset && this.settings.writeToFileEmit) await this.writeToDisk(asset);
  }

  /** Once the compiler has written its files. */
  restore(): void {
    const { withheld } = this;
    if (withheld) this.compilation.emitAsset(withheld.name, withheld.source, withheld.info);
  }

  private asset(): Asset | undefined {
    const asset = this.compilation.getAsset(this.name);
    return asset?.info.fileManifest ? asset : undefined;
  }

  /** Reports another file that would be written to the same path, on any file system. */
  private claimName(): boolean {
    const { compilation } = this;
    const rival = namesakesOf(compilation, this.name).find(
      (name) => !compilation.getAsset(name)!.info.fileManifest,
    );
    if (rival === undefined) return true;
    this.problems.error(
      `The file manifest was not written, since another file of this build is named ` +
        `${show(rival)}. Set the "fileName" option of FileManifestPlugin to a free name, such as ` +
        `"files.json". If the other file is the route manifest, you can set the "filename" option ` +
        `of RouteManifestPlugin instead.`,
    );
    return false;
  }

  private addFile(): void {
    const { compilation, name } = this;
    const combined = this.writer.combined();
    if (!combined) return;
    const { RawSource } = compilation.compiler.webpack.sources;
    const source = new RawSource(toContent(combined.manifest, this.settings));
    this.version = this.writer.version;

    const earlier = this.asset();
    if (!earlier) return compilation.emitAsset(name, source, { ...MANIFEST_INFO });
    if (earlier.source.buffer().equals(source.buffer())) return;
    compilation.updateAsset(name, source);
    // The compiler that gave the latest part has copies that are up to date.
    for (const other of compilation.getAssets()) {
      if (asCopy(other.name, other.info)?.[0] === name) compilation.deleteAsset(other.name);
    }
  }

  private async writeToDisk(asset: Asset): Promise<void> {
    const { compilation, target } = this;
    const content = asset.source.buffer();
    try {
      replaceFile(target, content);
    } catch (error) {
      return this.problems.error(
        `options.writeToFileEmit could not write ${show(target)}: ${reasonOf(error)}. Set the ` +
          `"fileName" option to a path that can be written.`,
      );
    }
    // On a rebuild webpack would empty the same file and fill it again. Rspack compares first.
    if (isRspack(compilation)) return;
    if (!(await outputHolds(compilation.compiler, target, content))) return;
    this.withheld = asset;
    allowAssetChanges(compilation);
    Reflect.deleteProperty(compilation.assets, asset.name);
  }

  private guard(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof CallbackError)) throw error;
      this.problems.error(`In FileManifestPlugin: ${error.message}`);
    }
  }
}
