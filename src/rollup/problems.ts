import type { PluginContext } from 'rollup';
import type { Problems } from '../core/problems.js';

/** The plugin's name, which the bundler puts before our messages. */
export const NAME = 'route-manifest-plugin';

/** Keeps messages until they can be told together, since the bundler stops at the first error. */
export class ProblemList implements Problems {
  private readonly errors = new Set<string>();
  private readonly warnings = new Set<string>();

  error(message: string): void {
    this.errors.add(message);
  }

  warn(message: string): void {
    this.warnings.add(message);
  }

  /** Gives the warnings, and ends the build if there are errors. */
  report(context: PluginContext): void {
    for (const message of this.warnings) context.warn(message);
    this.warnings.clear();
    if (this.errors.size > 0) context.error([...this.errors].join('\n\n'));
  }
}
