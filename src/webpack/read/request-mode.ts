import type { AssetInfo, Compilation } from 'webpack';
import type { BuildFile } from '../../core/graph.js';
import { typeOf } from '../../manifest/file-type.js';
import { isRemote } from '../../manifest/url.js';
import { integrityFunctions, mapsDigests } from './integrity.js';
import { isRspack, pluginNamed } from './plugins-in-use.js';

/** Who asks for a chunk's file: a tag in the page, or the bundler's runtime. */
export type Requester = 'page' | 'runtime';

interface ExtractPlugin {
  options?: { attributes?: Record<string, string> };
}

/** What a `crossorigin` attribute's text, or its absence, amounts to. */
export const corsModeOf = (text: string | undefined): BuildFile['crossorigin'] =>
  text === undefined
    ? undefined
    : /^use-credentials$/i.test(text)
      ? 'use-credentials'
      : 'anonymous';

/** The `crossorigin` among the attributes that the CSS extract plugin gives its links. */
function linkModeOf(compilation: Compilation): BuildFile['crossorigin'] {
  const plugin = pluginNamed<ExtractPlugin>(
    compilation,
    /^(MiniCssExtract|CssExtractRspack)Plugin$/,
  );
  const attributes = Object.entries(plugin?.options?.attributes ?? {});
  return corsModeOf(attributes.find(([name]) => /^crossorigin$/i.test(name))?.[1]);
}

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
  const checksImports = mapsDigests(compilation);
  const usesMiniCss = pluginNamed(compilation, /^MiniCssExtractPlugin$/);
  const linkMode = linkModeOf(compilation);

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
    } else if (isLazy && !isScript && linkMode) {
      file.crossorigin = linkMode;
    }
    return file;
  };
}
