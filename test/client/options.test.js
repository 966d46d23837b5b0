const { writeFiles } = require('../support/project');
const { serve } = require('../support/site');
const {
  GAP,
  HELD,
  HOLD_TIMERS,
  holdResponses,
  links,
  MANIFEST,
  onPage,
  rest,
  script,
  until,
} = require('./stage');

const font = (href) => ({ type: 'font', href });

const CASES = [
  ['el: nav', { body: `<nav id="nav">${links('/d')}</nav>${links('/e')}` }, ['/d.js']],
  [`el: document.querySelectorAll('[href="/e"]')`, { body: links('/d', '/e') }, ['/e.js']],
  [`el: document.querySelectorAll('nav')`, { body: links('/d', '/e') }, []],
  [
    'el: host.shadowRoot',
    {
      body: `<div id="host"><template shadowrootmode="open">${links('/d')}</template></div>${links('/e')}`,
    },
    ['/d.js'],
  ],
  ['limit: 3', { body: links('/d', '/d', '/b', '/e') }, ['/b.js', '/d.js', '/shared.js']],
  ['limit: 2, throttle: 1', { body: links('/d', '/e', '/b') }, ['/d.js', '/e.js']],
  ['limit: 0', { body: links('/d') }, []],
  [`ignores: /\\/[bc]/g`, { body: links('/b', '/c/1', '/c/2', '/d') }, ['/d.js']],
  [
    `ignores: ['/b', (href, link) => href.endsWith('/e') && link.text == '/e']`,
    { body: links('/b', '/d', '/e') },
    ['/d.js'],
  ],
  [
    `hrefFn: (link) => ({ '/a': '/d', '/b': '/data.json' })[link.pathname]`,
    { body: links('/a', '/b', '/e') },
    ['/d.js', '/data.json'],
  ],
  [`types: ['image', 'style']`, { body: links('/a') }, ['/a.css', '/a.svg']],
  [
    `types: ['font']`,
    { body: links('/a'), manifest: { '/a': [font('/a.woff'), font('/a.woff2'), script('a')] } },
    ['/a.woff2'],
  ],
  [
    `types: ['image']`,
    {
      body: links('/a'),
      manifest: { '/a': [{ type: 'image', href: '/mask.svg', preload: false }, ...MANIFEST['/a']] },
    },
    ['/a.svg'],
  ],
  [`base: '/shop/'`, { body: links('/shop/d', '/e') }, ['/d.js', '/e']],
  [
    'hash: true',
    { body: links('#/d?q', '#!/e', '#/nothing', '#', '/b#/a') },
    ['/b', '/d.js', '/e.js'],
  ],
  [`hrefFn: () => '#/d'`, { body: links('/e'), url: '/index.html' }, ['/d.js']],
  ['hash: false', { body: links('#/d', '/e') }, ['/e.js']],
  [`hash: true, base: '/shop'`, { body: links('#/shop/d', '#/e') }, ['/d.js']],
  [`base: '/shop', hash: true`, { body: links('#/d'), url: '/shop/' }, ['/d.js']],
  [
    `manifest: { '/d': { files: [{ type: 'script', href: 'e.js' }], headers: [] } }`,
    { body: links('/d') },
    ['/e.js'],
  ],
  ...[`manifest: '/m.json'`, `manifest: new URL('/m.json', location)`].map((options) => [
    options,
    { body: links('/d', '/e'), manifest: null, files: { 'm.json': JSON.stringify(MANIFEST) } },
    ['/d.js', '/e.js', '/m.json'],
  ]),
];

test.each(CASES)('%s', (options, settings, expected) =>
  onPage(settings, async (page) => {
    await page.listen(options);
    expect(await page.fetched()).toEqual(expected);
    expect(await page.evaluate('failures')).toEqual([]);
  }),
);

test.each([
  [`['127.0.0.1']`, ['/d']],
  ['[]', ['/d']],
  ['true', ['/d']],
  [`['example.com']`, []],
])('origins: %s decides on another origin, whose links are documents', (origins, expected) =>
  onPage({}, async (page, site) => {
    const other = await serve({ dir: site.dir });
    await page.add(links(`${other.origin}/d`));
    await page.listen(`origins: ${origins}`);
    expect(await page.fetched()).toEqual([]);
    expect(other.documents).toEqual(expected);
  }),
);

test('delay: a link that leaves the viewport too soon waits until it has stayed', () =>
  onPage({ body: links('/d') + GAP + links('/e'), setup: HOLD_TIMERS }, async (page) => {
    await page.listen(`delay: ${HELD}`);
    expect(await page.fetched()).toEqual([]);
    for (const [href, file] of [
      ['/e', '/e.js'],
      ['/d', '/d.js'],
    ]) {
      await page.locator(`[href="${href}"]`).scrollIntoViewIfNeeded();
      await rest(page);
      await page.evaluate('elapse()');
      expect(await page.fetched()).toEqual([file]);
    }
  }));

test('threshold: that share of a link must be in view', () => {
  const style = 'position: absolute; top: calc(100vh - 20px); height: 100px';
  return onPage({ body: `<a href="/d" style="${style}">d</a>${GAP}` }, async (page) => {
    await page.listen('threshold: 0.5');
    expect(await page.fetched()).toEqual([]);
    await page.evaluate('scrollBy(0, 40)');
    expect(await page.fetched()).toEqual(['/d.js']);
  });
});

test.each([false, true])('throttle: a request waits for a free slot (priority: %s)', (priority) =>
  onPage({ body: links('/b', '/d', '/e') }, async (page, site) => {
    const waiting = holdResponses(site);
    await page.listen(`throttle: 2, priority: ${priority}`);
    for (const count of [2, 3, 4]) {
      await until(() => waiting.length >= count);
      await page.evaluate(() => new Promise(requestAnimationFrame));
      expect([waiting.length, page.pending.size]).toEqual([count, 2]);
      waiting[count - 2]();
    }
    waiting[3]();
    expect(await page.fetched()).toEqual(['/b.js', '/d.js', '/e.js', '/shared.js']);
  }),
);

test.each([
  ['', 2000],
  ['timeout: 50', 50],
  ['timeout: 60, timeoutFn: keep', 60],
])('links wait for idle time, with {%s}', (options, timeout) =>
  onPage({ body: links('/d') }, async (page) => {
    await page.evaluate(`window.calls = []; window.keep = (...call) => calls.push(call); 0`);
    if (!options.includes('keep')) {
      await page.evaluate(`window.realIdle = requestIdleCallback; requestIdleCallback = keep; 0`);
    }
    await page.listen(options);
    await page.evaluate('requestIdleCallback = window.realIdle ?? requestIdleCallback; 0');
    expect(await page.fetched()).toEqual([]);
    expect(await page.evaluate('calls.map((call) => call[1])')).toEqual([{ timeout }]);
    await page.evaluate('calls[0][0]()');
    expect(await page.fetched()).toEqual(['/d.js']);
  }),
);

test.each([
  [false, {}, /Low/],
  [true, {}, /High/],
  [true, { module: true }, /High/],
])('priority: %s fetches a script with %j at %s', (priority, mode, expected) =>
  onPage({ body: links('/d'), manifest: { '/d': [{ ...script('d'), ...mode }] } }, async (page) => {
    await page.devtools.send('Network.enable');
    const sent = [];
    page.devtools.on('Network.requestWillBeSent', ({ request }) => sent.push(request));
    const find = () => sent.find(({ url }) => url.endsWith('/d.js'));
    await page.listen(`priority: ${priority}`);
    await until(find);
    expect(find().initialPriority).toMatch(expected);
    expect(await page.fetched()).toEqual(['/d.js']);
  }),
);

test('a manifest file is revalidated, even if it was served as immutable', () => {
  const manifestWith = (name) => ({ 'm.json': JSON.stringify({ '/x': [script(name)] }) });
  const settings = { body: links('/x'), manifest: null, cache: 'max-age=31536000, immutable' };
  return onPage({ ...settings, files: manifestWith('d') }, async (page, site) => {
    await page.listen(`manifest: '/m.json'`);
    expect(await page.fetched()).toEqual(['/d.js', '/m.json']);
    writeFiles(site.dir, manifestWith('e'));
    await page.goto(`${site.origin}/?next`);
    await page.fetched();
    await page.listen(`manifest: '/m.json'`);
    expect(await page.fetched()).toEqual(['/e.js', '/m.json']);
  });
});

test('the inlined manifest is read when a link needs it, each time', () =>
  onPage({ manifest: null }, async (page) => {
    await page.listen();
    for (const name of ['d', 'e']) {
      await page.evaluate((files) => (window.__rmanifest = { '/x': files }), [script(name)]);
      await page.add(links('/x'));
      expect(await page.fetched()).toEqual([`/${name}.js`]);
    }
    expect(await page.evaluate('failures')).toEqual([]);
  }));
