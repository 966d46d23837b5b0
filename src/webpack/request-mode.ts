import type { AssetInfo, Compilation } from 'webpack';
import type { BuildFile } from '../core/graph.js';
import { typeOf } from '../manifest/file-type.js';
import { isRemote } from '../manifest/url.js';

/** Who asks for a chunk's file: a tag in the page, or the bundler's runtime. */
export type Requester = 'page' | 'runtime';

/** Gives a function that says how a chunk's file is really requested, so that hints can match. */
export function requestModes(
  { outputOptions }: Compilation,
  publicPath: string,
): (name: string, info: AssetInfo, requester: Requester) => BuildFile {
  const { crossOriginLoading, scriptType } = outputOptions;
  // The runtime sets `anonymous` only for another origin.
  const crossorigin =
    crossOriginLoading === 'use-credentials' || isRemote(publicPath)
      ? crossOriginLoading
      : undefined;

  return (name, info, requester) => {
    const file: BuildFile = { name };
    const isScript = typeOf(name) === 'script';
    if (isScript && (info.javascriptModule || scriptType === 'module')) file.module = true;
    // An `import()` takes no attributes, and HTML plugins add none.
    if (crossorigin && requester === 'runtime' && !(isScript && info.javascriptModule)) {
      file.crossorigin = crossorigin;
    }
    return file;
  };
}
