import fs from 'node:fs';
import path from 'node:path';
import type { Compilation } from 'webpack';
import { chooseFileName, mayBeManifest } from '../../core/output/file-name.js';
import { isOfOtherBuild, otherBuildMessage } from '../../core/output/other-build.js';
import { show, type Problems } from '../../core/problems.js';
import type { BuildConfig } from '../multi-config.js';
import { textAt } from '../read/disk.js';
import { namesakesOf, type OutputFiles } from '../read/output-files.js';
import { isHot, pluginNamed } from '../read/plugins-in-use.js';
import { publicPathOf } from '../read/public-path.js';

const isForeign = (file: string): boolean => !mayBeManifest(textAt(file));

/** Says so if the manifest is about to replace that of a config which was built separately. */
export function checkEarlierBuild(
  { compiler, outputOptions }: Compilation,
  name: string,
  json: string,
  problems: Problems,
): void {
  if (outputOptions.clean === true || compiler.watchMode) return;
  const file = path.join(compiler.outputPath, name);
  const listFolder = (): string[] =>
    fs.readdirSync(compiler.outputPath, { recursive: true, encoding: 'utf8' });
  const earlier = textAt(file);
  if (earlier && isOfOtherBuild(earlier, json, listFolder)) problems.warn(otherBuildMessage(file));
}

/** Chooses the name of a compiler's manifest file, so that it takes the place of no other file. */
export class FileNamer {
  /** By name. The disk is read once, since from then on the file there is ours. */
  private readonly foreign = new Map<string, string | undefined>();

  constructor(private readonly config: BuildConfig) {}

  /** The name, or nothing if no file is to be written. */
  choose(compilation: Compilation, output: OutputFiles, problems: Problems): string | undefined {
    const { settings } = this.config;
    const { filename, hasOwnFilename } = settings;
    if (!filename) return undefined;

    const owner = this.config.claimFile();
    if (owner) {
      problems.warn(
        `The route manifest was not written, since ${owner} writes its own to ${show(filename)} ` +
          `in the same folder. Give each config a "filename" of its own.`,
      );
      return undefined;
    }

    const names = [...output.keys()];
    const isOutput = (name: string): boolean => namesakesOf(compilation, name, names).length > 0;
    const holderOf = (name: string): string | undefined =>
      isOutput(name) ? name : this.foreignFile(compilation, name);
    // Whoever wrote a table of routes by hand is told at once of a clash inside the build.
    const mayMove = !hasOwnFilename && !(settings.routes && isOutput(filename));
    // On a CI server, Create React App fails a build that has a warning.
    const isFatal = process.env.CI && pluginNamed(compilation, /^InterpolateHtmlPlugin$/);
    const warn = isFatal ? console.warn : problems.warn;
    return chooseFileName(filename, mayMove, holderOf, { ...problems, warn });
  }

  /** The file, from the project root, that ours would overwrite or hide under this name. */
  private foreignFile(compilation: Compilation, name: string): string | undefined {
    if (!this.foreign.has(name)) {
      const { compiler, outputOptions } = compilation;
      // Create React App and Rsbuild copy `public` to the output before the bundler runs.
      const folders = outputOptions.clean === true ? [] : [compiler.outputPath];
      // A development server looks in that folder only for what the build lacks.
      const isServed = isHot(compilation) || '__vol' in Object(compiler.outputFileSystem);
      const isAtRoot = /^(\w*:?\/\/[^/]*)?\/?$/.test(publicPathOf(compilation));
      if (compiler.watchMode && isServed && isAtRoot) folders.push('public');
      const file = folders.map((at) => path.resolve(compiler.context, at, name)).find(isForeign);
      this.foreign.set(name, file && path.relative(compiler.context, file).replaceAll('\\', '/'));
    }
    return this.foreign.get(name);
  }
}
