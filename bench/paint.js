// Cold loads of the admin app in Chromium: the first paint, and the paint of the page's own content.
const fs = require('node:fs');
const path = require('node:path');
const zlib = require('node:zlib');
const { match } = require('route-manifest-plugin/client');
const { createAssets } = require('route-manifest-plugin/server');
const { launchBrowser } = require('../scripts/browser');
const { buildAdmin, installAdmin } = require('./admin-app');
const { scratch } = require('./app');
const { alternate, change, median, noteTarget, number, table } = require('./figures');
const { checkPriorities, serveOver } = require('./slow-link');

const PAGES = [
  '/profile',
  '/sign-in',
  '/help/start',
  '/orders',
  '/settings',
  '/reports',
  '/dashboard',
];
/** The worst case for `html`: the entry paints first, on the route that has the most hinted beside it. */
const WITH_SPINNER = '/help/start?spinner';
const URLS = [...PAGES, WITH_SPINNER];
const LINKS = {
  '1.6 Mbit/s': { bitsPerSecond: 1.6e6, roundTrip: 150 },
  '9 Mbit/s': { bitsPerSecond: 9e6, roundTrip: 60 },
};
const SERVERS = { obeyed: true, ignored: false };
const HINTS = ['none', '`html`', 'Link headers'];
const TYPES = { '.js': 'text/javascript', '.css': 'text/css' };

async function buildSite(bundler) {
  const [plain, hinted] = ['plain', 'hinted'].map((name) => path.join(scratch, `admin-${name}`));
  const manifest = await buildAdmin(bundler, plain, {});
  await buildAdmin(bundler, hinted, { html: true });
  const files = new Map();
  const read = (file) => files.get(file) ?? files.set(file, fs.readFileSync(file)).get(file);
  const middleware = createAssets({ manifest }).middleware();

  const respondWith = (hints) => (request, response) => {
    const type = TYPES[path.extname(request.url)];
    if (hints === 'Link headers') middleware(request, response);
    response.setHeader('content-type', type ?? 'text/html');
    return read(path.join(hints === '`html`' ? hinted : plain, type ? request.url : 'index.html'));
  };
  const kilobytesOf = (list) =>
    list.reduce((sum, { href }) => sum + zlib.gzipSync(read(plain + href)).length / 1000, 0);
  const data = JSON.parse(read(manifest));
  const entry = kilobytesOf(data['*']);
  return { respondWith, entry, ownOf: (url) => kilobytesOf(match(data, url).files) - entry };
}

/** In the page: the times from its request to the first paint and to the paint of its heading. */
async function paintTimes() {
  const observed = (type, isWanted) =>
    new Promise((resolve) => {
      new PerformanceObserver((list) => {
        const found = list.getEntries().find(isWanted);
        if (found) resolve(found.startTime);
      }).observe({ type, buffered: true });
    });
  const paint = await observed('paint', ({ name }) => name === 'first-contentful-paint');
  const shown = await observed('element', ({ identifier }) => identifier === 'page');
  const [{ requestStart }] = performance.getEntriesByType('navigation');
  return { paint: paint - requestStart, shown: shown - requestStart };
}

/** For each URL and each kind of hints, the least times of some runs. Noise only ever adds. */
async function measure(browser, site, link, runs) {
  const tab = await browser.newPage();
  const devtools = await tab.context().newCDPSession(tab);
  await checkPriorities(tab, link);
  const servers = await Promise.all(HINTS.map((hints) => serveOver(link, site.respondWith(hints))));
  const loads = URLS.flatMap((url) => servers.map(({ origin }) => origin + url));
  const results = await alternate(loads, runs, async (url) => {
    await tab.goto('about:blank');
    await devtools.send('Network.clearBrowserCache');
    await tab.goto(url, { waitUntil: 'commit' });
    return tab.evaluate(paintTimes);
  });
  await tab.close();
  for (const server of servers) server.close();

  const least = results.map((times) => ({
    paint: Math.min(...times.map(({ paint }) => paint)),
    shown: Math.min(...times.map(({ shown }) => shown)),
  }));
  return URLS.map((_, index) => least.slice(index * HINTS.length, (index + 1) * HINTS.length));
}

function printSummary(setups) {
  const columns = ['Worst first paint', 'Median page shown', 'First paint of a spinner'];
  const row = table('Paint', 'Hints', 'Link', 'Priorities', ...columns);
  for (const hints of [1, 2]) {
    for (const { link, server, pages } of setups) {
      const ratiosOf = (key) => pages.map((page) => page[hints][key] / page[0][key]);
      const worst = Math.max(...ratiosOf('paint').slice(0, PAGES.length));
      const usual = median(ratiosOf('shown').slice(0, PAGES.length));
      const ratios = [worst, usual, ratiosOf('paint').at(-1)];
      row(HINTS[hints], link, server, ...ratios.map((ratio) => change(ratio, 1)));
      if (hints !== 1) continue;
      const setup = `with \`html\`, ${link}, priorities ${server}`;
      noteTarget(`Worst first paint ${setup}`, worst, { most: 1.05 });
      noteTarget(`Median page shown ${setup}`, usual, { most: 0.85 });
    }
  }
}

function printPages(setups, site) {
  const columns = ['No hints, ms', ...HINTS.slice(1)];
  const row = table(
    'Paint, page by page',
    'Link',
    'Priorities',
    'URL',
    'Own files, kB',
    ...columns,
  );
  for (const { link, server, pages } of setups) {
    pages.forEach((page, index) => {
      const cells = page.map(({ paint, shown }) => `${number(paint)} / ${number(shown)}`);
      row(link, server, URLS[index], number(site.ownOf(URLS[index])), ...cells);
    });
  }
  console.log(`\nThe entry is ${number(site.entry)} kB gzip.`);
}

async function paintTime({ runs = 2, bundler }) {
  installAdmin();
  const site = await buildSite(bundler);
  const browser = await launchBrowser(['--ignore-certificate-errors']);
  const setups = [];
  for (const [link, { bitsPerSecond, roundTrip }] of Object.entries(LINKS)) {
    const jobs = Object.entries(SERVERS).map(([server, obeysPriorities]) => async () => {
      const pages = await measure(
        browser,
        site,
        { bitsPerSecond, roundTrip, obeysPriorities },
        runs,
      );
      return { link, server, pages };
    });
    // On the slow link a load mostly waits, so two can run at once.
    if (bitsPerSecond < 2e6) setups.push(...(await Promise.all(jobs.map((job) => job()))));
    else for (const job of jobs) setups.push(await job());
  }
  await browser.close();
  printSummary(setups);
  printPages(setups, site);
}

module.exports = { paintTime };
