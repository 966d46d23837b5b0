import type { Compilation } from 'webpack';

type PublicPath = Compilation['outputOptions']['publicPath'];

/** Whether the public path is left for the run time to find. */
export const isAuto = ({ outputOptions: { publicPath } }: Compilation): boolean =>
  publicPath === undefined || publicPath === 'auto';

/** A public path with its function called and `[fullhash]` filled in. `auto` gives `/`. */
export function publicPathOf(
  compilation: Compilation,
  publicPath: PublicPath = compilation.outputOptions.publicPath,
): string {
  if (publicPath === undefined || publicPath === 'auto') return '/';
  const data = { hash: compilation.hash };
  const template = typeof publicPath === 'function' ? publicPath(data) : publicPath;
  return template && compilation.getPath(template, data);
}
