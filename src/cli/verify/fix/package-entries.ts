import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { recordIn } from './evidence-file.js';

const stringsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(Object(value)).flatMap(stringsIn);

/** The scripts that an import of a package may mean under some condition, from the project root. */
export function packageEntries(project: string, request: string): string[] {
  const [, name = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(request) ?? [];
  const folder = createRequire(path.join(project, 'package.json'))
    .resolve.paths(name)
    ?.map((modules) => path.join(modules, name))
    .find((candidate) => fs.existsSync(candidate));
  if (!folder) return [];
  const { exports, module, browser, main } = recordIn(path.join(folder, 'package.json'));
  const entries = subpath
    ? [Object(exports)[`.${subpath}`], subpath, `${subpath}.js`, `${subpath}/index.js`]
    : [module, Object(exports)['.'] ?? exports, browser, main, 'index.js'];
  return stringsIn(entries)
    .map((entry) => path.join(folder, entry))
    .filter((file) => /\.[cm]?js$/.test(file) && fs.existsSync(file))
    .map((file) => path.relative(project, file).replaceAll('\\', '/'));
}
