import type * as Tapable from 'tapable';
import type { Manifest } from '../manifest/types.js';

export interface Hooks {
  /** Changes the manifest. The file and the inlined copy both show what the last tap returns. */
  beforeEmit: Tapable.SyncWaterfallHook<[Manifest]>;
  /** Gets the manifest, with its final file names, once the build's files are written. */
  afterEmit: Tapable.SyncHook<[Manifest]>;
}

const hooksByCompiler = new WeakMap<object, Hooks>();

export function getCompilerHooks(compiler: object): Hooks {
  if (!hooksByCompiler.has(compiler)) {
    // Loaded on first use, since Rspack does not load it and most builds tap neither hook.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { SyncHook, SyncWaterfallHook } = require('tapable') as typeof Tapable;
    hooksByCompiler.set(compiler, {
      beforeEmit: new SyncWaterfallHook(['manifest']),
      afterEmit: new SyncHook(['manifest']),
    });
  }
  return hooksByCompiler.get(compiler)!;
}

/** One of a compiler's hooks, if a plugin has tapped it. */
export function tappedHook<Name extends keyof Hooks>(
  compiler: object,
  name: Name,
): Hooks[Name] | undefined {
  const hook = hooksByCompiler.get(compiler)?.[name];
  return hook?.isUsed() ? hook : undefined;
}
