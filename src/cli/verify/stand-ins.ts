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

/**
 * Tells a page that stood in for a route from a route that lists the wrong page. In both cases the
 * listed page never ran, but a stand-in also shows at other URLs, or answers a made-up one.
 */
export function withStandIns(site: Site, all: Checked[]): RouteResult[] {
  const byLook = new Map<string, Checked[]>();
  for (const checked of all.filter(isJudged)) {
    append(byLook, lookOf(checked.visit!), checked);
  }
  const revised = new Map<Checked, RouteResult>();
  for (const alike of byLook.values()) {
    const lost = alike.find(({ result }) => result.otherPage)?.result;
    if (!lost) continue;
    const shown = alike.find(({ result }) => !result.otherPage)?.result;
    for (const checked of alike) {
      const { result, hasMadeUpValues } = checked;
      const twin = shown ?? alike.find((other) => other.result.pattern !== result.pattern)?.result;
      if (!result.otherPage) {
        // An eager route has no script whose running would show that the page is its own.
        if (pageScripts(site, result.pattern).length > 0) continue;
        const reason = `It may not have been shown: the same page stands in for ${lost.url}`;
        revised.set(checked, { ...result, status: 'not-reached', reason, differences: [] });
      } else if (twin) {
        revised.set(checked, { ...result, reason: `It shows the same page as ${twin.url}` });
      } else if (!hasMadeUpValues) {
        revised.set(checked, { ...result, otherPage: undefined });
      }
    }
  }
  return all.map((checked) => revised.get(checked) ?? checked.result);
}
