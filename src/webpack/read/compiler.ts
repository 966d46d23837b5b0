import type { Compiler } from 'webpack';

/**
 * A webpack or Rspack compiler, as public types name it. They import neither package, since a user
 * has only one of them.
 */
export interface AnyCompiler {
  hooks: object;
  options: object;
}

/** Rspack 1.4.0 and older build without an error, but do not tell which chunks an import loads. */
const OLDEST = {
  webpack: { major: 5, minor: 76, install: 'webpack@5' },
  Rspack: { major: 1, minor: 5, install: '@rspack/core@latest' },
};

/**
 * Refuses a compiler that is too old. What we use of Rspack has webpack's types.
 * @internal Left out of the declarations, which would otherwise import webpack.
 */
export function asCompiler(compiler: AnyCompiler): Compiler {
  // A compiler has had this property since webpack 5.1.
  const { webpack } = compiler as { webpack?: { version?: string; rspackVersion?: string } };
  const name = webpack?.rspackVersion ? 'Rspack' : 'webpack';
  const version = webpack?.rspackVersion ?? webpack?.version;
  const [major = 0, minor = 0] = version?.split('.').map(Number) ?? [];
  const oldest = OLDEST[name];
  if (major < oldest.major || (major === oldest.major && minor < oldest.minor)) {
    throw new Error(
      `route-manifest-plugin needs ${name} ${oldest.major}.${oldest.minor} or later, and this is ` +
        `${name} ${version ?? '4 or older, or 5.0'}. Upgrade it with ` +
        `"npm install --save-dev ${oldest.install}", or upgrade the tool that brings it.`,
    );
  }
  return compiler as Compiler;
}

/**
 * Whether a compiler builds for a page, and not for a server or a worker.
 * @internal
 */
export function isForPage({ options }: Compiler): boolean {
  const { externalsPresets, output, target } = options;
  const targets = [target].flat();
  const isServer = externalsPresets.node && !externalsPresets.web;
  const isWorker = targets.includes('webworker') && !targets.includes('web');
  return !isServer && !isWorker && output.chunkLoading !== 'import-scripts';
}
