import type { Chunk, Compilation } from 'webpack';
import { hrefOf } from '../core/href.js';
import type { Settings } from '../core/options.js';
import { packedInstaller, type Derivation } from '../core/packed.js';
import type { Problems } from '../core/problems.js';
import type { RouteFiles } from '../core/route-files.js';
import { typeOf } from '../manifest/file-type.js';
import type { Manifest } from '../manifest/types.js';
import { encodeUrl } from '../manifest/url.js';
import { replaceIn } from './output-files.js';
import { NAME } from './problems.js';
import { isAuto } from './public-path.js';
import { rehash, type Respell } from './rehash.js';
import { addRuntimeModule, LOOKUPS } from './runtime-module.js';

export interface InlineInput {
  manifest: Manifest;
  routes: RouteFiles;
  publicPath: string;
  /** Whether a user's callback had a hand in the manifest. */
  hasCallbacks: boolean;
}

/** Puts the manifest into the runtime chunks of a compilation's page entries. */
export class Inliner {
  /** Each chunk that gets the manifest, with the token that stands for it. */
  private readonly hosts = new Map<Chunk, string>();
  /** The indexes in `LOOKUPS` of the functions that each runtime has. */
  private readonly lookups = new Map<Chunk, number[]>();

  constructor(
    private readonly compilation: Compilation,
    private readonly settings: Settings,
    private readonly problems: Problems,
  ) {
    compilation.hooks.runtimeModule.tap(NAME, ({ name }, chunk) => {
      const index = LOOKUPS.findIndex(({ module }) => module.test(name.replaceAll('_', ' ')));
      if (index !== -1) this.lookups.set(chunk, [...(this.lookups.get(chunk) ?? []), index]);
    });
  }

  /** Keeps a place for the manifest. `digest` enters the chunk's and the compilation's hashes. */
  reserve(chunk: Chunk, requirements: Set<string>, digest: string): void {
    const token = `__rmanifest_${digest}__`;
    this.hosts.set(chunk, token);
    addRuntimeModule(this.compilation, chunk, requirements, token);
  }

  /** Fills the places. That renames files, so other copies of the manifest need the result. */
  fill(input: InlineInput): Respell {
    const { compilation } = this;
    const hosts = [...this.hosts].map(([chunk, token]) => ({
      chunk,
      token: new RegExp(token, 'g'),
      installer: this.installerFor(chunk, input),
    }));
    const isHot = (name: string): boolean =>
      Boolean(compilation.getAsset(name)?.info.hotModuleReplacement);
    const scriptsOf = ({ files }: Chunk): string[] =>
      [...files].filter((name) => typeOf(name) !== 'style' && compilation.getAsset(name));

    const respell = rehash(compilation, {
      hosts: hosts.flatMap(({ chunk }) => scriptsOf(chunk)).filter((name) => !isHot(name)),
      text: hosts
        .map(({ installer }) => installer)
        .sort()
        .join(),
      escapesFullHash: input.hasCallbacks,
    });

    for (const { chunk, token, installer } of hosts) {
      const text = respell(installer);
      const scripts = scriptsOf(chunk);
      const filled = scripts.filter((name) => replaceIn(compilation, name, token, () => text));
      if (scripts.length > 0 && filled.length === 0) {
        this.problems.error(
          `The manifest cannot be inlined in ${scripts[0]}, since another plugin rewrote the name ` +
            `${token.source}. Make that plugin keep global names, or set "inline: false".`,
        );
      }
    }
    return respell;
  }

  /** The names that a chunk's runtime can make from a chunk id. */
  private derivableNames(host: Chunk): Map<string, Derivation> {
    const names = new Map<string, Derivation>();
    const present = this.lookups.get(host) ?? [];
    for (const chunk of host.getAllAsyncChunks()) {
      const files = [...chunk.files].filter((name) => !name.includes('.hot-update.'));
      for (const name of files) {
        const type = typeOf(name);
        const lookups = present.filter((index) => LOOKUPS[index]!.type === type);
        // Where a chunk has two stylesheets, or the runtime two loaders, the id does not say which.
        const isSole = files.every((other) => other === name || typeOf(other) !== type);
        if (lookups.length === 1 && isSole && !/[^\w./?=&~-]|^\//.test(name)) {
          names.set(name, { lookup: lookups[0]! + 1, value: chunk.id! });
        }
      }
    }
    return names;
  }

  private installerFor(host: Chunk, { manifest, routes, publicPath }: InlineInput): string {
    const derivable = this.derivableNames(host);
    const prefix = encodeUrl(publicPath);
    const derivations = new Map<string, Derivation | undefined>();
    for (const files of routes.values()) {
      for (const { name, asset } of files) {
        if (derivations.has(asset.href)) continue;
        const isUnderPath = asset.href === hrefOf(publicPath, name);
        const literal = { lookup: 0, value: asset.href.slice(prefix.length) };
        derivations.set(asset.href, isUnderPath ? (derivable.get(name) ?? literal) : undefined);
      }
    }
    const hasOwnPath = host.getEntryOptions()?.publicPath !== undefined;
    const followsRuntime = this.settings.publicPath === undefined && !hasOwnPath;
    const script = [...host.files].find((name) => typeOf(name) === 'script') ?? '';
    return packedInstaller(manifest, {
      derive: (text) => derivations.get(text),
      publicPath: prefix,
      followsRuntime,
      scriptDepth:
        followsRuntime && isAuto(this.compilation) && !this.lookups.has(host)
          ? script.replace(/\?.*/s, '').split('/').length - 1
          : undefined,
    });
  }
}
