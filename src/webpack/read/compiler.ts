import type { Compiler } from 'webpack';

/**
 * A webpack or Rspack compiler, as public types name it. They import neither package, since a user
 * has only one of them.
 */
export interface AnyCompiler {
  hooks: object;
  options: object;
}

/**
 * Refuses a compiler that is too old. What we use of Rspack has webpack's types.
 * @internal Left out of the declarations, which would otherwise import webpack.
 */
export function asCompiler(compiler: AnyCompiler): Compiler {
  if (!('webpack' in compiler)) {
    throw new Error(
      'route-manifest-plugin needs webpack 5.76 or later, or Rspack 2, and this is webpack 4 or ' +
        'older. Upgrade it with "npm install --save-dev webpack@5".',
    );
  }
  return compiler as Compiler;
}
