import type { AssetInfo, Compilation } from 'webpack';
import type { BuildFile } from '../../core/graph.js';
import { typeOf } from '../../manifest/file-type.js';
import { isRemote } from '../../manifest/url.js';
import { integrityFunctions } from './integrity.js';
import { isRspack, pluginNamed } from './plugins-in-use.js';

/** Who asks for a chunk's file: a tag in the page, or the bundler's runtime. */
export type Requester = 'page' | 'runtime';

/**
 * Gives a function that says how a chunk's file is really requested, so that hints can match.
 * `integrityOf` is asked about the files whose requests carry a digest.
 */
export function requestModes(
  compilation: Compilation,
  publicPath: string,
  integrityOf?: (name: string) => string,
): (name: string, info: AssetInfo, requester: Requester) => BuildFile {
  const { crossOriginLoading, scriptType } = compilation.outputOptions;
  const hasIntegrity = integrityFunctions(compilation) !== undefined;
  // webpack-subresource-integrity does not reach the code that loads stylesheets.
  const checksLazyStyles = isRspack(compilation);
  // Rspack's own HTML plugin gives each module's digest in an import map.
  const checksImports = hasIntegrity && pluginNamed(compilation, /^HtmlRspackPlugin$/);
  const usesMiniCss = pluginNamed(compilation, /^MiniCssExtractPlugin$/);

  /**
   * The runtime leaves out `crossorigin` for its own origin, unless credentials are asked for.
   * mini-css-extract-plugin leaves it out even then.
   */
  const isCors = (isScript: boolean): boolean =>
    isRemote(publicPath) ||
    (crossOriginLoading === 'use-credentials' && (isScript || !usesMiniCss));

  return (name, info, requester) => {
    const file: BuildFile = { name };
    const type = typeOf(name);
    const isScript = type === 'script';
    if (isScript && (info.javascriptModule || scriptType === 'module')) file.module = true;
    const isLazy = requester === 'runtime';
    if (!isScript && type !== 'style') return file;

    if (isLazy && info.javascriptModule) {
      // An `import()` takes no attributes. It would run what a hint without a digest has loaded.
      if (checksImports && integrityOf) file.integrity = integrityOf(name);
    } else if (hasIntegrity && (isScript || !isLazy || checksLazyStyles)) {
      file.crossorigin = crossOriginLoading || 'anonymous';
      if (integrityOf) file.integrity = integrityOf(name);
    } else if (crossOriginLoading && isLazy && isCors(isScript)) {
      file.crossorigin = crossOriginLoading;
    }
    return file;
  };
}
