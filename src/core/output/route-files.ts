import { typeOf } from '../../manifest/file-type.js';
import { hintFor } from '../../manifest/hint.js';
import type { Asset } from '../../manifest/types.js';
import { isEntry, type BuildEntry, type BuildFile, type Load } from '../graph.js';
import { chooseHints, isFontOrImage } from './hints/choose-hints.js';
import { FileUses, type ContentOf } from './hints/file-uses.js';
import { hrefOf } from './href.js';
import type { Settings } from '../options/types.js';
import type { Plan } from '../plan/plan.js';
import { attempt, show, type Problems } from '../problems.js';

/** A file that the manifest lists. */
export interface ListedFile {
  /** Its name in the output folder. */
  name: string;
  asset: Asset;
}

/** Each pattern's files, less those of `*`, before `merge`, `format` and `headers` apply. */
export type RouteFiles = Map<string, ListedFile[]>;

function askType(
  file: BuildFile,
  href: string,
  { assets, bundler }: Settings,
  problems: Problems,
): string | undefined {
  if (!assets) return typeOf(file.name);
  let type: unknown;
  if (typeof assets === 'function') {
    const call = (): unknown => assets(bundler === 'webpack' ? href : file.name);
    type = attempt(call, () => `"assets", asked about ${show(href)},`, problems);
  } else {
    const keys = [href, file.name, file.name.replace(/[?#].*/s, '')];
    const key = keys.find((candidate) => Object.hasOwn(assets, candidate));
    type = key && assets[key];
  }
  if (typeof type === 'string') return type;
  if (type) {
    problems.error(
      `"assets" gave ${show(type)} for ${show(href)}. Give a type such as "script" or "image", ` +
        `or a falsy value to leave the file out.`,
    );
  }
  return undefined;
}

/** A file as the manifest lists it, once its type and URL are known. */
export function toAsset(file: BuildFile, type: string, href: string): Asset {
  if (file.worker && type === 'script') return { type: 'worker', href };
  // A worker does not share the page's preloads.
  if (file.worker) return hintFor({ type, href }) ? { type, href, preload: false } : { type, href };
  if (file.urlOnly) {
    return { type: /^(script|style)$/.test(type) ? 'file' : type, href, preload: false };
  }
  const asset: Asset = { type, href };
  if (file.module) asset.module = true;
  if (file.crossorigin) asset.crossorigin = file.crossorigin;
  if (file.integrity) asset.integrity = file.integrity;
  if (file.module && file.importMap) asset.importMap = true;
  if ((type === 'style' && file.inCss) || (file.preloadOnly && !file.module)) asset.entry = false;
  return asset;
}

/** Marks the modules of a pattern of which it would be wrongly assumed that the page runs them. */
function markEntry(file: ListedFile, isEntryFile: boolean, pattern: string): ListedFile {
  const isUsual = !file.asset.module || isEntryFile === (pattern === '*');
  return isUsual ? file : { ...file, asset: { ...file.asset, entry: isEntryFile } };
}

function usesIn({ routes }: Plan, contentOf: ContentOf): FileUses {
  const loads = [...new Set<Load>([...routes.values()].flat(2))];
  const filesOf = (some: Load[]): BuildFile[][] => some.map(({ files }) => files);
  return new FileUses(
    filesOf(loads.filter(isEntry)),
    filesOf(loads.filter((load) => !isEntry(load))),
    contentOf,
  );
}

/**
 * Lists each pattern's files in load order, each once. `publicPath` is the one in force, and
 * `contentOf` gives an output file's bytes where they are known.
 */
export function listFiles(
  plan: Plan,
  settings: Settings,
  publicPath: string,
  problems: Problems,
  contentOf: ContentOf = () => undefined,
): RouteFiles {
  const types = new Map<string, string | undefined>();
  const caches = new Map<string, Map<BuildFile, ListedFile | undefined>>();

  const listed = (file: BuildFile, prefix: string): ListedFile | undefined => {
    const cache = caches.get(prefix) ?? caches.set(prefix, new Map()).get(prefix)!;
    if (!cache.has(file)) {
      const isElsewhere = file.url !== undefined && settings.publicPath === undefined;
      const href = isElsewhere ? hrefOf('', file.url!) : hrefOf(prefix, file.name);
      if (!types.has(href)) types.set(href, askType(file, href, settings, problems));
      const type = types.get(href);
      cache.set(file, type ? { name: file.name, asset: toAsset(file, type, href) } : undefined);
    }
    return cache.get(file);
  };

  const collect = (pattern: string, had: Map<string, ListedFile>): Map<string, ListedFile> => {
    const files = new Map<string, ListedFile>();
    const add = (list: BuildFile[], prefix: string, isEntryFile: boolean): void => {
      for (const file of list) {
        const item = listed(file, prefix);
        if (!item) continue;
        const key = item.name.includes('#') ? item.name.replace(/#.*/s, '') : item.name;
        if (had.has(key) || files.has(key)) continue;
        files.set(key, markEntry(item, isEntryFile && !file.preloadOnly, pattern));
      }
    };
    for (const chain of plan.routes.get(pattern)!) {
      if (chain.length === 0) continue;
      const entry = chain[0] as BuildEntry;
      if (plan.entries.has(entry) && !commonEntries.has(entry)) add(entry.files, publicPath, true);
      const prefix = settings.publicPath ?? entry.publicPath ?? publicPath;
      for (let step = 1; step < chain.length; step++) add(chain[step]!.files, prefix, false);
    }
    return files;
  };

  const commonEntries = new Set<unknown>();
  const common = collect('*', new Map());
  for (const [entry] of plan.routes.get('*')!) commonEntries.add(entry);

  const routes: RouteFiles = new Map();
  for (const pattern of plan.routes.keys()) {
    routes.set(pattern, [...(pattern === '*' ? common : collect(pattern, common)).values()]);
  }
  const hasChoice = [...routes.values()].some((files) => files.some(isFontOrImage));
  return hasChoice ? chooseHints(routes, usesIn(plan, contentOf), settings, problems) : routes;
}
