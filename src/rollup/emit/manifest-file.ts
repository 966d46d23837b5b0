import path from 'node:path';
import type { NormalizedOutputOptions, OutputBundle, PluginContext } from 'rollup';
import { nameTakenMessage } from '../../core/output/manifest.js';
import { show, type Problems } from '../../core/problems.js';
import type { Platform } from '../platform.js';
import { textOf } from '../read/contents.js';
import { isOfOtherBuild, routeManifestIn, textAt } from './earlier-file.js';

/** The manifest files that one plugin has written, each with what tells its output from others. */
export type Claims = Map<string, string>;

/** The same for all plugins of this process, each with the entries of its build. */
const entriesByTarget = new Map<string, string>();

/** The names that would be written to the same path as `filename`, on any file system. */
function rivalsOf(filename: string, names: Iterable<string>): string[] {
  const wanted = filename.toLowerCase();
  return [...names].filter((name) => name.toLowerCase() === wanted);
}

/** The manifest as a file of one output. */
export class ManifestFile {
  private readonly folder: string;
  private readonly target: string;
  private json: string | undefined;

  constructor(
    private readonly filename: string,
    private readonly options: NormalizedOutputOptions,
    private readonly problems: Problems,
  ) {
    this.folder = path.resolve(options.dir ?? path.dirname(options.file ?? '.'));
    this.target = path.resolve(this.folder, filename);
  }

  /** Reports whatever else is, or will be, at the path that `json` is about to be written to. */
  claim(claims: Claims, entryFiles: string[], json: string): void {
    const { target, problems } = this;
    const { file, format, entryFileNames, chunkFileNames } = this.options;
    // Each rebuild in watch mode has new options, which say the same.
    const output = [format, file, entryFileNames, chunkFileNames].map(String).join('\0');
    if (claims.has(target)) {
      if (claims.get(target) === output) return;
      return problems.error(
        `Two outputs would write their route manifests to ${show(target)}. Give each output a ` +
          `folder of its own, or under Rollup put the plugin in each output's "plugins" with a ` +
          `"filename" of its own.`,
      );
    }

    const text = textAt(target);
    const earlier = text && routeManifestIn(text);
    if (text && !earlier) {
      return problems.error(
        `The route manifest was not written, since ${show(target)} is there already and is no ` +
          `route manifest. Set the "filename" option to a free name, such as ` +
          `"route-manifest.json", or delete that file.`,
      );
    }
    const [entries, known] = [[format, ...entryFiles].join(), entriesByTarget.get(target)];
    claims.set(target, output);
    entriesByTarget.set(target, entries);
    if (!earlier || (known ? known === entries : !isOfOtherBuild(earlier, json, this.folder))) {
      return;
    }
    problems.warn(
      `${show(target)} holds the route manifest of another build, which this one replaces. If ` +
        `both builds are served, give each a "filename" or an output folder of its own.`,
    );
  }

  /** Adds the file to the bundle, or brings it up to date there. */
  emit(json: string, context: PluginContext, bundle: OutputBundle, { copied }: Platform): void {
    const { filename } = this;
    if (this.json !== undefined) {
      const own = bundle[filename];
      // A plugin that compresses files may have taken it away.
      if (!this.isAlone(bundle)) this.problems.error(nameTakenMessage(filename));
      else if (own?.type === 'asset' && json !== this.json) own.source = this.json = json;
      return;
    }
    if (rivalsOf(filename, [...Object.keys(bundle), ...(copied?.keys() ?? [])]).length > 0) {
      return this.problems.error(nameTakenMessage(filename));
    }
    this.json = json;
    context.emitFile({ type: 'asset', fileName: filename, source: json });
    const file = bundle[filename];
    // Rollup drops a later asset of the same name, and the only trace is that it clears this flag.
    if (file?.type === 'asset' && 'needsCodeReference' in file) file.needsCodeReference = true;
  }

  /** Reports a plugin that has since put its own file there, in the bundle or by copying. */
  verify(bundle?: OutputBundle): void {
    if (this.json === undefined) return;
    const text = textAt(this.target) ?? this.json;
    const isOurs = text === this.json || routeManifestIn(text);
    if (!isOurs || (bundle && !this.isAlone(bundle))) {
      this.problems.error(nameTakenMessage(this.filename));
    }
  }

  private isAlone(bundle: OutputBundle): boolean {
    return rivalsOf(this.filename, Object.keys(bundle)).every((name) => {
      const file = bundle[name]!;
      if (file.type !== 'asset' || file.needsCodeReference === false) return false;
      return textOf(file.source) === this.json;
    });
  }
}
