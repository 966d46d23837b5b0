import type { Chunk, Compilation } from 'webpack';
import { NAME } from '../read/problems.js';

/** A script without the attribute is decoded as its page is, so this changes no script's text. */
const DROP_CHARSET = 'if (document.characterSet == "UTF-8") script.removeAttribute("charset");';

/**
 * Under `output.charset`, which is on by default, webpack gives each lazy script a `charset`.
 * Firefox then refuses the script's preload and asks again, and a Link header cannot name a charset.
 * So the runtimes that we change in any case leave the attribute out where it says nothing.
 */
export function dropScriptCharset(
  compilation: Compilation,
  isCarrier: (chunk: Chunk) => boolean,
): void {
  const { webpack } = compilation.compiler;
  // Rspack has the option off, and not this hook.
  if (!compilation.outputOptions.charset || 'rspackVersion' in webpack) return;
  const { createScript } = webpack.runtime.LoadScriptRuntimeModule.getCompilationHooks(compilation);
  createScript.tap(NAME, (code, chunk) => (isCarrier(chunk) ? `${code}\n${DROP_CHARSET}` : code));
}
