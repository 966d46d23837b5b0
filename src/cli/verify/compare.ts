import fs from 'node:fs';
import { isCode } from '../../core/budgets/measure.js';
import { hintFor, withoutFallbackFonts } from '../../manifest/hint.js';
import type { Asset } from '../../manifest/types.js';
import { isForCode, type PageRequest } from './browser/requests.js';
import type { Visit } from './browser/visit.js';
import { isAt, isBlocked, isCopied, shortUrl, type Site } from './site.js';
import type { Difference, RouteResult } from './types.js';

/** A visit beside the files that the manifest lists for its URL. */
export interface Comparison {
  site: Site;
  visit: Visit;
  listed: Asset[];
}

/** The requests of the page itself, and not of its frames, its workers or a page before it. */
export const ownRequests = ({ requests, document }: Visit): PageRequest[] =>
  requests.filter(({ loaderId }) => loaderId === document?.loaderId);

const isListed = ({ site, listed }: Comparison, url: string): boolean =>
  listed.some(({ href }) => isAt(site, href, url));

/** The requests for the scripts and stylesheets that the page would have fetched with no hints. */
export const neededCode = (visit: Visit): PageRequest[] =>
  ownRequests(visit).filter(
    (request) => isForCode(request) && (!request.isHint || visit.used.has(request.url)),
  );

/** Whether a file is one that the bundler made, so that the manifest can be expected to list it. */
export function isOfBuild(comparison: Comparison, url: string): boolean {
  const { site } = comparison;
  if (isBlocked(site, url)) return false;
  if (isListed(comparison, url)) return true;
  if (!site.files) return site.ownOrigins.has(new URL(url).origin);
  const file = site.files.fileOf(url);
  return file !== undefined && !isCopied(site, file);
}

/** The listed scripts and stylesheets that the page has not used. */
export function unusedCode({ site, visit, listed }: Comparison): Asset[] {
  // The profiler misses an empty script.
  const empty = ownRequests(visit).filter(
    ({ type, endedAt, isCached, bytes }) =>
      type === 'Script' && endedAt && !isCached && bytes === 0,
  );
  const fetched = [...neededCode(visit), ...empty]
    .map(({ url }) => url)
    .concat(visit.view?.runtimePreloads ?? []);
  return listed.filter(
    (asset) =>
      isCode(asset) &&
      asset.preload !== false &&
      !fetched.some((url) => isAt(site, asset.href, url)),
  );
}

const eachOnce = (requests: PageRequest[]): PageRequest[] =>
  requests.filter(({ url }, index) => requests.findIndex((other) => other.url === url) === index);

export function differencesOf(comparison: Comparison): Difference[] {
  const { site, visit } = comparison;
  const unlisted = eachOnce(neededCode(visit))
    .filter(({ url }) => isOfBuild(comparison, url) && !isListed(comparison, url))
    .map(({ url, initiator }): Difference => {
      const requestedBy = initiator?.startsWith('http') ? shortUrl(site, initiator) : undefined;
      return { kind: 'not-listed', href: shortUrl(site, url), requestedBy };
    });
  const unused = [...new Set(unusedCode(comparison).map(({ href }) => href))];
  const downloads = ownRequests(visit).filter(
    (request) => isForCode(request) && !request.isCached && isOfBuild(comparison, request.url),
  );
  const firsts = new Set(eachOnce(downloads));
  const twice = eachOnce(downloads.filter((request) => !firsts.has(request)));
  return [
    ...unlisted,
    ...unused.map((href): Difference => ({ kind: 'not-used', href })),
    ...twice.map(({ url }): Difference => ({ kind: 'fetched-twice', href: shortUrl(site, url) })),
  ];
}

/** The scripts and stylesheets that the page asked for and the build does not know. */
export function outsideBuild(comparison: Comparison): string[] {
  return eachOnce(neededCode(comparison.visit))
    .filter(({ url }) => !isOfBuild(comparison, url) && !isBlocked(comparison.site, url))
    .map(({ url }) => shortUrl(comparison.site, url));
}

/** The fonts and images that get a hint, which the page never asked for or left unused. */
export function unusedHints({ site, visit, listed }: Comparison): RouteResult['unusedHints'] {
  const hinted = withoutFallbackFonts(listed).filter(
    (asset) => /^(font|image)$/.test(asset.type) && hintFor(asset),
  );
  return [...new Set(hinted.map(({ href }) => href))].flatMap((href) => {
    const requests = ownRequests(visit).filter(({ url }) => isAt(site, href, url));
    const isWasted = requests.some(({ url }) => visit.unusedPreloads.has(url));
    if (requests.length > 0 && !isWasted) return [];
    const file = site.located?.paths.get(href);
    return { href, bytes: file ? fs.statSync(file).size : (requests[0]?.bytes ?? 0) };
  });
}
