import type { Compilation } from 'webpack';
import { FileNamer } from './emit/file-name.js';
import { tappedHook } from './hooks.js';
import type { BuildConfig } from './multi-config.js';
import { disablePageCache } from './read/html-plugins.js';
import { NAME } from './read/problems.js';
import { PlanCache } from './watch/plan-cache.js';
import { ManifestRun } from './run.js';

/** Says when each step of a `ManifestRun` happens. */
export function applyPlugin(config: BuildConfig): void {
  const { compiler, settings } = config;
  const { Compilation } = compiler.webpack;
  // After the minimizers, and before source maps, integrity digests, real content hashes and
  // compressed copies are made: all of those must see the inlined manifest.
  const beforeSourceMaps = Compilation.PROCESS_ASSETS_STAGE_DEV_TOOLING - 1;
  const beforeRealHashes = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH - 1;
  const afterRealHashes = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 10;
  const shared = { settings, plans: new PlanCache(settings), namer: new FileNamer(config) };
  const runs = new WeakMap<Compilation, ManifestRun>();
  if (settings.html) disablePageCache(compiler);

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    if (!config.start()) return;
    const run = new ManifestRun(compilation, shared);
    runs.set(compilation, run);
    const { additionalTreeRuntimeRequirements, finishModules, processAssets } = compilation.hooks;

    // For any tap of this hook, Rspack hands every module over to JavaScript.
    if (settings.router) finishModules.tap(NAME, () => run.readRouter());
    if (settings.inline) {
      additionalTreeRuntimeRequirements.tap(NAME, (chunk, needs) => run.reserve(chunk, needs));
    }
    if (settings.inline || settings.html) {
      processAssets.tap({ name: NAME, stage: beforeSourceMaps }, () => run.build());
      processAssets.tap({ name: NAME, stage: beforeRealHashes }, () => run.followPages());
    } else {
      // With nothing to put in a script or page, callbacks can wait for the final names.
      processAssets.tap({ name: NAME, stage: afterRealHashes }, () => run.build());
    }
    processAssets.tap({ name: NAME, stage: afterRealHashes }, () => run.settle());
  });

  compiler.hooks.emit.tap({ name: NAME, stage: Infinity }, (compilation) => {
    runs.get(compilation)?.verify();
  });
  compiler.hooks.afterEmit.tap(NAME, (compilation) => {
    const afterEmit = tappedHook(compiler, 'afterEmit');
    const manifest = afterEmit && runs.get(compilation)?.result();
    if (manifest) afterEmit.call(manifest);
  });
}
