import path from 'node:path';
import type { NormalizedOutputOptions, OutputBundle, PluginContext } from 'rollup';
import type { Settings } from '../../core/options/types.js';
import { chooseFileName, mayBeManifest } from '../../core/output/file-name.js';
import { nameTakenMessage } from '../../core/output/manifest.js';
import { fromRoot } from '../../core/plan/routes-option.js';
import { isOfOtherBuild, otherBuildMessage } from '../../core/output/other-build.js';
import { show, type Problems } from '../../core/problems.js';
import type { Platform } from '../platform.js';
import { textOf } from '../read/contents.js';
import { namesIn, textAt } from './earlier-file.js';

/** The manifest files that one plugin has written, each with what tells its output from others. */
export type Claims = Map<string, string>;

/** What is known of a bundle that will be written to disk. */
export interface Writing {
  claims: Claims;
  /** The absolute paths of the build's entries. */
  entryFiles: string[];
}

/** The manifest files that all plugins of this process have written, each with its entries. */
const entriesByTarget = new Map<string, string>();

/** The names that would be written to the same path as `filename`, on any file system. */
function rivalsOf(filename: string, names: Iterable<string>): string[] {
  const wanted = filename.toLowerCase();
  return [...names].filter((name) => name.toLowerCase() === wanted);
}

/** The manifest as a file of one output. */
export class ManifestFile {
  private readonly folder: string;
  private emitted: { name: string; json: string } | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly platform: Platform,
    private readonly options: NormalizedOutputOptions,
    private readonly problems: Problems,
  ) {
    this.folder = path.resolve(options.dir ?? path.dirname(options.file ?? '.'));
  }

  /** Adds the file to the bundle, or brings it up to date there. */
  emit(json: string, context: PluginContext, bundle: OutputBundle, writing?: Writing): void {
    const { emitted, settings, problems } = this;
    if (emitted) {
      const own = bundle[emitted.name];
      // A plugin that compresses files may have taken it away.
      if (!this.isAlone(bundle)) problems.error(nameTakenMessage(emitted.name));
      else if (own?.type === 'asset' && json !== emitted.json) own.source = emitted.json = json;
      return;
    }
    const otherFileAt = (name: string): string | undefined =>
      this.otherInBuild(name, bundle) ?? (writing && this.otherOnDisk(name));
    const name =
      settings.filename &&
      chooseFileName(settings.filename, !settings.hasOwnFilename, otherFileAt, problems);
    if (!name) return;
    if (writing) this.claim(name, json, writing);
    this.emitted = { name, json };
    context.emitFile({ type: 'asset', fileName: name, source: json });
    const file = bundle[name];
    // Rollup drops a later asset of the same name, and the only trace is that it clears this flag.
    if (file?.type === 'asset' && 'needsCodeReference' in file) file.needsCodeReference = true;
  }

  /** Reports a plugin that has since put its own file there, in the bundle or by copying. */
  verify(bundle?: OutputBundle): void {
    if (!this.emitted) return;
    const { name } = this.emitted;
    if (this.otherOnDisk(name) || (bundle && !this.isAlone(bundle))) {
      this.problems.error(nameTakenMessage(name));
    }
  }

  private otherInBuild(name: string, bundle: OutputBundle): string | undefined {
    const { root, copied = new Map<string, string>() } = this.platform;
    const [inPublic] = rivalsOf(name, copied.keys());
    if (inPublic) return fromRoot(root, copied.get(inPublic)!);
    return rivalsOf(name, Object.keys(bundle))[0];
  }

  private otherOnDisk(name: string): string | undefined {
    const file = path.resolve(this.folder, name);
    const text = textAt(file);
    return text === undefined || mayBeManifest(text)
      ? undefined
      : fromRoot(this.platform.root, file);
  }

  /** Reports another output or build whose manifest has the same path. */
  private claim(name: string, json: string, { claims, entryFiles }: Writing): void {
    const target = path.resolve(this.folder, name);
    const { file, format, entryFileNames, chunkFileNames } = this.options;
    // Each rebuild in watch mode has new options, which say the same.
    const output = [format, file, entryFileNames, chunkFileNames].map(String).join('\0');
    if (claims.has(target)) {
      if (claims.get(target) === output) return;
      return this.problems.error(
        `Two outputs would write their route manifests to ${show(target)}. Give each output a ` +
          `folder of its own, or under Rollup put the plugin in each output's "plugins" with a ` +
          `"filename" of its own.`,
      );
    }

    const [entries, known] = [[format, ...entryFiles].join(), entriesByTarget.get(target)];
    claims.set(target, output);
    entriesByTarget.set(target, entries);
    const earlier = textAt(target);
    const listFolder = (): string[] => namesIn(this.folder);
    if (!earlier || (known ? known === entries : !isOfOtherBuild(earlier, json, listFolder))) {
      return;
    }
    this.problems.warn(otherBuildMessage(target));
  }

  private isAlone(bundle: OutputBundle): boolean {
    const { name, json } = this.emitted!;
    return rivalsOf(name, Object.keys(bundle)).every((rival) => {
      const file = bundle[rival]!;
      if (file.type !== 'asset' || file.needsCodeReference === false) return false;
      return textOf(file.source) === json;
    });
  }
}
