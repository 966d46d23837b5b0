import path from 'node:path';
import type { ModuleInfo, PluginContext } from 'rollup';
import { fromRoot } from '../../core/plan/routes-option.js';

/** An `import()` in a module. Both ends are the bundler's ids. */
export interface Site {
  importer: string;
  target: string;
  request: string;
}

const IMPORT_CALL = /\bimport\s*\((?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(["'`])(.*?)\1/g;

/** The file that a module id stands for, and the query after it. */
export function splitId(id: string): { file: string; query?: string } {
  // Plugins wrap a file, such as a CommonJS module, in `\0` and a query.
  const { 1: file, 2: query } = /^\0?([^?]*)(\?.*)?$/s.exec(id)!;
  return path.isAbsolute(file!) ? { file: file!, query } : { file: id };
}

/** How a module would name a target whose `import()` only a plugin can read. */
function relativeRequest(importer: string, target: string): string {
  const { file } = splitId(target);
  if (!path.isAbsolute(file)) return file;
  const relative = fromRoot(path.dirname(splitId(importer).file), file);
  return relative.startsWith('../') ? relative : `./${relative}`;
}

/**
 * The `import()` sites of one module. Their text is read from its code: `resolveDynamicImport`
 * sees an alias twice, and does not run for a plugin in `output.plugins`.
 */
async function sitesOf(context: PluginContext, info: ModuleInfo): Promise<Site[]> {
  const { id: importer, code } = info;
  const targets = new Set(info.dynamicallyImportedIds);
  const folder = path.dirname(importer);

  const resolve = async (request: string): Promise<string | undefined> =>
    // What fails to resolve stood in a comment or a string, or the build would have ended.
    (await context.resolve(request, importer).catch(() => null))?.id;
  const requests = [...new Set([...(code ?? '').matchAll(IMPORT_CALL)].map((call) => call[2]!))];
  const ids = await Promise.all(
    requests.map((request) => {
      const beside = request.startsWith('.') && path.join(folder, request);
      return beside && targets.has(beside) ? beside : resolve(request);
    }),
  );
  const sites = requests
    .map((request, index) => ({ importer, target: ids[index]!, request }))
    .filter(({ target }) => targets.has(target));

  for (const { target } of sites) targets.delete(target);
  for (const target of targets) {
    sites.push({ importer, target, request: relativeRequest(importer, target) });
  }
  return sites;
}

/** The sites of each module that has some, by its id. */
export async function readSites(context: PluginContext): Promise<Map<string, Site[]>> {
  const importers = [...context.getModuleIds()]
    .map((id) => context.getModuleInfo(id))
    .filter((info): info is ModuleInfo => Boolean(info?.dynamicallyImportedIds.length));
  const sites = await Promise.all(importers.map((info) => sitesOf(context, info)));
  return new Map(importers.map(({ id }, index) => [id, sites[index]!]));
}
