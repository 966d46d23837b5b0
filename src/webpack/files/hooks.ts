import { SyncWaterfallHook } from 'tapable';
import type { AnyCompiler } from '../compiler.js';
import type { Manifest } from './types.js';

export interface Hooks {
  /** Changes the manifest. The file shows what the last tap returns. */
  beforeEmit: SyncWaterfallHook<[Manifest]>;
  /** Gets the manifest once it is added to the build, which is before files are written. */
  afterEmit: SyncWaterfallHook<[Manifest]>;
}

const hooksByCompiler = new WeakMap<AnyCompiler, Hooks>();

/** The hooks through which other plugins read or change a compiler's file manifest. */
export function getCompilerHooks(compiler: AnyCompiler): Hooks {
  let hooks = hooksByCompiler.get(compiler);
  if (!hooks) {
    const hook = (): Hooks['beforeEmit'] => new SyncWaterfallHook(['manifest']);
    hooks = { beforeEmit: hook(), afterEmit: hook() };
    hooksByCompiler.set(compiler, hooks);
  }
  return hooks;
}
