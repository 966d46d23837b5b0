import fs from 'node:fs';
import path from 'node:path';
import type { PluginContext } from 'rollup';
import { asScript, baseOfPages, isAppFile } from '../../core/plan/router/read-router.js';
import type { ModuleGraph } from '../../routers/types.js';
import type { Platform } from '../platform.js';
import { splitId } from './import-sites.js';
import type { Requests } from './requests.js';

const IS_STYLE = /\.(css|less|s[ac]ss|styl(us)?|pcss)(\?|$)/;

function textOf(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/** The app's modules as the router's reader sees them. `named` count even if they are a package's. */
export function moduleGraphOf(
  context: PluginContext,
  { root, defines = {} }: Platform,
  requests: Requests,
  named: string[],
): ModuleGraph {
  const fileOf = (id: string): string => splitId(id).file;
  const codes = new Map<string, string>();
  for (const id of context.getModuleIds()) {
    const isOurs =
      isAppFile(id, root) || (named.length > 0 && named.includes(path.normalize(fileOf(id))));
    const code = isOurs && !IS_STYLE.test(id) ? context.getModuleInfo(id)?.code : undefined;
    if (typeof code === 'string') codes.set(id, asScript(id, code));
  }
  // Modules are loaded in parallel, so they come in no fixed order.
  const ids = [...codes.keys()].sort();
  return {
    ids: new Set(ids),
    codeOf: (id) => codes.get(id) ?? '',
    sourceOf: textOf,
    fileOf,
    resolve: (importer, request) => requests.resolve(importer, request),
    importersOf(id) {
      const info = context.getModuleInfo(id);
      return {
        static: info?.importers.toSorted() ?? [],
        dynamic: info?.dynamicImporters.toSorted() ?? [],
      };
    },
    defines,
    documentBase: () =>
      baseOfPages(ids.filter((id) => id.endsWith('.html')).map((page) => textOf(page) ?? '')),
  };
}
