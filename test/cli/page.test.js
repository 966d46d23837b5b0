const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { withPage } = require('../support/browser');
const { FILES, kB, largeSite, noise, output, ROUTES, site, totalOf } = require('./cli');

const total = (...names) => totalOf(names.map((name) => FILES[name]));

function pageOf(dir, ...args) {
  output(dir, 'report', '--html', 'report.html', ...args);
  return pathToFileURL(path.join(dir, 'report.html')).href;
}

/** Opens a report, which must load nothing else and log no error. */
const visit = (url, use, contextOptions) =>
  withPage(async (page) => {
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(url);
    await use(page);
    expect({ requests, errors: page.errors }).toEqual({ requests: [url], errors: [] });
  }, contextOptions);

const patternsOn = (page) => page.locator('summary code').allTextContents();
const focusedPattern = (page) => page.locator('summary:focus code').textContent();
const rowOf = (page, pattern) =>
  page.locator('.route', { has: page.locator('summary').getByText(pattern, { exact: true }) });
const sortBy = (page, name) => page.getByRole('group', { name: 'Sort by' }).getByText(name).click();

let url;
beforeAll(() => (url = pageOf(site())));

test('a bar is as long as the common, shared and own bytes of its route', () =>
  visit(url, async (page) => {
    const parts = [total(...ROUTES['*']), total('lib/chart.js'), total('new.js')];
    const heaviest = total(...ROUTES['*'], ...ROUTES['/users/:id']);
    const row = rowOf(page, '/users/new');
    for (const measure of ['gzip', 'raw']) {
      await page.locator('#measure').getByText(measure).click();
      const full = (await row.getByRole('img').boundingBox()).width;
      for (const [index, scope] of ['common', 'shared', 'own'].entries()) {
        const { width } = await row.locator(`.bar .${scope}`).boundingBox();
        expect(Math.abs(width - (full * parts[index][measure]) / heaviest[measure])).toBeLessThan(
          1,
        );
      }
      const bytes = parts.reduce((sum, part) => sum + part[measure], 0);
      expect(await row.locator('.cold').textContent()).toBe(kB(bytes));
    }
  }));

test('routes start heaviest first, sort by a column, and filter by pattern or file', () =>
  visit(url, async (page) => {
    expect(await patternsOn(page)).toEqual(['/users/:id', '/users/new', '/', '/users/*', '*']);
    await page.getByLabel('Filter').fill('USERS');
    await sortBy(page, 'Cold load');
    expect(await patternsOn(page)).toEqual(['/users/*', '/users/new', '/users/:id']);
    await sortBy(page, 'Files');
    await page.getByLabel('Filter').fill('chart');
    expect(await patternsOn(page)).toEqual(['/users/:id', '/users/new']);
    expect(await page.getByRole('status').textContent()).toBe('2 of 4 routes');
  }));

test("a URL opens the route that wins in the manifest's order", () =>
  visit(pageOf(site(), '--base', '/shop'), async (page) => {
    const status = () => page.getByRole('status').textContent();
    await page.getByLabel('Try a URL').fill('https://example.com/shop/users/new?x=1');
    expect(await status()).toBe('Matches /users/new, ahead of /users/:id, /users/*');
    expect(await patternsOn(page)).toEqual(['/users/new']);
    await page.getByRole('cell', { name: '/new.js' }).waitFor();
    await page.getByLabel('Try a URL').fill('/shop/users/a%20b');
    expect(await status()).toContain('/users/:id with id = a b');
    await page.getByLabel('Try a URL').fill('/shop/nowhere');
    expect(await status()).toMatch(/No pattern matches/);
    expect(await patternsOn(page)).toEqual(['*']);
  }));

test('the keyboard alone leads from a route, by a shared file, to another route', () =>
  visit(url, async (page) => {
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press('/', 'n', 'e', 'w', 'ArrowDown', 'Enter');
    const chart = page.getByRole('row', { name: 'chart.js' });
    await chart.waitFor();
    const { raw, gzip } = total('lib/chart.js');
    const cells = ['/lib/chart.js', 'script', '2 routes', kB(raw), kB(gzip)];
    expect(await chart.getByRole('cell').allTextContents()).toEqual(cells);
    await press('Tab', 'Enter');
    expect(await page.locator('.links button').allTextContents()).toEqual([
      '/users/:id',
      '/users/new',
    ]);
    await press('Tab', 'Enter');
    expect(await focusedPattern(page)).toBe('/users/:id');
    await page.getByRole('cell', { name: '/photo.png' }).waitFor();
    await press('End', 'ArrowUp');
    expect(await focusedPattern(page)).toBe('/users/*');
  }));

test('a comparison adds a column of changes', () => {
  const files = { ...FILES, 'home.js': noise('more', 3100) };
  const dir = site({ files, others: { 'old.json': output(site(), 'report', '--json') } });
  return visit(pageOf(dir, '--compare', 'old.json'), async (page) => {
    await page.locator('#measure').getByText('raw').click();
    await sortBy(page, 'Change');
    expect((await patternsOn(page))[0]).toBe('/');
    expect(await page.locator('.number.change').first().textContent()).toBe('+3.0 kB');
  });
});

test('patterns, file names and types stay text', () => {
  const markup = '</script><!--<b id="made">&amp;$&\u2028';
  const asset = { type: markup, href: `/home.js?${markup}` };
  const manifest = { [`/${markup}`]: [asset], '/other': [asset], '*': [] };
  return visit(pageOf(site({ manifest })), async (page) => {
    expect((await patternsOn(page))[0]).toBe(`/${markup}`);
    await page.locator('summary').first().click();
    await page.getByRole('button', { name: '2 routes' }).click();
    const cells = await page.locator('tbody td').allTextContents();
    expect(cells.slice(0, 2)).toEqual([asset.href, markup]);
    expect(await page.locator('#made').count()).toBe(0);
  });
});

test.each(['light', 'dark'])(
  'in the %s scheme, all text has the contrast that WCAG AA asks',
  (colorScheme) =>
    visit(
      url,
      async (page) => {
        await page.locator('summary').first().click();
        await page.getByRole('button', { name: '2 routes' }).click();
        const pairs = await page.evaluate(() => {
          const background = (node) => {
            const colour = getComputedStyle(node).backgroundColor;
            return colour === 'rgba(0, 0, 0, 0)' ? background(node.parentElement) : colour;
          };
          const all = [...document.querySelectorAll('main *')];
          return all.map((node) => [
            getComputedStyle(node).color,
            background(node),
            node.textContent,
          ]);
        });
        const luminance = (colour) => {
          const linear = (c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
          const [r, g, b] = colour.match(/\d+/g).map((part) => linear(part / 255));
          return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
        };
        const ratios = pairs
          .filter(([, , text]) => text)
          .map(([text, ground]) => luminance(text) / luminance(ground));
        const worst = Math.min(
          ...ratios.map((ratio) => (colorScheme === 'dark' ? ratio : 1 / ratio)),
        );
        expect(worst).toBeGreaterThanOrEqual(4.5);
      },
      { colorScheme },
    ),
);

test('1,000 routes fit the width of a phone, and each can be found', () =>
  visit(
    pageOf(largeSite(1000)),
    async (page) => {
      expect(await page.locator('.route').count()).toBe(1001);
      await page.locator('#filter').fill('page-777');
      await page.locator('summary').tap();
      await page.getByRole('button', { name: '100 routes' }).tap();
      const rightEdge = () =>
        Math.max(
          ...[...document.querySelectorAll('main *')].map((n) => n.getBoundingClientRect().right),
        );
      expect(await page.evaluate(rightEdge)).toBeLessThanOrEqual(320);
      await page.getByRole('button', { name: '/section-7/page-7/:id' }).tap();
      expect(await focusedPattern(page)).toBe('/section-7/page-7/:id');
      await page.waitForFunction(() => {
        const { left, top } = document.activeElement.getBoundingClientRect();
        return document.activeElement.contains(document.elementFromPoint(left + 20, top + 20));
      });
    },
    { viewport: { width: 320, height: 640 }, isMobile: true, hasTouch: true },
  ));
