import { isCode } from '../../core/budgets/measure.js';
import { filesOf } from '../../manifest/entry.js';
import { match } from '../../manifest/match.js';
import { segmentsOf } from '../../manifest/path.js';
import type { Asset } from '../../manifest/types.js';
import { commonAssets, usesIn } from '../report/report.js';
import type { Visit } from './browser/visit.js';
import {
  differencesOf,
  outsideBuild,
  unusedCode,
  unusedHints,
  type Comparison,
} from './compare.js';
import { failedCalls, failureOf } from './page-failure.js';
import { isBlocked, shortUrl, urlOf, type Site } from './site.js';
import { routerPath } from './targets.js';
import type { RouteResult } from './types.js';

const comparisonAt = (site: Site, path: string, visit: Visit): Comparison => ({
  site,
  visit,
  listed: match(site.manifest, path).files,
});

const isScript = (asset: Asset): boolean => isCode(asset) && asset.type !== 'style';

/** The scripts that a pattern lists and the other routes' common files do not hold. */
function ownScripts({ manifest }: Site, pattern: string): Asset[] {
  const common = new Set(commonAssets(manifest).map(({ href }) => href));
  return filesOf(manifest[pattern]).filter((asset) => isScript(asset) && !common.has(asset.href));
}

/** The own scripts that the fewest patterns list: a page's, and not its layout's or a library's. */
export function pageScripts(site: Site, pattern: string): Asset[] {
  const uses = usesIn(Object.values(site.manifest).map(filesOf));
  const own = ownScripts(site, pattern);
  const fewest = own.reduce((least, { href }) => Math.min(least, uses.get(href)!), Infinity);
  return own.filter(({ href }) => uses.get(href) === fewest);
}

/** Where the app or the server has taken the browser, if that is another path. */
function redirectOf(site: Site, path: string, visit: Visit): string | undefined {
  // An error page has an address of its own in `location`.
  const url = visit.view?.url.startsWith('http') ? visit.view.url : visit.document?.url;
  if (!url?.startsWith('http')) return undefined;
  const spell = (text: string): string => segmentsOf(text).join('/').toLowerCase();
  const isLeft = !url.startsWith(`${site.origin}/`) || (site.hash && !url.includes('#'));
  const now = isLeft ? undefined : routerPath(url, site.base, site.hash);
  if (now !== undefined && spell(now) === spell(path)) return undefined;
  // A hash router may leave its fragment out at the root.
  const isRoot = site.hash && spell(path) === '' && url === urlOf(site, '').replace('#', '');
  return isRoot ? undefined : shortUrl(site, url);
}

/** Whether a page that has gone quiet has left its path, or shows the app with all that is listed. */
export const isComplete = (site: Site, path: string, visit: Visit): boolean =>
  redirectOf(site, path, visit) !== undefined ||
  (!visit.showsPlaceholder && unusedCode(comparisonAt(site, path, visit)).length === 0);

const NOTHING = {
  differences: [],
  unusedHints: [],
  outsideBuild: [],
  blocked: [],
  failedCalls: [],
};

export const unreachable = (pattern: string): RouteResult => ({
  pattern,
  url: null,
  status: 'not-reached',
  reason: 'The patterns before it take each URL that was tried. Give one with --url.',
  ...NOTHING,
});

export function judge(site: Site, pattern: string, path: string, visit: Visit): RouteResult {
  const result: RouteResult = {
    pattern,
    url: shortUrl(site, urlOf(site, path)),
    status: 'exact',
    ...NOTHING,
    blocked: visit.requests.flatMap(({ url }) => (isBlocked(site, url) ? new URL(url).origin : [])),
    failedCalls: [...new Set(failedCalls(visit).map(({ url }) => shortUrl(site, url)))],
  };
  const redirectedTo = redirectOf(site, path, visit);
  if (redirectedTo) {
    const reason = `It redirects to ${redirectedTo}`;
    return { ...result, status: 'not-reached', reason, redirectedTo };
  }
  const comparison = comparisonAt(site, path, visit);
  const reason = failureOf(comparison, ownScripts(site, pattern));
  if (reason) return { ...result, status: 'failed', reason };

  result.differences = differencesOf(comparison);
  result.outsideBuild = outsideBuild(comparison);
  if (result.differences.length > 0) result.status = 'differs';
  const unused = unusedCode(comparison);
  const page = pageScripts(site, pattern);
  if (page.length === 0 || !page.every((asset) => unused.includes(asset))) {
    return { ...result, unusedHints: unusedHints(comparison) };
  }
  return { ...result, otherPage: true, reason: "The script of the route's page never ran." };
}
