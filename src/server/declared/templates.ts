import { reasonOf, type Fail } from '../../input/source.js';
import type { Declarations } from './types.js';
import { composed } from './unicode.js';

/** The test of each page template, by name. */
export type Templates = Map<string, (path: string) => unknown>;

export function compileTemplates({ templates }: Declarations, fail: Fail): Templates {
  const tests: Templates = new Map();
  for (const [name, test] of Object.entries(templates ?? {})) {
    if (typeof test === 'function') {
      tests.set(name, test);
    } else if (test !== undefined) {
      try {
        const regexp = RegExp(typeof test === 'string' ? composed(test) : test);
        // Unlike `test`, `search` does not carry a `g` flag's position over to the next request.
        tests.set(name, (path) => path.search(regexp) !== -1);
      } catch (thrown) {
        fail(['templates', name], `${reasonOf(thrown)}.`);
      }
    }
  }
  return tests;
}

/** Whether a path has each template. */
export function templatesOf(tests: Templates, segments: string[]): Record<string, boolean> {
  if (tests.size === 0) return {};
  const names = segments.filter(Boolean).map((segment) => segment.replaceAll('/', '%2F'));
  const path = composed(`/${names.join('/')}`);
  return Object.fromEntries([...tests].map(([name, test]) => [name, Boolean(test(path))]));
}

/** An asset needs one of the templates that it marks `true`, and none that it marks `false`. */
export function fitsTemplates(
  limits: Record<string, boolean> | undefined,
  page: Record<string, boolean>,
): boolean {
  if (!limits) return true;
  const marked = (mark: boolean): string[] =>
    Object.keys(limits).filter((name) => limits[name] === mark);
  const has = (name: string): boolean => page[name] === true;
  return !marked(false).some(has) && (marked(true).length === 0 || marked(true).some(has));
}
