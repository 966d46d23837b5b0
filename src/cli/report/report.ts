import fs from 'node:fs';
import { gzipSize, isCode } from '../../core/budgets/measure.js';
import { reasonOf } from '../../core/problems.js';
import { filesOf } from '../../manifest/entry.js';
import { withoutFallbackFonts } from '../../manifest/hint.js';
import type { Asset, Manifest } from '../../manifest/types.js';
import { Failure, quoted } from '../failure.js';
import type { Located } from '../locate.js';
import { sumOf, totalOf } from './total.js';
import type { Bytes, Report, ReportFile, ReportRoute } from './types.js';

const unique = (assets: Asset[]): Asset[] => [
  ...new Map(assets.map((asset) => [asset.href, asset])).values(),
];

/** In how many of the lists each URL stands. */
export function usesIn(lists: Asset[][]): Map<string, number> {
  const uses = new Map<string, number>();
  for (const { href } of lists.flat()) uses.set(href, (uses.get(href) ?? 0) + 1);
  return uses;
}

const isFont = ({ type }: Asset): boolean => type === 'font';

/** The files of `*`. The `merge` option drops that key, which leaves what all routes list. */
export function commonAssets(manifest: Manifest): Asset[] {
  if (manifest['*']) return filesOf(manifest['*']);
  const lists = Object.values(manifest).map((entry) => unique(filesOf(entry)));
  if (lists.length < 2) return [];
  const uses = usesIn(lists);
  return lists[0]!.filter(({ href }) => uses.get(href) === lists.length);
}

function measure(path: string): Bytes {
  try {
    const content = fs.readFileSync(path);
    return { raw: content.length, gzip: gzipSize(content) };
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
  // Of a font, a browser downloads one format and, for Latin text, one subset.
  const commonList = withoutFallbackFonts(unique(commonAssets(manifest)));
  const commonHrefs = new Set(commonList.map(({ href }) => href));
  const commonFonts = commonList.filter(isFont);
  const addedBy = (own: Asset[]): Asset[] =>
    withoutFallbackFonts(unique(own.some(isFont) ? [...commonFonts, ...own] : own)).filter(
      ({ href }) => !commonHrefs.has(href),
    );
  const lists = new Map(
    Object.entries(manifest).map(([key, entry]) => [key, addedBy(filesOf(entry))]),
  );
  const uses = usesIn([...lists.values()]);

  const sizes = new Map<string, Bytes>();
  const sizeOf = (path: string | undefined): Bytes & { missing?: true } => {
    if (path === undefined) return { raw: 0, gzip: 0, missing: true };
    if (!sizes.has(path)) sizes.set(path, measure(path));
    return sizes.get(path)!;
  };
  const files = new Map<string, ReportFile>();
  const fileOf = ({ href, type, preload }: Asset): ReportFile => {
    const scope = commonHrefs.has(href) ? 'common' : uses.get(href)! > 1 ? 'shared' : 'own';
    const mark = preload === false && { preload };
    if (!files.has(href))
      files.set(href, { href, type, scope, ...sizeOf(paths.get(href)), ...mark });
    return files.get(href)!;
  };
  const common = commonList.map(fileOf);
  const [commonTotal, commonCode] = [totalOf(common), totalOf(common.filter(isCode))];
  const routes = patterns.map((pattern): ReportRoute => {
    const added = lists.get(pattern)!.map(fileOf);
    const navigation = totalOf(added);
    return {
      pattern,
      cold: sumOf(commonTotal, navigation),
      code: sumOf(commonCode, totalOf(added.filter(isCode))),
      navigation,
      hrefs: added.map(({ href }) => href),
    };
  });

  return {
    format: 'route-manifest-report',
    version: 1,
    common: commonTotal,
    routes: routes.sort((a, b) => b.cold.gzip - a.cold.gzip),
    files: [...files.values()],
  };
}
