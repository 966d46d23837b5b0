// An app can show another page at a route's URL without a redirect: a login form, or "not found".
import { append } from '../../core/lists.js';
import type { Visit } from './browser/visit.js';
import { neededCode } from './compare.js';
import { pageScripts } from './judge.js';
import type { Site } from './site.js';
import type { RouteResult } from './types.js';

/** A route's result, with what it takes to hold its page against the others. */
export interface Checked {
  result: RouteResult;
  /** Absent if no URL reaches the pattern. */
  visit?: Visit;
  hasMadeUpValues?: boolean;
}

/** Equal for two visits that loaded the same code and show the same words. */
const lookOf = (visit: Visit): string =>
  [...new Set(neededCode(visit).map(({ url }) => url))]
    .sort()
    .concat(visit.view!.text.match(/\p{L}+/gu) ?? [])
    .join(' ');

const isJudged = ({ result }: Checked): boolean => /^(exact|differs)$/.test(result.status);

function notReached(result: RouteResult, reason: string): RouteResult {
  const nothing = { differences: [], unusedHints: [], outsideBuild: [] };
  return { ...result, ...nothing, status: 'not-reached', reason, otherPage: true };
}

/** The results of routes that all show one page, where that is not the listed page of some. */
function revised(site: Site, alike: Checked[], lost: RouteResult[]): RouteResult[] {
  const pageOf = ({ pattern }: RouteResult): string =>
    pageScripts(site, pattern)
      .map(({ href }) => href)
      .join();
  const isLazy = (result: RouteResult): boolean => pageOf(result) !== '';
  const owner = alike.find(({ result }) => !result.otherPage && isLazy(result))?.result;
  // A single page that never ran may as well be listed by mistake, which must not pass.
  const isCertain = new Set(lost.map(pageOf)).size > 1;
  const excerpt = alike[0]!.visit!.view!.text.replace(/\s+/g, ' ').replace(/(?<=^.{50}).+/u, '…');

  return alike.map(({ result, hasMadeUpValues }) => {
    const twin = owner ?? alike.find((other) => other.result.pattern !== result.pattern)?.result;
    const reason = `It shows the same page as ${twin?.url}: "${excerpt}"`;
    // An eager route has no script whose running would show that the page is its own.
    if (!result.otherPage)
      return isLazy(result) ? { ...result, standsIn: true } : notReached(result, reason);
    if (isCertain) return notReached(result, reason);
    if (twin) return { ...result, reason };
    return hasMadeUpValues ? result : { ...result, otherPage: undefined };
  });
}

/**
 * Tells a page that stood in for a route from a route that lists the wrong page. In both cases the
 * listed page never ran, but a stand-in also shows at other URLs, or answers a made-up one.
 */
export function withStandIns(site: Site, all: Checked[]): RouteResult[] {
  const byLook = new Map<string, Checked[]>();
  for (const checked of all.filter(isJudged)) append(byLook, lookOf(checked.visit!), checked);
  const results = new Map(all.map((checked) => [checked, checked.result]));
  for (const alike of byLook.values()) {
    const lost = alike.flatMap(({ result }) => (result.otherPage ? result : []));
    if (lost.length === 0) continue;
    revised(site, alike, lost).forEach((result, index) => results.set(alike[index]!, result));
  }
  return [...results.values()];
}
