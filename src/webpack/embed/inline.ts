import { gzipSync } from 'node:zlib';
import type { Chunk, Compilation } from 'webpack';
import type { Settings } from '../../core/options/types.js';
import { literalAssignment, packedInstaller } from '../../core/embed/packed.js';
import type { Problems } from '../../core/problems.js';
import { typeOf } from '../../manifest/file-type.js';
import { encodeUrl } from '../../manifest/url.js';
import type { ProvisionalManifest } from '../emit/provisional-manifest.js';
import { ownPublicPath } from '../read/entries.js';
import { isDeveloping, type Results } from '../watch/last-build.js';
import { runtimeNamesFor } from './runtime-names.js';
import { integrityFunctions } from '../read/integrity.js';
import { contentHashesIn, replaceIn, textOf, type OutputFiles } from '../read/output-files.js';
import { isAuto, mayChangeAtRunTime } from '../read/public-path.js';
import { renameCarriers, type UpdateNames } from './rename-entry.js';
import type { RuntimeFacts } from '../read/runtime-facts.js';
import { addRuntimeModule } from './runtime-module.js';
import { dropScriptCharset } from './script-charset.js';

export interface InlineInput {
  provisional: ProvisionalManifest;
  results: Results;
  output: OutputFiles;
  publicPath: string;
  /** Whether the manifest can change while the compilation's own hash stays. */
  escapesFullHash: boolean;
}

/** Code, and what it replaces in a runtime chunk. */
interface Edit {
  search: RegExp;
  text: string;
}

/** Past this many routes, the packed form is the smaller one by far. */
const MOST_LITERAL_ROUTES = 150;
/** How far back gzip looks for text to repeat. */
const GZIP_WINDOW = 32768;
/** The argument list after the token, however a minimizer has written it. */
const ARGUMENTS = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;

/** The gzip size of the code around an edit, once it is made. */
function costOf(code: string, { search, text }: Edit): number {
  const at = code.search(search);
  if (at === -1) return Infinity;
  const around = code.slice(Math.max(0, at - GZIP_WINDOW), at + GZIP_WINDOW);
  return gzipSync(around.replace(search, () => text)).length;
}

/** Puts the manifest into the runtime chunks of a compilation's page entries. */
export class Inliner {
  /** Each chunk that gets the manifest, with the token that stands for it. */
  private readonly carriers = new Map<Chunk, string>();

  constructor(
    private readonly compilation: Compilation,
    private readonly settings: Settings,
    private readonly runtime: RuntimeFacts,
    private readonly problems: Problems,
  ) {
    dropScriptCharset(compilation, (chunk) => this.carriers.has(chunk));
  }

  /** Adds the token that stands for the manifest. `digest` enters the chunk's and the compilation's hashes. */
  reserve(chunk: Chunk, requirements: Set<string>, digest: string): void {
    const token = `__rmanifest_${digest}__`;
    this.carriers.set(chunk, token);
    addRuntimeModule(this.compilation, chunk, requirements, token);
  }

  /** Swaps the tokens for the manifest. That renames files, so other copies of the manifest need the result. */
  fill(input: InlineInput): UpdateNames {
    const { compilation } = this;
    if (this.carriers.size === 0) return (text) => text;
    const edits = [...this.carriers.keys()].map((carrier) => ({
      carrier,
      ...this.editFor(carrier, input),
    }));
    const isHot = (name: string): boolean =>
      Boolean(compilation.getAsset(name)!.info.hotModuleReplacement);

    const updateNames = renameCarriers(compilation, {
      carriers: edits
        .flatMap(({ carrier }) => this.scriptsOf(carrier))
        .filter((name) => !isHot(name)),
      output: input.output,
      texts: edits.map(({ text }) => text).sort(),
      escapesFullHash: input.escapesFullHash,
    });

    for (const { carrier, search, text } of edits) {
      const scripts = this.scriptsOf(carrier);
      const filled = scripts.filter((name) =>
        replaceIn(compilation, name, search, () => updateNames(text)),
      );
      if (scripts.length > 0 && filled.length === 0) {
        this.problems.error(
          `The manifest cannot be inlined in ${scripts[0]}, since another plugin rewrote the name ` +
            `${this.carriers.get(carrier)}. Make that plugin keep global names, or set "inline: false".`,
        );
      }
    }
    return updateNames;
  }

  private scriptsOf({ files }: Chunk): string[] {
    return [...files].filter((name) => typeOf(name) !== 'style' && this.compilation.getAsset(name));
  }

  /** The packed form, or the literal one where that is smaller and reads the same. */
  private editFor(carrier: Chunk, { provisional, results, output, publicPath }: InlineInput): Edit {
    const { compilation } = this;
    const { routes, json } = provisional;
    const manifest = json === undefined ? {} : provisional.manifest;
    const token = this.carriers.get(carrier)!;
    const [script] = this.scriptsOf(carrier);
    const lookups = this.runtime.lookups.get(carrier.name) ?? [];
    const hasOwnPath = ownPublicPath(compilation, carrier) !== undefined;
    const followsRuntime = this.settings.publicPath === undefined && !hasOwnPath;
    const lacksPath = followsRuntime && isAuto(compilation) && lookups.length === 0;
    const pack = (): string =>
      packedInstaller(manifest, {
        runtimeNames: runtimeNamesFor(carrier, lookups, routes, publicPath),
        publicPath: encodeUrl(publicPath),
        followsRuntime,
        hashes: contentHashesIn(output),
        scriptDepth: lacksPath
          ? script?.replace(/\?.*/s, '').replace(/[^/]/g, '').length
          : undefined,
      });
    const packed: Edit = {
      search: new RegExp(token, 'g'),
      text: results.get(`installer of ${carrier.id}`, [json, String(lookups)], pack),
    };
    const isWorthTrying = routes.size <= MOST_LITERAL_ROUTES && !isDeveloping(compilation);
    if (!script || !isWorthTrying || integrityFunctions(compilation)) return packed;

    const literal = {
      search: new RegExp(token + ARGUMENTS, 'g'),
      text: literalAssignment(manifest),
    };
    const code = textOf(compilation, script);
    if (costOf(code, literal) >= costOf(code, packed)) return packed;
    return followsRuntime && mayChangeAtRunTime(compilation, carrier) ? packed : literal;
  }
}
