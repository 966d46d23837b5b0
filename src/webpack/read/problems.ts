import type { Compilation } from 'webpack';
import type { Problems } from '../../core/problems.js';

/** The name that our taps and messages carry. */
export const NAME = 'route-manifest-plugin';

/** Sends messages to a compilation's errors and warnings. */
export function problemsOf(compilation: Compilation): Problems {
  const toError = (message: string): Compilation['errors'][number] => {
    const error = new compilation.compiler.webpack.WebpackError(`${NAME}: ${message}`);
    error.name = 'RouteManifestError';
    error.hideStack = true;
    return error;
  };
  return {
    error: (message) => void compilation.errors.push(toError(message)),
    warn: (message) => void compilation.warnings.push(toError(message)),
  };
}
