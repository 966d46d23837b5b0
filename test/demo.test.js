// The demo app, built by `npm start`'s script and served by its own server.
const { execFile, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const Link = require('http-link-header');
const routeManifest = require('route-manifest');
const { withPage } = require('./support/browser');
const { serve } = require('./support/site');

const root = path.join(__dirname, '..');
const dist = path.join(root, 'fixtures/demo/dist');

const PAGES = [
  ['/', 'What shall we cook?'],
  ['/recipes/pancakes', 'Pancakes'],
  ['/kitchen', 'Converter'],
  ['/kitchen/converter', 'Converter'],
  ['/kitchen/editor', 'My recipe'],
];

let printed, manifest, server, origin;

const filesOf = (url) => routeManifest(manifest, url, true).files.map(({ href }) => href);
const shown = (page, name) => page.getByRole('heading', { name }).waitFor();

beforeAll(async () => {
  const run = promisify(execFile);
  printed = await run(process.execPath, ['fixtures/demo/start.js'], { cwd: root });
  manifest = JSON.parse(fs.readFileSync(path.join(dist, 'manifest.json'), 'utf8'));

  const [, script] = /Open the app: +node (\S+)/.exec(printed.stdout);
  const env = { ...process.env, PORT: '0' };
  server = spawn(process.execPath, [script], {
    cwd: root,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  [origin] = /http:\/\/[\d.:]+/.exec(await once(server.stdout, 'data'));
});

afterAll(() => server?.kill());

test('start prints each route with its files, and then a row of the report for it', () => {
  expect(Object.keys(manifest)).toHaveLength(PAGES.length + 1);
  const blocks = printed.stdout.split(/\r?\n\r?\n/);
  Object.entries(manifest).forEach(([pattern, files], index) => {
    expect(blocks[index].split(/\s/)[0]).toBe(pattern);
    expect(blocks[index].match(/\/assets\/\S+/g)).toEqual(files.map(({ href }) => href));
    if (pattern !== '*') expect(printed.stdout).toMatch(new RegExp(`^${pattern} +\\d+ .*B`, 'm'));
  });
  expect(printed.stderr).not.toMatch(/warning|error/i);
});

test.each(PAGES)('a cold visit to %s fetches what the manifest lists', async (url, heading) => {
  const site = await serve({ dir: dist });
  await withPage(async (page) => {
    // This keeps `listen` from fetching the files of other routes.
    await page.addInitScript(() => {
      Object.defineProperty(navigator, 'connection', { value: { saveData: true } });
    });
    await page.goto(site.origin + url);
    await shown(page, heading);
    await page.settled();
    expect(page.errors).toEqual([]);
  });
  expect(site.log.sort()).toEqual(filesOf(url).sort());
});

test("on a static host, a nested page's script is requested before the entry arrives", async () => {
  const site = await serve({ dir: dist });
  const isPage = (url) => /converter\.\w+\.js$/.test(url);
  const pageRequested = new Promise((resolve) => {
    site.before = ({ url }) => {
      if (isPage(url)) resolve();
      return /main\.\w+\.js$/.test(url) && pageRequested;
    };
  });
  await withPage(async (page) => {
    await page.goto(`${site.origin}/kitchen/converter`);
    await shown(page, 'Converter');
  });
  expect(site.log.filter(isPage)).toHaveLength(1);
});

test("the server sends a page's files in a Link header", async () => {
  const response = await fetch(`${origin}/kitchen/editor`, { headers: { accept: 'text/html' } });
  const hinted = Link.parse(response.headers.get('link')).refs.map(({ uri }) => uri);
  expect(hinted.sort()).toEqual(filesOf('/kitchen/editor').sort());
});

test('once a link has been in view, a click on it needs no network', () =>
  withPage(async (page) => {
    await page.goto(origin);
    const own = manifest['/recipes/:slug'].map(({ href }) => origin + href);
    const hasAll = (urls) => urls.every((url) => performance.getEntriesByName(url).length > 0);
    await page.waitForFunction(hasAll, own);
    await page.settled();

    await page.context().setOffline(true);
    await page.getByRole('link', { name: 'Flatbread' }).click();
    await shown(page, 'Flatbread');
    expect(page.errors).toEqual([]);
  }));

test('the report opens from the printed URL and from the server', () =>
  withPage(async (page) => {
    const [, printedUrl] = /Open the report: +(\S+)/.exec(printed.stdout);
    for (const url of [printedUrl, `${origin}/report.html`]) {
      await page.goto(url);
      await page.getByText('/kitchen/editor').first().waitFor();
    }
    expect(page.errors).toEqual([]);
  }));
