const fs = require('node:fs');
const path = require('node:path');
const { STYLED } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { serve } = require('../support/site');
const {
  cellsOf,
  FILES,
  json,
  kB,
  manifestOf,
  noise,
  output,
  routeOf,
  ROUTES,
  site,
  totalOf,
} = require('./cli');

const total = (...names) => totalOf(names.map((name) => FILES[name]));
const COMMON = ROUTES['*'];

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

test.each(['webpack', 'vite'])(
  'a cold load is what Chromium downloads of a %s build',
  async (bundler) => {
    const options = { routes: STYLED.routes };
    const { dir, out } = await build(bundler, { files: STYLED.files, options });
    const report = json(dir, 'report');
    const server = await serve({ dir: out });
    for (const url of ['/a', '/b']) {
      server.log.length = 0;
      await withTab(async (page) => {
        await page.goto(server.origin + url);
        await page.evaluate(() => window.shown);
        await page.settled();
      });
      const downloads = server.log.map((href) => fs.readFileSync(path.join(out, href)));
      expect(routeOf(report, url).cold).toEqual(totalOf(downloads));
    }
  },
);

test('each route has its cold load, its scripts and styles, and what a navigation adds', () => {
  const report = json(site(), 'report');
  expect(report.common).toEqual(total(...COMMON));
  expect(routeOf(report, '/users/:id')).toEqual({
    pattern: '/users/:id',
    cold: total(...COMMON, 'lib/chart.js', 'user.js', 'photo.png'),
    code: total(...COMMON, 'lib/chart.js', 'user.js'),
    navigation: total('lib/chart.js', 'user.js', 'photo.png'),
    hrefs: ['/lib/chart.js', '/user.js', '/photo.png'],
  });
  expect(Object.fromEntries(report.files.map(({ href, scope }) => [href, scope]))).toMatchObject({
    '/main.js': 'common',
    '/lib/chart.js': 'shared',
    '/user.js': 'own',
  });
});

test('the table has every route, heaviest first', () => {
  const rows = cellsOf(output(site(), 'report')).filter(([first]) => first in ROUTES);
  expect(rows.map(([pattern]) => pattern)).toEqual([
    '/users/:id',
    '/users/new',
    '/',
    '/users/*',
    '*',
  ]);
  const added = total(...ROUTES['/users/:id']);
  const cold = total(...COMMON, ...ROUTES['/users/:id']);
  const code = total(...COMMON, 'lib/chart.js', 'user.js');
  const sizes = [cold.raw, cold.gzip, added.raw, added.gzip, code.gzip];
  expect(rows[0]).toEqual(['/users/:id', '5', ...sizes.map(kB)]);
});

test.each([
  ['with headers', (files) => ({ files, headers: [] })],
  ['whose files "format" reduced to URLs', (files) => files.map(({ href }) => href)],
  ['that repeats the common files', (files) => [...manifestOf()['*'], ...files]],
])('a manifest %s gives the same report', (_, change) => {
  const manifest = mapValues(manifestOf(), change);
  expect(json(site({ manifest }), 'report')).toEqual(json(site(), 'report'));
});

test('in a merged manifest, the common files are those that every route lists', () => {
  const routes = mapValues(ROUTES, (names) => [...COMMON, ...names]);
  delete routes['*'];
  const report = json(site({ manifest: manifestOf(routes) }), 'report');
  expect(report.common).toEqual(total(...COMMON));
  expect(routeOf(report, '/').navigation).toEqual(total('home.js'));
  expect(routeOf(report, '*')).toBeUndefined();
});

test("a worker counts towards the cold load, but is not one of the page's scripts", () => {
  const manifest = { '/': [{ type: 'worker', href: '/home.js' }], '*': manifestOf()['*'] };
  expect(routeOf(json(site({ manifest }), 'report'), '/')).toMatchObject({
    cold: total(...COMMON, 'home.js'),
    code: total(...COMMON),
  });
});

test('a font counts once, in the format that a browser takes', () => {
  const files = { 'inter.woff2': noise('2', 400), 'inter.woff': noise('1', 900) };
  const manifest = manifestOf({ '/': Object.keys(files), '*': [] });
  const { cold } = routeOf(json(site({ manifest, files }), 'report'), '/');
  expect(cold).toEqual(totalOf([files['inter.woff2']]));
});

test('a manifest with no files at all is reported as such', () => {
  const report = json(site({ manifest: { '*': [] } }), 'report');
  expect(report.routes).toMatchObject([{ pattern: '*', cold: totalOf([]) }]);
});
