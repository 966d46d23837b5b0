import { typeOf } from '../../manifest/file-type.js';
import type { Asset } from '../../manifest/types.js';
import type { BuildEntry, BuildFile } from '../graph.js';
import { hrefOf } from './href.js';
import type { Settings } from '../options/types.js';
import type { Plan } from '../plan/plan.js';
import { attempt, show, type Problems } from '../problems.js';
import type { ImportChain } from '../plan/lazy-parents.js';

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
  if (file.worker) return { type: type === 'script' ? 'worker' : type, href };
  const asset: Asset = { type, href };
  if (file.module) asset.module = true;
  if (file.crossorigin) asset.crossorigin = file.crossorigin;
  if (file.integrity) asset.integrity = file.integrity;
  return asset;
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
  contentOf?: (name: string) => string | Uint8Array | undefined,
): RouteFiles {
  void contentOf;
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

  const collect = (
    chains: ImportChain[],
    had: Map<string, ListedFile>,
  ): Map<string, ListedFile> => {
    const files = new Map<string, ListedFile>();
    const add = (list: BuildFile[], prefix: string): void => {
      for (const file of list) {
        const item = listed(file, prefix);
        if (!item) continue;
        const key = item.name.includes('#') ? item.name.replace(/#.*/s, '') : item.name;
        if (!had.has(key) && !files.has(key)) files.set(key, item);
      }
    };
    for (const chain of chains) {
      if (chain.length === 0) continue;
      const entry = chain[0] as BuildEntry;
      if (plan.entries.has(entry) && !commonEntries.has(entry)) add(entry.files, publicPath);
      const prefix = settings.publicPath ?? entry.publicPath ?? publicPath;
      for (let step = 1; step < chain.length; step++) add(chain[step]!.files, prefix);
    }
    return files;
  };

  const commonChains = plan.routes.get('*')!;
  const commonEntries = new Set<unknown>();
  const common = collect(commonChains, new Map());
  for (const [entry] of commonChains) commonEntries.add(entry);

  const routeFiles: RouteFiles = new Map();
  for (const [pattern, chains] of plan.routes) {
    routeFiles.set(pattern, [...(pattern === '*' ? common : collect(chains, common)).values()]);
  }
  return routeFiles;
}
