import os from 'node:os';
import type { Browser } from 'playwright-core';
import type { StorageState } from './browser/storage-state.js';
import { visitUrl, type Visit } from './browser/visit.js';
import { isComplete, judge, pageScripts, unreachable } from './judge.js';
import { isAt, urlOf, type Site } from './site.js';
import { withStandIns, type Checked } from './stand-ins.js';
import { hasHashPath, type Target } from './targets.js';
import type { RouteResult } from './types.js';

/** Told after each page how many are done. */
export type Progress = (done: number, total: number) => void;

export interface Run {
  browser: Browser;
  storageState: StorageState | undefined;
  timeout: number;
  progress: Progress;
}

/** A page spends about half of its time waiting to see whether more is to come. */
const PAGES_AT_ONCE = Math.min(2 * os.availableParallelism() + 1, 8);

/** For how many routes a fragment is tried. The first may be one that needs a login. */
const MOST_HASH_TRIALS = 3;

function visitPath(site: Site, path: string, { browser, ...run }: Run): Promise<Visit> {
  const { hash, server, ownOrigins } = site;
  return visitUrl(browser, urlOf(site, path), {
    ...run,
    server,
    ownOrigins,
    isComplete: (seen) => site.hash !== hash || isComplete(site, path, seen),
  });
}

/** A login page on another origin may have a hash router of its own. */
const showsHashRouter = ({ origin }: Site, { view }: Visit): boolean =>
  !!view?.url.startsWith(`${origin}/`) && (hasHashPath(view.url) || view.hasHashLinks);

/** Whether a route's page runs once its path is put after `#`, and not at the bare root. */
async function followsFragment(
  site: Site,
  pattern: string,
  path: string,
  run: Run,
): Promise<boolean> {
  const own = pageScripts(site, pattern);
  const runsOwn = ({ used }: Visit): boolean =>
    [...used].some((url) => own.some(({ href }) => isAt(site, href, url)));
  return (
    runsOwn(await visitPath({ ...site, hash: true }, path, run)) &&
    !runsOwn(await visitPath(site, '/', run))
  );
}

/** Checks each target. It starts again with the paths in the fragment if the router keeps them there. */
export async function checkAll(site: Site, targets: Target[], run: Run): Promise<RouteResult[]> {
  const { hash } = site;
  const all: Checked[] = [];
  const queue = targets.entries();
  let done = 0;
  let hashTrials = MOST_HASH_TRIALS;

  async function check({ pattern, path, hasMadeUpValues }: Target): Promise<Checked> {
    if (path === undefined) return { result: unreachable(pattern) };
    const visit = await visitPath(site, path, run);
    site.hash ||= showsHashRouter(site, visit);
    const result = judge(site, pattern, path, visit);
    const isLost = result.otherPage || (result.status === 'failed' && !visit.fault);
    if (!site.hash && path !== '/' && pageScripts(site, pattern).length > 0) {
      if (isLost && hashTrials-- > 0) {
        if (await followsFragment(site, pattern, path, run)) site.hash = true;
      } else if (result.status === 'exact') hashTrials = 0;
    }
    return { result, visit, hasMadeUpValues };
  }
  async function work(): Promise<void> {
    for (const [index, target] of queue) {
      if (site.hash !== hash) return;
      all[index] = await check(target);
      run.progress(++done, targets.length);
    }
  }
  /** On a slow machine the pages starve each other. One that is late even alone ends the retries. */
  async function retryLateOnes(): Promise<void> {
    for (const [index, target] of targets.entries()) {
      if (site.hash !== hash || !all[index]!.visit?.isOverTime) continue;
      run.progress(all.filter(({ visit }) => !visit?.isOverTime).length, targets.length);
      all[index] = await check(target);
      if (all[index].visit!.isOverTime) return;
    }
  }
  run.progress(0, targets.length);
  await Promise.all(Array.from({ length: PAGES_AT_ONCE }, work));
  if (targets.length > 1) await retryLateOnes();
  return site.hash === hash ? withStandIns(site, all) : checkAll(site, targets, run);
}
