/* global client */
const { font } = require('../support/app');
const { serve } = require('../support/site');
const { LIKE_SAFARI, links, MANIFEST, onPage } = require('./stage');

const cache = 'max-age=600';

/** Makes the cache keep a response for CORS requests apart from the one for plain requests. */
const varyByOrigin = (request, response) => void response.setHeader('vary', 'origin');

/** Runs in the page: the real load of each kind of file. */
function load({ type, href, module, crossorigin: crossOrigin }) {
  if (module) return import(href).then(() => {});
  if (type === 'font') return new FontFace('A', `url(${href})`).load().then(() => {});
  const [tag, attributes] = {
    script: ['script', { src: href }],
    style: ['link', { rel: 'stylesheet', href }],
  }[type];
  return new Promise((onload, onerror) => {
    const element = document.createElement(tag);
    document.head.append(Object.assign(element, { crossOrigin, onload, onerror }, attributes));
  });
}

const KINDS = [
  { type: 'script', href: '/a.js' },
  { type: 'script', href: '/b.js', module: true },
  { type: 'script', href: '/c.js', crossorigin: 'anonymous' },
  { type: 'script', href: '/d.js', crossorigin: 'use-credentials' },
  { type: 'style', href: '/a.css' },
  { type: 'font', href: '/a.woff2' },
];

describe.each([
  ['rel=prefetch', '', ''],
  ['priority', '', 'priority: true'],
  ['a browser without rel=prefetch or idle callbacks', LIKE_SAFARI, ''],
])('with %s', (_, setup, options) => {
  const settings = { setup, cache, body: links('/x'), files: { 'a.woff2': font() } };

  // `fetch()` cannot send the Origin header of a module or font load to the page's own origin.
  const before = setup === LIKE_SAFARI ? undefined : varyByOrigin;

  async function expectReuse(page, host, files) {
    await page.evaluate((files) => (window.__rmanifest = { '/x': files }), files);
    await page.listen(`types: ['script', 'style', 'font'], ${options}`);
    const asked = async () =>
      [...(await page.fetched()), ...host.log.splice(0), ...host.documents.splice(0)].sort();
    expect(await asked()).toEqual(KINDS.map(({ href }) => href).sort());
    for (const file of files) await page.evaluate(load, file);
    expect(await asked()).toEqual([]);
  }

  test('each kind of file is reused', () =>
    onPage({ ...settings, before }, (page, site) => expectReuse(page, site, KINDS)));

  test('each kind of file is reused from another origin, with the cookies of its real load', () =>
    onPage(settings, async (page, site) => {
      const withCookie = [];
      const cdn = await serve({ dir: site.dir, cache });
      cdn.before = (request, response) => {
        if (request.headers.cookie) withCookie.push(request.url);
        varyByOrigin(request, response);
      };
      await page.evaluate(`document.cookie = 'a=1'`);
      await expectReuse(
        page,
        cdn,
        KINDS.map((file) => ({ ...file, href: cdn.origin + file.href })),
      );
      expect(withCookie.sort()).toEqual(['/a.css', '/a.js', '/d.js']);
    }));

  test('a document is reused by the click', () =>
    onPage({ ...settings, body: links('/other.html') }, async (page) => {
      await page.listen(options);
      expect(await page.fetched()).toEqual(['/other.html']);
      await Promise.all([page.waitForURL('**/other.html'), page.click('a')]);
      expect(await page.fetched()).toEqual([]);
    }));
});

describe('prefetch', () => {
  test('takes URLs and files, fetches each once, and resolves when they have arrived', () =>
    onPage({}, async (page, site) => {
      await page.evaluate(async () => {
        client.prefetch('a.js');
        await client.prefetch([
          '/a.js#x',
          new URL('/data.json', location),
          { type: 'style', href: '/a.css' },
        ]);
      });
      expect(site.log.toSorted()).toEqual(['/a.css', '/a.js', '/data.json']);
      await page.evaluate(`client.prefetch('/a.js', true)`);
      expect(await page.fetched()).toHaveLength(3);
    }));

  test('leaves out a file that gets no hint, unless it is named by its URL', () => {
    const files = [
      { type: 'image', href: '/a.svg', preload: false },
      { type: 'script', href: '/a.js' },
    ];
    return onPage({ manifest: { '/a': files } }, async (page) => {
      await page.evaluate(`client.prefetch(client.match(__rmanifest, '/a').files)`);
      expect(await page.fetched()).toEqual(['/a.js']);
      await page.evaluate(`client.prefetch('/a.svg')`);
      expect(await page.fetched()).toEqual(['/a.svg']);
    });
  });

  test("takes a bare URL's mode from the manifest, or else from its extension", () =>
    onPage({ files: { 'a.woff2': font(), 'f.mjs': '' } }, async (page, site) => {
      const cdn = await serve({ dir: site.dir, cache, before: varyByOrigin });
      const files = [...KINDS, { type: 'script', href: '/f.mjs', module: true }].map((file) => ({
        ...file,
        href: cdn.origin + file.href,
      }));
      await page.evaluate((files) => {
        window.__rmanifest = { '/x': files.filter(({ href }) => href.endsWith('.js')) };
        return client.prefetch(files.map(({ href }) => href));
      }, files);
      expect(cdn.log.splice(0)).toHaveLength(files.length);
      for (const file of files) await page.evaluate(load, file);
      expect(cdn.log).toEqual([]);
    }));
});

describe('prefetchRoute', () => {
  test("fetches a route's files, or the document of a URL without one", () =>
    onPage({}, async (page) => {
      await page.evaluate(`client.prefetchRoute('/a?q#f')`);
      expect(await page.fetched()).toEqual(['/a.css', '/a.js']);
      await page.evaluate(`client.prefetchRoute('/other')`);
      expect(await page.fetched()).toEqual(['/other']);
    }));

  test('takes the options for finding files, and downloads a manifest once', () =>
    onPage({ manifest: null, files: { 'm.json': JSON.stringify(MANIFEST) } }, async (page) => {
      await page.evaluate(
        `client.prefetchRoute('/shop/a', { manifest: '/m.json', base: '/shop', types: ['image'] })`,
      );
      await page.evaluate(`client.prefetchRoute('#/d', { manifest: '/m.json', hash: true })`);
      expect(await page.fetched()).toEqual(['/a.svg', '/d.js', '/m.json']);
    }));
});
