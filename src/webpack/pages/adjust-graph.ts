import type { Compilation } from 'webpack';
import {
  isEntry,
  loadsFrom,
  type BuildEntry,
  type BuildFile,
  type Load,
} from '../../core/graph.js';
import type { RouteFiles } from '../../core/output/route-files.js';
import type { Plan } from '../../core/plan/plan.js';
import { encodeUrl } from '../../manifest/url.js';
import { isAuto, publicPathOf } from '../read/public-path.js';
import { fromStylesheet, isAbsolute, isStyle } from '../read/references.js';
import type { RoutePlan } from '../read/route-plan.js';
import type { EntryPages, TagRequest } from './page-requests.js';

/** Where the requests of a page differ from what the chunks alone suggest. */
export interface Adjustments {
  loads: Map<Load, Pick<BuildEntry, 'files' | 'publicPath'>>;
  /** For each entry, what its page adds to the URLs of its files. */
  suffixes: Map<BuildEntry, Map<string, string>>;
  /** The same for equal adjustments, and empty if there are none. */
  key: string;
}

const under = (prefix: string | undefined, file: BuildFile, usual: string): BuildFile =>
  prefix === undefined || prefix === usual || file.url
    ? file
    : { ...file, url: prefix + file.name };

function asRequested(file: BuildFile, request: TagRequest, isEsm: boolean): BuildFile {
  const { module = file.module, crossorigin = file.crossorigin, integrity } = request;
  return {
    ...file,
    module: module || (isEsm && file.module) || undefined,
    crossorigin: crossorigin || undefined,
    // Our own placeholder is filled in once the file is final.
    integrity: integrity === false ? undefined : (file.integrity ?? integrity),
  };
}

/** A file that a stylesheet names by an absolute URL does not follow that stylesheet's path. */
function pinned(file: BuildFile, stylesheetPrefix: string | undefined): BuildFile | undefined {
  const written = file.inCss?.[0]?.url.replace(/#.*/s, '');
  if (!written || !isAbsolute(written)) return undefined;
  return stylesheetPrefix === undefined
    ? file
    : { ...file, url: fromStylesheet(written, stylesheetPrefix) };
}

/** All that a manifest shows of some files, in a form that can be compared. */
const describe = (files: BuildFile[]): string =>
  JSON.stringify(
    files.map((f) => [f.name, f.url, f.module, f.crossorigin, f.integrity, f.importMap]),
  );

/** Finds how the pages, and entries with a public path of their own, change a graph's files. */
export function adjustmentsFor(
  compilation: Compilation,
  { graph, tagged }: RoutePlan,
  pages: EntryPages,
): Adjustments {
  const configured = publicPathOf(compilation);
  const isEsm = Boolean(compilation.outputOptions.module);
  const loads: Adjustments['loads'] = new Map();
  const suffixes: Adjustments['suffixes'] = new Map();
  const keys: unknown[] = [];
  const change = (load: Load, to: (file: BuildFile) => BuildFile): void => {
    const current = loads.get(load) ?? { files: load.files };
    loads.set(load, { ...current, files: current.files.map(to) });
  };

  const moved = new Map<BuildEntry, string>();
  for (const [entry, names] of tagged) {
    const requests = pages.get(entry)?.requests ?? new Map<string, TagRequest>();
    const prefixOf = (styles: boolean): string | undefined =>
      requests.get(names.find((name) => isStyle(name) === styles) ?? '')?.prefix;
    // Under `auto`, the runtime takes its path from the URL of its own script.
    const runtimePath = entry.publicPath ?? (isAuto(compilation) ? prefixOf(false) : undefined);

    const files = entry.files.flatMap((file) => {
      const request = names.includes(file.name) && (requests.get(file.name) ?? {});
      if (request && request.inline) return [];
      if (request) return under(request.prefix, asRequested(file, request, isEsm), configured);
      const isFromStylesheet = file.inCss && names.some(isStyle);
      const prefix = isFromStylesheet ? prefixOf(true) : runtimePath;
      return (
        pinned(file, prefix === configured ? undefined : prefix) ?? under(prefix, file, configured)
      );
    });
    const isMoved = runtimePath !== undefined && runtimePath !== configured;
    if (isMoved) moved.set(entry, runtimePath);
    if (isMoved || describe(files) !== describe(entry.files)) {
      loads.set(entry, { files, publicPath: runtimePath });
      keys.push([entry.name, runtimePath, describe(files)]);
    }

    const added = [...requests].flatMap(([name, { suffix }]) => (suffix ? [[name, suffix]] : []));
    if (added.length === 0) continue;
    suffixes.set(entry, new Map(added as [string, string][]));
    keys.push([entry.name, added]);
  }

  for (const [entry, prefix] of moved) {
    for (const load of loadsFrom(graph, [entry])) {
      if (!isEntry(load)) change(load, (file) => pinned(file, prefix) ?? file);
    }
  }
  const mapped = graph.entries.filter((entry) => pages.get(entry)?.hasImportMap);
  for (const load of loadsFrom(graph, mapped)) {
    if (!(loads.get(load) ?? load).files.some(({ module }) => module)) continue;
    change(load, (file) => (file.module ? { ...file, importMap: true } : file));
    if (isEntry(load)) keys.push([load.name, 'import map']);
  }
  return { loads, suffixes, key: keys.length > 0 ? JSON.stringify(keys) : '' };
}

/** Runs `list` while the graph's loads are adjusted, and adds the suffixes to what it gives. */
export function listAdjusted(
  plan: Plan,
  { loads, suffixes }: Adjustments,
  list: () => RouteFiles,
): RouteFiles {
  // The plan holds the loads themselves, and may serve again with other adjustments.
  const originals = [...loads].map(([load, adjusted]) => {
    const { files, publicPath } = load as BuildEntry;
    Object.assign(load, adjusted);
    return [load, { files, publicPath }] as const;
  });
  const routes = list();
  for (const [load, original] of originals) Object.assign(load, original);
  if (suffixes.size === 0) return routes;

  for (const [pattern, files] of routes) {
    const own = plan.routes.get(pattern)!.flatMap(([e]) => suffixes.get(e as BuildEntry) ?? []);
    const withSuffixes = files.map((file) => {
      const suffix = own.find((byName) => byName.has(file.name))?.get(file.name);
      if (!suffix) return file;
      return { ...file, asset: { ...file.asset, href: file.asset.href + encodeUrl(suffix) } };
    });
    routes.set(pattern, withSuffixes);
  }
  return routes;
}
