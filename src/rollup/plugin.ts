import type { NormalizedOutputOptions, Plugin } from 'rollup';
import type { Settings } from '../core/options/types.js';
import { createBarrier, type Barrier } from './barrier.js';
import { withFirstLine } from './embed/first-line.js';
import { finalizeInlined, lineOf } from './embed/inline.js';
import type { Claims } from './emit/manifest-file.js';
import { NAME } from './problems.js';
import { ManifestRun } from './run.js';
import { checkVersion, isRolldown } from './version.js';

interface Rendering {
  run: ManifestRun;
  wait: Barrier;
}

/** Says when each step of a `ManifestRun` happens. With output hooks alone, it fits either list. */
export function rollupPlugin(settings: Settings): Plugin {
  // Rollup renders several outputs at once.
  const renderings = new WeakMap<NormalizedOutputOptions, Rendering>();
  const claims: Claims = new Map();

  return {
    name: NAME,

    renderStart() {
      checkVersion(this, 'rollup');
      if (!isRolldown(this)) return;
      this.error('This is the plugin for Rollup. Under Vite, import "route-manifest-plugin/vite".');
    },

    renderChunk: {
      // After minifiers, and before hashes and source maps are made.
      order: 'post',
      async handler(code, chunk, options, { chunks }) {
        if (!renderings.has(options)) {
          const run = new ManifestRun(settings, { root: process.cwd(), base: '/' }, options);
          renderings.set(options, { run, wait: createBarrier(Object.keys(chunks).length) });
        }
        const { run, wait } = renderings.get(options)!;
        await wait(await run.add(this, code, chunk));
        if (!settings.inline) return null;

        const { json, hashInputs } = run.provisional(this);
        const hashInput = hashInputs.get(chunk.fileName);
        return hashInput
          ? withFirstLine(code, lineOf(json, hashInput), Boolean(options.sourcemap))
          : null;
      },
    },

    generateBundle: {
      order: 'post',
      handler(options, bundle, isWrite) {
        const run = renderings.get(options)?.run;
        run?.finish(this, bundle, isWrite ? claims : undefined, (built) => {
          if (settings.inline) finalizeInlined(run.provisional(this).json, built);
        });
      },
    },

    writeBundle(options, bundle) {
      renderings.get(options)?.run.verify(this, bundle);
    },
  };
}
