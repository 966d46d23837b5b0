import type { Chunk, Compilation } from 'webpack';
import { typeOf } from '../../manifest/file-type.js';
import { textOf } from './output-files.js';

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

/** An assignment to anything that is called `p`, with its value if that is one plain string. */
const ASSIGNMENT =
  /(?:\.p|["'`]p\\?["'`]\])\s*(?:=\s*(["'`])([^"'`]*)\1(?=\s*[;,)}])|(?:\+|\|\||&&|\?\?)?=(?!=))/g;

/**
 * Whether the public path of a runtime chunk may differ from the configured one. The emitted code
 * is searched, since plugins set it as well as modules. In doubt, the answer is yes.
 */
export function mayChangeAtRunTime(compilation: Compilation, carrier: Chunk): boolean {
  if (isAuto(compilation)) return true;
  const chunks = new Set(carrier.getAllReferencedChunks());
  for (const entrypoint of compilation.entrypoints.values()) {
    if (entrypoint.getRuntimeChunk() !== carrier) continue;
    for (const chunk of entrypoint.getEntrypointChunk().getAllReferencedChunks()) chunks.add(chunk);
  }
  const scripts = [...chunks]
    .flatMap(({ files }) => [...files])
    .filter((name) => typeOf(name) === 'script' && compilation.getAsset(name));
  // The runtime's own assignment is the one that gives the configured path.
  const own = publicPathOf(compilation);
  return scripts.some((name) =>
    [...textOf(compilation, name).matchAll(ASSIGNMENT)].some(([, , text]) => text !== own),
  );
}
