import { SyncWaterfallHook } from 'tapable';
import type { AnyCompiler } from '../webpack/read/compiler.js';
import type { Manifest } from './types.js';

/** A tap that returns nothing passes on what it got. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type
type ManifestHook = SyncWaterfallHook<[Manifest], Manifest | void>;

export interface Hooks {
  /** Changes the manifest. The file shows what the last tap returns. */
  beforeEmit: ManifestHook;
  /** Gets the manifest once it is added to the build, which is before files are written. */
  afterEmit: ManifestHook;
}

const hooksByCompiler = new WeakMap<AnyCompiler, Hooks>();

/** The hooks through which other plugins read or change a compiler's file manifest. */
export function getCompilerHooks(compiler: AnyCompiler): Hooks {
  let hooks = hooksByCompiler.get(compiler);
  if (!hooks) {
    const hook = (): ManifestHook => new SyncWaterfallHook(['manifest']);
    hooks = { beforeEmit: hook(), afterEmit: hook() };
    hooksByCompiler.set(compiler, hooks);
  }
  return hooks;
}
