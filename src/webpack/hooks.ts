import { SyncHook, SyncWaterfallHook } from 'tapable';
import type { Manifest } from '../manifest/types.js';

export interface Hooks {
  /** Changes the manifest. The file and the inlined copy both show what the last tap returns. */
  beforeEmit: SyncWaterfallHook<[Manifest]>;
  /** Gets the manifest, with its final file names, once the build's files are written. */
  afterEmit: SyncHook<[Manifest]>;
}

const hooksByCompiler = new WeakMap<object, Hooks>();

export function getCompilerHooks(compiler: object): Hooks {
  if (!hooksByCompiler.has(compiler)) {
    hooksByCompiler.set(compiler, {
      beforeEmit: new SyncWaterfallHook(['manifest']),
      afterEmit: new SyncHook(['manifest']),
    });
  }
  return hooksByCompiler.get(compiler)!;
}
