import fs from 'node:fs';
import { gzipSize, isCode } from '../../core/budgets/measure.js';
import { reasonOf } from '../../core/problems.js';
import { filesOf } from '../../manifest/entry.js';
import { withoutFallbackFonts } from '../../manifest/hint.js';
import type { Asset, Manifest } from '../../manifest/types.js';
import { Failure, quoted } from '../failure.js';
import type { Located } from '../locate.js';
import { totalOf } from './total.js';
import type { Report, ReportFile, ReportRoute } from './types.js';

const unique = (assets: Asset[]): Asset[] => [
  ...new Map(assets.map((asset) => [asset.href, asset])).values(),
];

/** The files of `*`. The `merge` option drops that key, which leaves what all routes list. */
export function commonAssets(manifest: Manifest): Asset[] {
  if (manifest['*']) return filesOf(manifest['*']);
  const [first, ...others] = Object.values(manifest).map((entry) => filesOf(entry));
  if (others.length === 0) return [];
  return first!.filter(({ href }) => others.every((list) => list.some((a) => a.href === href)));
}

function measure({ href, type }: Asset, scope: ReportFile['scope'], path?: string): ReportFile {
  if (path === undefined) return { href, type, scope, raw: 0, gzip: 0, missing: true };
  try {
    const content = fs.readFileSync(path);
    return { href, type, scope, raw: content.length, gzip: gzipSize(content) };
  } catch (thrown) {
    throw new Failure(`${quoted(path)} cannot be read: ${reasonOf(thrown)}`);
  }
}

/** Measures the given patterns, or all of them. Other routes' files are not read. */
export function createReport(
  manifest: Manifest,
  { paths }: Located,
  patterns = Object.keys(manifest),
): Report {
  // A browser downloads one format of each font.
  const commonList = withoutFallbackFonts(unique(commonAssets(manifest)));
  const commonHrefs = new Set(commonList.map(({ href }) => href));
  const lists = new Map<string, Asset[]>();
  const uses = new Map<string, number>();
  for (const [pattern, entry] of Object.entries(manifest)) {
    const all = withoutFallbackFonts(unique([...commonList, ...filesOf(entry)]));
    const added = all.filter(({ href }) => !commonHrefs.has(href));
    for (const { href } of added) uses.set(href, (uses.get(href) ?? 0) + 1);
    lists.set(pattern, added);
  }

  const files = new Map<string, ReportFile>();
  const fileOf = (asset: Asset): ReportFile => {
    const { href } = asset;
    const scope = commonHrefs.has(href) ? 'common' : uses.get(href)! > 1 ? 'shared' : 'own';
    if (!files.has(href)) files.set(href, measure(asset, scope, paths.get(href)));
    return files.get(href)!;
  };
  const common = commonList.map(fileOf);
  const routes = patterns.map((pattern): ReportRoute => {
    const added = lists.get(pattern)!.map(fileOf);
    const cold = [...common, ...added];
    return {
      pattern,
      cold: totalOf(cold),
      code: totalOf(cold.filter(isCode)),
      navigation: totalOf(added),
      hrefs: added.map(({ href }) => href),
    };
  });

  return {
    format: 'route-manifest-report',
    version: 1,
    common: totalOf(common),
    routes: routes.sort((a, b) => b.cold.gzip - a.cold.gzip),
    files: [...files.values()],
  };
}
