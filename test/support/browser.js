// One Chromium per test file. Its pages have `errors`, which collects uncaught errors and console
// errors, and `settled()`, which waits until no request is under way.
const { launchBrowser } = require('../../scripts/browser');

let launched;
let tab;

async function openPage(contextOptions) {
  const context = await (await (launched ??= launchBrowser())).newContext(contextOptions);
  const page = await context.newPage();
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
    for (let quiet = 0; quiet < 2; quiet = page.pending.size === 0 ? quiet + 1 : 0) {
      await page.evaluate(drawn);
    }
  };
  return page;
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

/** Calls `use(page)` with the test file's one tab, its cache emptied. Much quicker. */
async function withTab(use) {
  if (!tab) {
    tab = await openPage();
    tab.devtools = await tab.context().newCDPSession(tab);
  }
  await tab.devtools.send('Network.clearBrowserCache');
  tab.errors.length = 0;
  tab.pending.clear();
  return use(tab);
}

afterAll(async () => (await launched)?.close());

module.exports = { withPage, withTab };
