import path from 'node:path';
import type { PluginContext } from 'rollup';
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
  const [, file, query] = /^\0?([^?]*)(\?.*)?$/s.exec(id)!;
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
export async function readSites(context: PluginContext, importer: string): Promise<Site[]> {
  const info = context.getModuleInfo(importer);
  const targets = new Set(info?.dynamicallyImportedIds);
  if (targets.size === 0) return [];

  const toSite = async (request: string): Promise<Site[]> => {
    const beside = path.resolve(path.dirname(importer), request);
    if (request.startsWith('.') && targets.has(beside)) {
      return [{ importer, target: beside, request }];
    }
    // What fails to resolve stood in a comment or a string, or the build would have ended.
    const resolved = await context.resolve(request, importer).catch(() => null);
    return resolved && targets.has(resolved.id) ? [{ importer, target: resolved.id, request }] : [];
  };
  const requests = new Set([...(info!.code ?? '').matchAll(IMPORT_CALL)].map((call) => call[2]!));
  const sites = (await Promise.all([...requests].map(toSite))).flat();

  for (const { target } of sites) targets.delete(target);
  for (const target of targets) {
    sites.push({ importer, target, request: relativeRequest(importer, target) });
  }
  return sites;
}
