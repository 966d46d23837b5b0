// The two example sites, in Chromium.
const http = require('node:http');
const noBundler = require('../../fixtures/no-bundler/server');
const { withPage, withTab } = require('../support/browser');
const { isolated } = require('../support/isolated');
const { createProject } = require('../support/project');
const { listen } = require('../support/site');
const { get, urisOf } = require('./client');

const withoutHash = (url) => url.replace(/\?v=\w+$|\.[\da-f]{8}(?=\.)/, '');
const styleOf = (tab, selector, name) =>
  tab.$eval(selector, (element, name) => getComputedStyle(element)[name], name);

describe('the site with no bundler', () => {
  const log = [];
  let origin;
  beforeAll(async () => {
    origin = await listen(http.createServer(noBundler).on('request', ({ url }) => log.push(url)));
  });

  const base = ['/css/reset.css', '/css/site.css'];
  const products = [...base, '/css/products.css', '/js/menu.js'];

  test.each([
    ['/about', 'Crème & Co', 'rgb(0, 0, 128)', ['menu', 'stats 1.10'], [...base, '/js/menu.js']],
    ['/products/hats', 'Products', 'rgb(0, 128, 0)', ['menu', 'stats 1.10'], products],
    [
      '/products/sale-7',
      'Products',
      'rgb(255, 0, 0)',
      ['menu', 'stats 1.10'],
      [...products, '/css/sale.css'],
    ],
    [
      '/products/shoes/42',
      'Shoes',
      'rgb(0, 128, 0)',
      ['menu', 'sizes'],
      [...products, '/css/print.css', '/js/sizes.js'],
    ],
    ['/admin/users', 'Admin', 'rgb(0, 0, 0)', undefined, ['/css/reset.css', '/css/admin.css']],
  ])('%s', (url, title, color, ran, files) =>
    withTab(async (tab) => {
      log.length = 0;
      const response = await tab.goto(origin + url);
      await tab.settled();
      expect(tab.errors).toEqual([]);
      expect(await tab.title()).toBe(title);
      expect(await styleOf(tab, 'h1', 'color')).toBe(color);
      expect(await tab.evaluate(() => window.ran)).toEqual(ran);
      const fetched = log.slice(1).sort();
      expect(fetched.map(withoutHash)).toEqual(files.toSorted());
      expect(urisOf(response.headers().link).sort()).toEqual(fetched);
    }),
  );

  test("a visitor's text in an added snippet stays text, and stays with that visitor", () =>
    withTab(async (tab) => {
      const text = '<!--<script></script><h1>{{shop}}';
      await tab.goto(`${origin}/?q=${encodeURIComponent(text)}`);
      expect(await tab.evaluate(() => [window.query, window.ran])).toEqual([
        text,
        ['menu', 'stats 1.10'],
      ]);
      expect((await get(origin, '/')).body).not.toContain('window.query');
    }));
});

test('the mixed site loads built and declared files in order, each once', async () => {
  const origin = await isolated(
    async (out) => {
      const app = await require('../../fixtures/mixed/server').createApp(out);
      const server = require('node:http').createServer(app);
      globalThis.log = [];
      server.prependListener('request', ({ url }) => globalThis.log.push(url));
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      return `http://127.0.0.1:${server.address().port}`;
    },
    createProject({}, { bare: true }),
  );

  await withPage(async (tab) => {
    const response = await tab.goto(`${origin}/orders/7`);
    expect(await tab.innerText('h1')).toBe('Your order');
    await tab.settled();
    expect(tab.errors).toEqual([]);
    expect(await tab.evaluate(() => window.ran)).toEqual(['settings', 'entry', 'stats']);
    // The built stylesheet makes it italic and navy, and the declared one after it green.
    expect(await styleOf(tab, 'h1', 'fontStyle')).toBe('italic');
    expect(await styleOf(tab, 'h1', 'color')).toBe('rgb(0, 128, 0)');

    const fetched = (await isolated(() => globalThis.log)).slice(1).sort();
    expect(fetched).toHaveLength(6);
    expect(urisOf(response.headers().link).sort()).toEqual(fetched);

    expect(await styleOf(tab, 'a', 'display')).toBe('inline');
    await tab.emulateMedia({ media: 'print' });
    expect(await styleOf(tab, 'a', 'display')).toBe('none');
  });
});
