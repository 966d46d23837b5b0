import type { Compilation, Compiler } from 'webpack';
import { NAME } from '../webpack/read/problems.js';
import { FileManifestRun } from './run.js';
import type { Settings } from './settings.js';
import { noteLoaderSources } from './sources.js';
import { ManifestWriter } from './compiler-group.js';
import { allowAssetChanges } from './late-asset-changes.js';

/** Says when each step of a `FileManifestRun` happens. */
export function applyPlugin(compiler: Compiler, settings: Settings): void {
  const { hooks } = compiler;
  const writer = new ManifestWriter(compiler, settings);
  const runs = new WeakMap<Compilation, FileManifestRun>();
  const chosen = { name: NAME, stage: settings.assetHookStage };
  const stages = compiler.webpack.Compilation;
  // Rspack's `realContentHash` would garble a name that the route plugin has replaced.
  const afterRouteRenames = stages.PROCESS_ASSETS_STAGE_DEV_TOOLING;
  const afterRealHashes = stages.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 10;
  const isEarly = !settings.useLegacyEmit && chosen.stage < afterRealHashes;

  const build = (compilation: Compilation): void => {
    const run = new FileManifestRun(compilation, settings, writer);
    runs.set(compilation, run);
    run.build(isEarly);
  };

  // Unlike `thisCompilation`, this hook reaches the loaders of child compilers.
  hooks.compilation.tap(NAME, noteLoaderSources);
  if (settings.useLegacyEmit) {
    hooks.emit.tap(chosen, (compilation) => {
      allowAssetChanges(compilation);
      build(compilation);
    });
  } else {
    // Taps of one stage run in the order they were made, so this one is made at that stage too.
    hooks.thisCompilation.tap(chosen, (compilation) => {
      const { processAssets } = compilation.hooks;
      processAssets.tap(chosen, () => build(compilation));
      if (!isEarly) return;
      for (const stage of [afterRouteRenames, afterRealHashes]) {
        processAssets.tap({ name: NAME, stage }, () => {
          runs.get(compilation)?.followRenames(stage === afterRealHashes);
        });
      }
    });
  }

  hooks.emit.tapPromise({ name: NAME, stage: Infinity }, async (compilation) => {
    await runs.get(compilation)?.publish();
  });
  hooks.afterEmit.tap({ name: NAME, stage: -Infinity }, (compilation) => {
    writer.finish();
    runs.get(compilation)?.restore();
  });

  for (const hook of [hooks.beforeRun, hooks.watchRun]) hook.tap(NAME, () => writer.start());
  for (const hook of [hooks.done, hooks.failed]) hook.tap(NAME, () => writer.finish());
  hooks.shutdown.tap(NAME, () => writer.leave());
}
