import type { CDPSession, Page } from 'playwright-core';
import { readTags } from '../../../core/parse/html.js';
import * as inPage from './in-page.js';
import { isForCode, isForData, withoutFragment, type PageRequest } from './requests.js';
import type { Visit, VisitOptions } from './visit.js';

/** How long a page must go without a request to count as settled. */
const QUIET_MS = 750;
/** How many more quiet spells a page gets while it shows nothing, or lacks a file that is listed. */
const MORE_SPELLS = 3;
/** For how long after the app's last script other requests keep a page open. Polling never ends. */
const OTHERS_MS = 5000;
/** More text than this is a page that a server has rendered. */
const MOST_PLACEHOLDER_LENGTH = 200;

/** Whether a page has been at work on a request since a moment. */
function isBusy({ requests, document }: Visit, ownOrigins: Set<string>, since: number): boolean {
  const isActive = ({ endedAt = Infinity }: PageRequest): boolean => endedAt >= since;
  const ofPage = requests.filter(({ loaderId }) => loaderId === document?.loaderId);
  const app = ofPage.filter(
    (request) =>
      request.type === 'Document' ||
      (isForCode(request) && ownOrigins.has(new URL(request.url).origin)),
  );
  const appEnd = app.reduce((last, { endedAt = 0 }) => Math.max(last, endedAt), 0);
  const waitedFor =
    since < appEnd + OTHERS_MS ? ofPage.filter((r) => isForCode(r) || isForData(r)) : [];
  return app.some(isActive) || waitedFor.some(isActive);
}

async function untilQuiet(page: Page, visit: Visit, ownOrigins: Set<string>): Promise<void> {
  const step = QUIET_MS / 3;
  let [since, quiet] = [Date.now(), 0];
  while (quiet < QUIET_MS) {
    await page.evaluate(inPage.pause, step);
    [since, quiet] = isBusy(visit, ownOrigins, since) ? [Date.now(), 0] : [since, quiet + step];
  }
}

/** Whether all that a page says is a few words that stood in its HTML, such as "Loading". */
async function showsPlaceholder(session: CDPSession, { view, document }: Visit): Promise<boolean> {
  if (view!.text.length > MOST_PLACEHOLDER_LENGTH) return false;
  // A document's request has the id of its loader. The browser may have dropped its body.
  const { body = '' } = await session
    .send('Network.getResponseBody', { requestId: document!.loaderId })
    .catch(() => ({ body: undefined }));
  const tags = readTags(body);
  const written = tags.map(({ end }, index) => body.slice(end, tags[index + 1]?.start)).join(' ');
  const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}+/gu) ?? [];
  const words = new Set(wordsOf(written));
  return wordsOf(view!.text).every((word) => words.has(word));
}

/** Waits until a page has no more to load, and notes what it has run and what it shows. */
export async function settle(
  page: Page,
  session: CDPSession,
  visit: Visit,
  options: VisitOptions,
): Promise<void> {
  for (let spell = 0; spell <= MORE_SPELLS; spell++) {
    await untilQuiet(page, visit, options.ownOrigins);
    const { result } = await session.send('Profiler.takePreciseCoverage');
    for (const { url } of result) visit.used.add(withoutFragment(url));
    visit.view = await page.evaluate(inPage.readView);
    visit.showsPlaceholder = await showsPlaceholder(session, visit);
    if (options.isComplete(visit)) break;
  }
  if (visit.requests.some(({ type, isHint }) => isHint && /^(Font|Image)$/.test(type))) {
    await page.evaluate(inPage.untilPreloadWarnings);
  }
}
