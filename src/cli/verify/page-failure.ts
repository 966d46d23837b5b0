import type { Asset } from '../../manifest/types.js';
import type { PageError } from './browser/errors.js';
import { isForCode, isForData, type PageRequest } from './browser/requests.js';
import type { Visit } from './browser/visit.js';
import { isOfBuild, neededCode, ownRequests, type Comparison } from './compare.js';
import { isAt, isBlocked, shortUrl } from './site.js';

export const failedCalls = (visit: Visit): PageRequest[] =>
  ownRequests(visit).filter((request) => isForData(request) && request.error);

const folderOf = (url: string): string => new URL('.', url).href;

/**
 * A script or stylesheet of the build that did not arrive. One that is gone from the output is known
 * by standing beside the script that asked for it, unlike one that only the real server has.
 */
function brokenFile(comparison: Comparison): PageRequest | undefined {
  return neededCode(comparison.visit).find(({ url, error, initiator = '' }) => {
    if (!error || isBlocked(comparison.site, url)) return false;
    const isImported = /\.[cm]?js\b/.test(initiator) && isOfBuild(comparison, initiator);
    return isOfBuild(comparison, url) || (isImported && folderOf(url) === folderOf(initiator));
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

/** Why a page cannot be said to have started, if so. `own` are the route's own scripts. */
export function failureOf(comparison: Comparison, own: Asset[]): string | undefined {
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

  const [call] = failedCalls(visit);
  const cause = call ? `its call to ${shortUrl(site, call.url)} failed` : visit.errors[0]?.message;
  const { isBlank, isErrorScreen } = visit.view!;
  const shown =
    (isBlank && 'stayed blank') ||
    (isErrorScreen && "shows the router's error screen") ||
    // A short page that a server has rendered looks the same, so a cause is needed too.
    (visit.showsPlaceholder && cause && 'shows only the placeholder in its HTML');
  return shown ? `The page ${shown}${cause ? ` after ${cause}` : ''}.` : undefined;
}
