import path from 'node:path';
import type { NormalizedOutputOptions, OutputBundle, PluginContext } from 'rollup';
import { nameTakenMessage } from '../../core/output/manifest.js';
import { show, type Problems } from '../../core/problems.js';
import type { Platform } from '../platform.js';

/** The manifest files that one plugin has written, each with what tells its output from others. */
export type Claims = Map<string, string>;

/** The names that would be written to the same path as `filename`, on any file system. */
const rivalsOf = (filename: string, names: Iterable<string>): string[] =>
  [...names].filter((name) => name.toLowerCase() === filename.toLowerCase());

/** The manifest as a file of one output. */
export class ManifestFile {
  private json: string | undefined;

  constructor(
    private readonly filename: string,
    private readonly options: NormalizedOutputOptions,
    private readonly problems: Problems,
  ) {}

  /** Reports another output that writes its manifest to the same path. */
  claim(claims: Claims): void {
    const { dir, file, format, entryFileNames, chunkFileNames } = this.options;
    const target = path.resolve(dir ?? path.dirname(file ?? '.'), this.filename);
    // Each rebuild in watch mode has new options, which say the same.
    const output = [format, file, entryFileNames, chunkFileNames].map(String).join('\0');
    if (!claims.has(target)) claims.set(target, output);
    if (claims.get(target) === output) return;
    this.problems.error(
      `Two outputs would write their route manifests to ${show(target)}. Give each output a ` +
        `folder of its own, or under Rollup put the plugin in each output's "plugins" with a ` +
        `"filename" of its own.`,
    );
  }

  emit(json: string, context: PluginContext, bundle: OutputBundle, { copied }: Platform): void {
    const { filename } = this;
    if (rivalsOf(filename, [...Object.keys(bundle), ...(copied?.keys() ?? [])]).length > 0) {
      this.problems.error(nameTakenMessage(filename));
      return;
    }
    this.json = json;
    context.emitFile({ type: 'asset', fileName: filename, source: json });
    const file = bundle[filename];
    // Rollup drops a later asset of the same name, and the only trace is that it clears this flag.
    if (file?.type === 'asset' && 'needsCodeReference' in file) file.needsCodeReference = true;
  }

  /** Reports a plugin that has since added its own file under the same name. */
  verify(bundle: OutputBundle): void {
    const isOurs = (name: string): boolean => {
      const file = bundle[name]!;
      if (file.type !== 'asset' || file.needsCodeReference === false) return false;
      return Buffer.from(file.source).toString() === this.json;
    };
    if (this.json !== undefined && !rivalsOf(this.filename, Object.keys(bundle)).every(isOurs)) {
      this.problems.error(nameTakenMessage(this.filename));
    }
  }
}
