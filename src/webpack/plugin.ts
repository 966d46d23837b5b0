import type { Compilation, Compiler } from 'webpack';
import type { Settings } from '../core/options/types.js';
import { getCompilerHooks } from './hooks.js';
import { NAME } from './read/problems.js';
import { ManifestRun } from './run.js';

/** Says when each step of a `ManifestRun` happens. */
export function applyPlugin(compiler: Compiler, settings: Settings): void {
  const { Compilation } = compiler.webpack;
  // After the minimizers, and before source maps, integrity digests, real content hashes and
  // compressed copies are made: all of those must see the inlined manifest.
  const beforeSourceMaps = Compilation.PROCESS_ASSETS_STAGE_DEV_TOOLING - 1;
  const afterRealHashes = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 10;
  const runs = new WeakMap<Compilation, ManifestRun>();

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    const run = new ManifestRun(compilation, settings);
    runs.set(compilation, run);
    const { additionalTreeRuntimeRequirements, finishModules, processAssets } = compilation.hooks;

    finishModules.tap(NAME, () => run.readRouter());
    if (settings.inline) {
      additionalTreeRuntimeRequirements.tap(NAME, (chunk, needs) => run.reserve(chunk, needs));
    }
    // With nothing to put in a script or page, callbacks can wait for the final names.
    const stage = settings.inline || settings.html ? beforeSourceMaps : afterRealHashes;
    processAssets.tap({ name: NAME, stage }, () => run.build());
    processAssets.tap({ name: NAME, stage: afterRealHashes }, () => run.settle());
  });

  compiler.hooks.emit.tap({ name: NAME, stage: Infinity }, (compilation) => {
    runs.get(compilation)?.verify();
  });
  compiler.hooks.afterEmit.tap(NAME, (compilation) => {
    const { afterEmit } = getCompilerHooks(compiler);
    const manifest = afterEmit.isUsed() && runs.get(compilation)?.result();
    if (manifest) afterEmit.call(manifest);
  });
}
