import { gzipSync } from 'node:zlib';
import type { Chunk, Compilation } from 'webpack';
import type { Settings } from '../../core/options/types.js';
import { literalAssignment, packedInstaller } from '../../core/embed/packed.js';
import type { Problems } from '../../core/problems.js';
import type { RouteFiles } from '../../core/output/route-files.js';
import { typeOf } from '../../manifest/file-type.js';
import type { Manifest } from '../../manifest/types.js';
import { encodeUrl } from '../../manifest/url.js';
import { derivationsFor } from './runtime-names.js';
import { integrityFunctions } from '../read/integrity.js';
import { replaceIn, textOf, type OutputFiles } from '../read/output-files.js';
import { isAuto, mayChangeAtRunTime } from '../read/public-path.js';
import { rehash, type Respell } from './rename-entry.js';
import type { RuntimeFacts } from '../read/runtime-facts.js';
import { addRuntimeModule } from './runtime-module.js';

export interface InlineInput {
  manifest: Manifest;
  routes: RouteFiles;
  output: OutputFiles;
  publicPath: string;
  /** Whether a user's callback had a hand in the manifest. */
  hasCallbacks: boolean;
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
  private readonly hosts = new Map<Chunk, string>();

  constructor(
    private readonly compilation: Compilation,
    private readonly settings: Settings,
    private readonly runtime: RuntimeFacts,
    private readonly problems: Problems,
  ) {}

  /** Keeps a place for the manifest. `digest` enters the chunk's and the compilation's hashes. */
  reserve(chunk: Chunk, requirements: Set<string>, digest: string): void {
    const token = `__rmanifest_${digest}__`;
    this.hosts.set(chunk, token);
    addRuntimeModule(this.compilation, chunk, requirements, token);
  }

  /** Fills the places. That renames files, so other copies of the manifest need the result. */
  fill(input: InlineInput): Respell {
    const { compilation } = this;
    if (this.hosts.size === 0) return (text) => text;
    const edits = [...this.hosts.keys()].map((host) => ({ host, ...this.editFor(host, input) }));
    const isHot = (name: string): boolean =>
      Boolean(compilation.getAsset(name)!.info.hotModuleReplacement);

    const respell = rehash(compilation, {
      hosts: edits.flatMap(({ host }) => this.scriptsOf(host)).filter((name) => !isHot(name)),
      output: input.output,
      texts: edits.map(({ text }) => text).sort(),
      escapesFullHash: input.hasCallbacks,
    });

    for (const { host, search, text } of edits) {
      const scripts = this.scriptsOf(host);
      const filled = scripts.filter((name) =>
        replaceIn(compilation, name, search, () => respell(text)),
      );
      if (scripts.length > 0 && filled.length === 0) {
        this.problems.error(
          `The manifest cannot be inlined in ${scripts[0]}, since another plugin rewrote the name ` +
            `${this.hosts.get(host)}. Make that plugin keep global names, or set "inline: false".`,
        );
      }
    }
    return respell;
  }

  private scriptsOf({ files }: Chunk): string[] {
    return [...files].filter((name) => typeOf(name) !== 'style' && this.compilation.getAsset(name));
  }

  /** The packed form, or the literal one where that is smaller and reads the same. */
  private editFor(host: Chunk, { manifest, routes, publicPath }: InlineInput): Edit {
    const { compilation } = this;
    const token = this.hosts.get(host)!;
    const [script] = this.scriptsOf(host);
    const lookups = this.runtime.lookups.get(host) ?? [];
    const hasOwnPath = host.getEntryOptions()?.publicPath !== undefined;
    const followsRuntime = this.settings.publicPath === undefined && !hasOwnPath;
    const lacksPath = followsRuntime && isAuto(compilation) && lookups.length === 0;
    const packed: Edit = {
      search: new RegExp(token, 'g'),
      text: packedInstaller(manifest, {
        derivations: derivationsFor(host, lookups, routes, publicPath),
        publicPath: encodeUrl(publicPath),
        followsRuntime,
        scriptDepth: lacksPath
          ? script?.replace(/\?.*/s, '').replace(/[^/]/g, '').length
          : undefined,
      }),
    };
    if (!script || routes.size > MOST_LITERAL_ROUTES || integrityFunctions(compilation)) {
      return packed;
    }

    const literal = {
      search: new RegExp(token + ARGUMENTS, 'g'),
      text: literalAssignment(manifest),
    };
    const code = textOf(compilation, script);
    if (costOf(code, literal) >= costOf(code, packed)) return packed;
    return followsRuntime && mayChangeAtRunTime(compilation, host) ? packed : literal;
  }
}
