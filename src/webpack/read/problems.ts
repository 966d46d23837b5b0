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

/** Messages that are kept, so that a rebuild which reuses a result can give them again. */
export class Messages implements Problems {
  readonly errors: string[] = [];
  readonly warnings: string[] = [];
  readonly error = (message: string): void => void this.errors.push(message);
  readonly warn = (message: string): void => void this.warnings.push(message);

  sendTo(problems: Problems): void {
    for (const message of this.errors) problems.error(message);
    for (const message of this.warnings) problems.warn(message);
  }
}
