import type { Compilation } from 'webpack';

export const isRspack = ({ compiler }: Compilation): boolean => 'rspack' in compiler;

/** Lets assets change in the `emit` hook without a deprecation warning, as webpack does next. */
export function unseal(compilation: Compilation): void {
  if (!isRspack(compilation)) compilation.assets = { ...compilation.assets };
}
