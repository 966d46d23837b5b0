// One Chromium or Firefox per test file. Pages have `errors`, which collects uncaught errors and
// console errors, and `settled()`, which waits until no request is under way.
const { launchBrowser, launchFirefox } = require('../../scripts/browser');

/**
 * By default Chromium sets up a new frame, and often a new process, for each document. Keeping them
 * halves the processor time of a page load, and has no bearing on what a page requests.
 */
const launchThrifty = () =>
  launchBrowser(
    ['--disable-site-isolation-trials'],
    [
      'RenderDocument',
      'OriginKeyedProcessesByDefault',
      'ProactivelySwapBrowsingInstance',
      'BackForwardCache',
    ],
  );

let launched;
let tab;
let firefox;
let firefoxTab;

/** Playwright's pages and Puppeteer's have the same events. */
function watch(page) {
  page.errors = [];
  page.pending = new Set();
  page.on('pageerror', (error) => page.errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && page.errors.push(message.text()));
  page.on('request', (request) => page.pending.add(request));
  page.on('requestfinished', (request) => page.pending.delete(request));
  page.on('requestfailed', (request) => page.pending.delete(request));
  page.settled = async () => {
    // Images and fonts are requested when a frame is drawn.
    const drawn = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 10)));
    const end = Date.now() + 60000;
    for (let quiet = 0; quiet < 2; quiet = page.pending.size === 0 ? quiet + 1 : 0) {
      if (Date.now() > end)
        throw new Error(`Never ended: ${[...page.pending].map((r) => r.url())}`);
      await page.evaluate(drawn);
    }
  };
  return page;
}

async function openPage(contextOptions) {
  const context = await (await (launched ??= launchThrifty())).newContext(contextOptions);
  return watch(await context.newPage());
}

/** Calls `use(page)` with a new browser profile. For tests that change the page's settings. */
async function withPage(use, contextOptions) {
  const page = await openPage(contextOptions);
  try {
    return await use(page);
  } finally {
    await page.context().close();
  }
}

/** Gives the test file a new tab. One that has loaded hundreds of pages takes twice as long for each. */
async function replaceTab(contextOptions) {
  await tab?.context().close();
  tab = await openPage(contextOptions);
  tab.devtools = await tab.context().newCDPSession(tab);
}

/** Calls `use(page)` with the test file's one tab, its cache emptied. Much quicker. */
async function withTab(use) {
  if (!tab) await replaceTab();
  await tab.devtools.send('Network.clearBrowserCache');
  tab.errors.length = 0;
  tab.pending.clear();
  return use(tab);
}

/** Calls `use(page)` with the test file's one tab of Firefox, whose cache cannot be emptied. */
async function withFirefoxTab(use) {
  firefox ??= launchFirefox();
  return use((firefoxTab ??= watch(await (await firefox).newPage())));
}

afterAll(() => Promise.all([launched, firefox].map(async (browser) => (await browser)?.close())));

module.exports = { replaceTab, withFirefoxTab, withPage, withTab };
