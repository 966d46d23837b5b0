import type { Compilation } from 'webpack';
import { isRspack } from '../webpack/read/plugins-in-use.js';

/** Lets assets change in the `emit` hook without a deprecation warning, as webpack does next. */
export function allowAssetChanges(compilation: Compilation): void {
  if (!isRspack(compilation)) compilation.assets = { ...compilation.assets };
}
