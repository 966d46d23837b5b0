import { typeOf } from '../../manifest/file-type.js';
import { hintFor } from '../../manifest/hint.js';
import type { Asset } from '../../manifest/types.js';
import { isEntry, type BuildEntry, type BuildFile, type Load } from '../graph.js';
import { chooseHints, isFontOrImage } from './hints/choose-hints.js';
import { FileUses, type ContentOf } from './hints/file-uses.js';
import { hrefOf } from './href.js';
import type { Settings } from '../options/types.js';
import type { ImportChain } from '../plan/lazy-parents.js';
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
  let type: unknown;
  if (typeof assets === 'function') {
    const call = (): unknown => assets(bundler === 'webpack' ? href : file.name);
    type = attempt(call, () => `"assets", asked about ${show(href)},`, problems);
  } else {
    const keys = [href, file.name, file.name.replace(/[?#].*/s, '')];
    const key = keys.find((candidate) => Object.hasOwn(assets!, candidate));
    type = key && assets![key];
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
  const typeFor = (file: BuildFile, href: string): string | undefined => {
    if (!settings.assets) return typeOf(file.name);
    if (!types.has(href)) types.set(href, askType(file, href, settings, problems));
    return types.get(href);
  };

  let hasChoice = false;
  const toListed = (file: BuildFile, prefix: string): ListedFile | null => {
    const isElsewhere = file.url !== undefined && settings.publicPath === undefined;
    const href = isElsewhere ? hrefOf('', file.url!) : hrefOf(prefix, file.name);
    const type = typeFor(file, href);
    const item = type ? { name: file.name, asset: toAsset(file, type, href) } : null;
    hasChoice ||= item !== null && isFontOrImage(item);
    return item;
  };

  const caches = new Map<string, Map<BuildFile, ListedFile | null>>();
  /** The last pattern that listed each name. `*` comes first, and keeps its names. */
  const listedBy = new Map<string, string>();
  const commonEntries = new Set<unknown>();

  const collect = (chains: ImportChain[], pattern: string): ListedFile[] => {
    const files: ListedFile[] = [];
    const add = (load: Load, prefix: string): void => {
      const cache = caches.get(prefix) ?? caches.set(prefix, new Map()).get(prefix)!;
      load.files.forEach((file) => {
        let item = cache.get(file);
        if (item === undefined) cache.set(file, (item = toListed(file, prefix)));
        if (!item) return;
        const key = item.name.includes('#') ? item.name.replace(/#.*/s, '') : item.name;
        const owner = listedBy.get(key);
        if (owner === pattern || owner === '*') return;
        listedBy.set(key, pattern);
        files.push(markEntry(item, isEntry(load) && !file.preloadOnly, pattern));
      });
    };
    chains.forEach((chain) => {
      if (chain.length === 0) return;
      const entry = chain[0] as BuildEntry;
      if (plan.entries.has(entry) && !commonEntries.has(entry)) add(entry, publicPath);
      const prefix = settings.publicPath ?? entry.publicPath ?? publicPath;
      for (let step = 1; step < chain.length; step++) add(chain[step]!, prefix);
    });
    return files;
  };

  const common = collect(plan.routes.get('*')!, '*');
  for (const [entry] of plan.routes.get('*')!) commonEntries.add(entry);

  const routes: RouteFiles = new Map();
  plan.routes.forEach((chains, pattern) => {
    routes.set(pattern, pattern === '*' ? common : collect(chains, pattern));
  });
  return hasChoice ? chooseHints(routes, usesIn(plan, contentOf), settings, problems) : routes;
}
