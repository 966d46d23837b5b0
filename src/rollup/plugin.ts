import type { NormalizedOutputOptions, Plugin } from 'rollup';
import type { Settings } from '../core/options/types.js';
import { createBarrier, type Barrier } from './barrier.js';
import { withFirstLine } from './embed/first-line.js';
import { finalizeInlined, provisionalLine } from './embed/inline.js';
import { watchAssets } from './embed/unhashed-assets.js';
import type { Claims } from './emit/manifest-file.js';
import { NAME } from './problems.js';
import { inputsOf } from './read/inputs.js';
import { ManifestRun } from './run.js';
import { checkIsRollup, checkVersion } from './version.js';

/** Says when each step of a `ManifestRun` happens. With output hooks alone, it fits either list. */
export function rollupPlugin(settings: Settings): Plugin {
  // Rollup renders several outputs at once.
  const renderings = new WeakMap<NormalizedOutputOptions, { run: ManifestRun; wait?: Barrier }>();
  const claims: Claims = new Map();
  const unhashedAssets = new Map<string, string>();

  return {
    name: NAME,

    outputOptions: (options) => (settings.inline ? watchAssets(options, unhashedAssets) : null),

    async renderStart(options, { input, plugins }) {
      checkVersion(this, 'rollup');
      checkIsRollup(this, plugins);
      const inputs = await inputsOf(this, input);
      const platform = { root: process.cwd(), base: settings.publicPath ?? '/', inputs };
      const run = new ManifestRun(settings, platform, options, this, unhashedAssets);
      renderings.set(options, { run });
      await run.readModules();
    },

    renderChunk: {
      // After minifiers, and before hashes and source maps are made.
      order: 'post',
      async handler(code, chunk, options, { chunks }) {
        const rendering = renderings.get(options)!;
        const { run } = rendering;
        await (rendering.wait ??= createBarrier(Object.keys(chunks).length))(run.add(code, chunk));
        if (!settings.inline || !run.hashInputs().has(chunk.fileName)) return null;
        const line = provisionalLine(run, chunk.fileName);
        return withFirstLine(code, line, Boolean(options.sourcemap));
      },
    },

    generateBundle: {
      order: 'post',
      handler(options, bundle, isWrite) {
        const { run } = renderings.get(options)!;
        const { inlined } = run.build(bundle);
        if (settings.inline && inlined) finalizeInlined(run, inlined, bundle);
        // An entry that has changed has another digest.
        const built = run.build(bundle);
        run.emit(built, this, bundle, isWrite ? claims : undefined);
        run.finish(built, this);
      },
    },

    writeBundle: {
      // After the plugins that copy files.
      order: 'post',
      sequential: true,
      handler(options, bundle) {
        renderings.get(options)!.run.verify(this, bundle);
      },
    },
  };
}
