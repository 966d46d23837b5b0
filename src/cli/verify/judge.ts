import { isCode } from '../../core/budgets/measure.js';
import { filesOf } from '../../manifest/entry.js';
import { match } from '../../manifest/match.js';
import { segmentsOf } from '../../manifest/path.js';
import type { Asset } from '../../manifest/types.js';
import { commonAssets } from '../report/report.js';
import type { PageError } from './browser/errors.js';
import { isForCode, isForData, type PageRequest } from './browser/requests.js';
import type { Visit } from './browser/visit.js';
import { differencesOf, isOfBuild, neededCode, outsideBuild, ownRequests } from './compare.js';
import { unusedCode, unusedHints, type Comparison } from './compare.js';
import { isAt, isBlocked, shortUrl, urlOf, type Site } from './site.js';
import { routerPath, type Target } from './targets.js';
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

const failedCalls = (visit: Visit): PageRequest[] =>
  ownRequests(visit).filter((request) => isForData(request) && request.error);

/** A script or stylesheet of the app that did not arrive. A tag for a file outside the build may fail. */
function brokenFile(comparison: Comparison): PageRequest | undefined {
  const { site, visit } = comparison;
  return neededCode(visit).find(({ url, error, initiator }) => {
    if (!error || isBlocked(site, url)) return false;
    const isImported = initiator !== undefined && isOfBuild(comparison, initiator);
    return isOfBuild(comparison, url) || (isImported && url.startsWith(`${site.origin}/`));
  });
}

/** An error that stopped the app's code. An app without its data rejects promises, and goes on. */
function fatalError(comparison: Comparison, own: Asset[]): PageError | undefined {
  const { site, visit } = comparison;
  const urls = neededCode(visit).map(({ url }) => url);
  const ofBuild = urls.filter((url) => isOfBuild(comparison, url));
  const ofRoute = urls.filter((url) => own.some(({ href }) => isAt(site, href, url)));
  const hasItsData = failedCalls(visit).length === 0;
  return visit.errors.find(({ kind, stack }) => {
    const isIn = (list: string[]): boolean => list.some((url) => stack.includes(url));
    if (kind === 'thrown') return isIn(ofBuild);
    return hasItsData && isIn(kind === 'rejected' ? ofBuild : ofRoute);
  });
}

/** Why a page cannot be said to have started, if so. */
function failureOf(comparison: Comparison, own: Asset[]): string | undefined {
  const { site, visit } = comparison;
  if (visit.fault) return visit.fault;
  const document = ownRequests(visit).find(({ type }) => type === 'Document');
  if (document?.error) return `The page came with ${document.error}.`;
  const broken = brokenFile(comparison);
  if (broken) return `${shortUrl(site, broken.url)} did not load (${broken.error}).`;

  const ran = neededCode(visit).filter(({ url }) => visit.used.has(url));
  if (!ran.some(({ type, url }) => type === 'Script' && isOfBuild(comparison, url))) {
    const lost = ownRequests(visit).find((request) => isForCode(request) && request.error);
    const cause = lost ? `: ${shortUrl(site, lost.url)} did not load (${lost.error})` : '';
    const error = visit.errors[0]?.message;
    return `No script of this build ran${cause || (error ? `: ${error}` : '')}.`;
  }
  const error = fatalError(comparison, own);
  if (error) return `The page threw ${error.message}`;
  if (!visit.view!.isBlank && !visit.view!.isErrorScreen) return undefined;

  const [call] = failedCalls(visit);
  const cause = call ? `its call to ${shortUrl(site, call.url)} failed` : visit.errors[0]?.message;
  const shown = visit.view!.isBlank ? 'stayed blank' : "shows the router's error screen";
  return `The page ${shown}${cause ? ` after ${cause}` : ''}.`;
}

/** Whether a page that has gone quiet has left its path, or has used all that is listed. */
export const isComplete = (site: Site, path: string, visit: Visit): boolean =>
  redirectOf(site, path, visit) !== undefined ||
  unusedCode(comparisonAt(site, path, visit)).length === 0;

const NOTHING = {
  differences: [],
  unusedHints: [],
  outsideBuild: [],
  blocked: [],
  failedCalls: [],
};

export const unreachable = ({ pattern }: Target): RouteResult => ({
  pattern,
  url: null,
  status: 'not-reached',
  reason: 'The patterns before it take each URL that was tried. Give one with --url.',
  ...NOTHING,
});

export function judge(site: Site, { pattern, path }: Required<Target>, visit: Visit): RouteResult {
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
  const own = ownScripts(site, pattern);
  const reason = failureOf(comparison, own);
  if (reason) return { ...result, status: 'failed', reason };

  result.differences = differencesOf(comparison);
  result.outsideBuild = outsideBuild(comparison);
  if (result.differences.length > 0) result.status = 'differs';
  const unused = unusedCode(comparison);
  if (own.length === 0 || !own.every((asset) => unused.includes(asset))) {
    return { ...result, unusedHints: unusedHints(comparison) };
  }
  return { ...result, otherPage: true, reason: "None of the route's own scripts ran." };
}
