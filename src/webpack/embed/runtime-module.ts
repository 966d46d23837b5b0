import type { Chunk, Compilation, RuntimeModule } from 'webpack';
import { integrityFunctions } from '../read/integrity.js';
import { isHot } from '../read/plugins-in-use.js';
import { isAuto } from '../read/public-path.js';
import { LOOKUPS } from '../read/runtime-facts.js';

/**
 * Makes a runtime chunk call `token`, a name that is later swapped for the manifest's installer.
 * Minimizers leave an unknown global alone but rename the runtime's own variables, so those are
 * handed over from here.
 */
export function addRuntimeModule(
  compilation: Compilation,
  chunk: Chunk,
  requirements: Set<string>,
  token: string,
): void {
  const { RuntimeModule, RuntimeGlobals } = compilation.compiler.webpack;
  const hot = isHot(compilation);
  const values = ['p', ...LOOKUPS.map(({ property }) => property)];
  if (integrityFunctions(compilation)) values.push(...LOOKUPS.map(({ digests }) => digests));

  requirements.add(RuntimeGlobals.requireScope);
  // Under `auto`, the code that finds the public path throws in a script without a `src`. An app
  // that did not need it must not gain it.
  if (isAuto(compilation) && compilation.outputOptions.module) {
    requirements.add(RuntimeGlobals.publicPath);
  }

  class RouteManifestRuntimeModule extends RuntimeModule {
    // With the build's hash in it, the module is part of every hot update.
    override fullHash = hot;

    override generate(): string {
      const list = values.map((value) => `${RuntimeGlobals.require}.${value}`).join(', ');
      const call = `${token}(function () { return [${list}]; });`;
      return `if (typeof window !== "undefined") ${call}${hot ? ` // ${compilation.hash}` : ''}`;
    }
  }
  // The name is written into a comment, where the token must not be found.
  const name = `route manifest ${token.replace(/_|rmanifest/g, '')}`;
  const module: RuntimeModule = new RouteManifestRuntimeModule(name);
  compilation.addRuntimeModule(chunk, module);
}
