import type { Browser, BrowserContext, CDPSession } from 'playwright-core';
import { reasonOf } from '../../../core/problems.js';
import { Failure } from '../../failure.js';
import type { OutputServer } from '../server/server.js';
import { recordErrors, type PageError } from './errors.js';
import * as inPage from './in-page.js';
import { recordRequests, withoutFragment, type PageRequest } from './requests.js';
import { settle } from './settle.js';
import type { StorageState } from './storage-state.js';

export interface VisitOptions {
  storageState: StorageState | undefined;
  /** In seconds. */
  timeout: number;
  /** Absent when the user's own server is checked. */
  server: OutputServer | undefined;
  ownOrigins: Set<string>;
  /** Whether a page that has gone quiet has nothing left that is worth waiting for. */
  isComplete(visit: Visit): boolean;
}

/** What a browser with an empty cache did at one URL. */
export interface Visit {
  /** Why the page could not be watched to its end. */
  fault?: string;
  isOverTime?: boolean;
  view?: inPage.PageView;
  showsPlaceholder?: boolean;
  /** The last document: where the page ended up, and the id that its requests carry. */
  document?: { url: string; loaderId: string };
  /** Those of all frames and documents. */
  requests: PageRequest[];
  /** The URLs of the scripts that ran and the stylesheets that were applied. */
  used: Set<string>;
  unusedPreloads: Set<string>;
  errors: PageError[];
}

/** Answers for a CDN from the output folder. Playwright's `route` would switch the cache off. */
async function serveRemoteFiles(session: CDPSession, server: OutputServer): Promise<void> {
  if (server.remotePrefixes.length === 0) return;
  session.on('Fetch.requestPaused', ({ requestId, request }) => {
    const { status, headers, body } = server.answerRemote(request.url);
    const responseHeaders = Object.entries(headers).map(([name, value]) => ({ name, value }));
    const answer = { responseCode: status, responseHeaders, body: body.toString('base64') };
    // The page may have been closed since.
    session.send('Fetch.fulfillRequest', { requestId, ...answer }).catch(() => {});
  });
  const patterns = server.remotePrefixes.map((prefix) => ({ urlPattern: `${prefix}*` }));
  await session.send('Fetch.enable', { patterns });
}

/**
 * A file that a hint has fetched is not requested again, so requests cannot tell whether the page
 * needs it. The profiler knows which scripts ran, and the style engine which sheets were applied.
 */
async function record(session: CDPSession, visit: Visit): Promise<void> {
  visit.requests = recordRequests(session);
  visit.errors = recordErrors(session);
  session.on('Page.frameNavigated', ({ frame }) => {
    if (frame.parentId) return;
    const url = frame.unreachableUrl ?? frame.url + (frame.urlFragment ?? '');
    visit.document = { url, loaderId: frame.loaderId };
  });
  session.on('CSS.styleSheetAdded', ({ header }) =>
    visit.used.add(withoutFragment(header.sourceURL)),
  );
  session.on('Log.entryAdded', ({ entry }) => {
    const [, url] = /^The resource (\S+) was preloaded .* not used/.exec(entry.text) ?? [];
    if (url) visit.unusedPreloads.add(url);
  });
  const domains = ['Page', 'Network', 'Runtime', 'Log', 'DOM', 'CSS', 'Profiler'] as const;
  await Promise.all(domains.map((domain) => session.send(`${domain}.enable`)));
  await session.send('Profiler.startPreciseCoverage', {});
}

async function watch(
  context: BrowserContext,
  url: string,
  visit: Visit,
  options: VisitOptions,
): Promise<void> {
  await context.addInitScript(inPage.withoutServiceWorkers);
  await context.addInitScript(inPage.noteRuntimePreloads);
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  await record(session, visit);
  if (options.server) await serveRemoteFiles(session, options.server);
  await page.goto(url, { waitUntil: 'commit', timeout: 0 });
  for (;;) {
    try {
      return await settle(page, session, visit, options);
    } catch (thrown) {
      if (!/context was destroyed|navigat/i.test(reasonOf(thrown))) throw thrown;
    }
  }
}

/** Loads a URL in a new profile, and watches it until it has settled or its time is up. */
export async function visitUrl(
  browser: Browser,
  url: string,
  options: VisitOptions,
): Promise<Visit> {
  const { storageState, timeout } = options;
  const context = await browser.newContext({ storageState }).catch((thrown: unknown) => {
    const advice = storageState && browser.isConnected() ? ' Check --storage-state.' : '';
    throw new Failure(`The browser opened no page (${firstLine(thrown)}).${advice}`);
  });
  const visit: Visit = { requests: [], used: new Set(), unusedPreloads: new Set(), errors: [] };
  let timer: NodeJS.Timeout | undefined;
  const overTime = `The page did not settle within ${timeout} s. --timeout gives it longer.`;
  const timeUp = new Promise<string>((resolve) => {
    timer = setTimeout(resolve, timeout * 1000, overTime);
  });
  const watched = watch(context, url, visit, options).then(
    () => undefined,
    (thrown: unknown) => `The page did not load (${firstLine(thrown)}).`,
  );
  const fault = await Promise.race([watched, timeUp]);
  clearTimeout(timer);
  // Closing the page ends its open requests, which must not read as their failure.
  const seen = structuredClone({ ...visit, fault, isOverTime: fault === overTime });
  await context.close();
  return seen;
}

/** The driver's messages name its own method first, and end in a log. */
const firstLine = (thrown: unknown): string =>
  reasonOf(thrown)
    .split('\n')[0]!
    .replace(/^\w+\.\w+: /, '');
