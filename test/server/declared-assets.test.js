const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');
const fc = require('fast-check');
const { createAssets } = require('route-manifest-plugin/server');
const { isolated } = require('../support/isolated');
const { createProject, writeFiles } = require('../support/project');
const { parse } = require('./client');
const { elementsOf, eventually, listed, MANIFEST } = require('./samples');

const siteWith = (assets, more, options) =>
  createAssets({ declare: { routes: { '*': { assets } }, ...more }, ...options });
const pageWith = (...args) => siteWith(...args).for('/');

describe('tags and links', () => {
  const link = (rel, href, more) => ({ tag: 'link', rel, href, ...more });
  const preload = (as, more) => ({ rel: 'preload', as, ...more });
  const cors = { crossorigin: 'anonymous' };

  test.each([
    ['/a.js', { tag: 'script', src: '/a.js' }, preload('script')],
    ['/a.mjs', { tag: 'script', src: '/a.mjs', type: 'module' }, { rel: 'modulepreload' }],
    [
      {
        href: '/t?id=1',
        type: 'script',
        async: true,
        crossorigin: true,
        attributes: { 'data-site': 'a"b' },
      },
      { tag: 'script', src: '/t?id=1', async: '', 'data-site': 'a"b', ...cors },
      preload('script', cors),
    ],
    [
      { href: '/p.css', media: 'print, (width > 9em)' },
      link('stylesheet', '/p.css', { media: 'print, (width > 9em)' }),
      preload('style', { media: 'print, (width > 9em)' }),
    ],
    [{ href: '/a.less', rel: 'stylesheet/less' }, link('stylesheet/less', '/a.less'), undefined],
    [
      { href: '//cdn.test', rel: 'preconnect', ...cors },
      link('preconnect', '//cdn.test', cors),
      { rel: 'preconnect', ...cors },
    ],
    [{ href: '/next.js', rel: 'prefetch' }, link('prefetch', '/next.js'), { rel: 'prefetch' }],
    [
      { href: '/a.woff2', rel: 'preload' },
      link('preload', '/a.woff2', { as: 'font', ...cors }),
      preload('font', cors),
    ],
    [{ href: '/icon.svg', rel: 'icon' }, link('icon', '/icon.svg'), undefined],
    ['/hero.png', undefined, preload('image')],
    [{ href: '/w.js', type: 'worker', rel: 'prefetch' }, undefined, undefined],
    [{ code: 'a < b', type: 'script' }, { tag: 'script', text: 'a < b' }, undefined],
    [
      { code: 'a > b {}', type: 'style', media: 'print' },
      { tag: 'style', text: 'a > b {}', media: 'print' },
      undefined,
    ],
  ])('%j', (asset, tag, hint) => {
    const page = pageWith([asset]);
    expect(elementsOf(page.tags({ nonce: 'n' }))).toEqual(tag ? [{ ...tag, nonce: 'n' }] : []);
    expect(parse(page.links)).toEqual(hint ? [{ uri: asset.href ?? asset, ...hint }] : []);
  });

  test('groups select tags, and an asset in two of them comes once', () => {
    const page = pageWith([
      { href: '/a.js', group: 'head' },
      { href: '/b.js', group: ['foot', 'stats'] },
      '/c.js',
    ]);
    const sources = (group) => elementsOf(page.tags({ group })).map(({ src }) => src);
    expect([sources('head'), sources(['foot', 'stats']), sources('none')]).toEqual([
      ['/a.js'],
      ['/b.js'],
      [],
    ]);
  });

  test('a file listed twice keeps its place and takes the later settings', () => {
    const page = pageWith([
      { href: '/é.css', group: 'head' },
      '/b.css',
      { href: '/%C3%A9.css', media: 'screen' },
    ]);
    expect(page.files).toEqual([
      { type: 'style', href: '/%C3%A9.css', group: ['head'], media: 'screen' },
      { type: 'style', href: '/b.css' },
    ]);
  });

  test('a snippet cannot close its tag, and means what it did', () => {
    const pieces = fc.constantFrom(
      '</script>',
      '</SCRIPT ',
      '<script>',
      '<!--',
      '-->',
      '</style>',
      '</StYlE\n',
      '\\',
      '<',
      '"',
    );
    const property = fc.property(fc.array(pieces), (list) => {
      const text = list.join('');
      const code = JSON.stringify(text);
      const html = pageWith([{ code, type: 'script' }, { code, type: 'style' }, '/last.js']).tags();
      const [script, ...rest] = elementsOf(html);
      expect(rest.map(({ tag }) => tag)).toEqual(['style', 'script']);
      expect([vm.runInThisContext(script.text), JSON.parse(script.text)]).toEqual([text, text]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

test.each([
  ['/news/story-1?x', ['/story.js', '/either.js']],
  ['/news/story-2', ['/story.js', '/either.js']],
  ['/', ['/either.js', '/plain.js']],
  ['/news/story-3/print', ['/either.js']],
  ['/news?story-1', ['/plain.js']],
])('templates limit the assets of %s', (url, expected) => {
  const assets = siteWith(
    [
      { href: '/story.js', templates: { story: true, print: false } },
      { href: '/either.js', templates: { story: true, home: true } },
      { href: '/plain.js', templates: { story: false } },
    ],
    { templates: { story: /story-\d+/g, print: '/print$', home: (path) => path === '/' } },
  );
  listed(assets.for('/story-0'));
  expect(listed(assets.for(url))).toEqual(expected);
});

describe('variables', () => {
  const more = {
    version: '1.4.0',
    vars: { host: 'cdn.test', urls: { cdn: 'https://{{host}}/{{version}}' }, price: '$&' },
    helpers: { upper: (text) => text.toUpperCase(), join: (...parts) => parts.join('-') },
  };

  test.each([
    ['{{ urls.cdn }}', 'https://cdn.test/1.4.0'],
    ['{{upper host}} {{lowercase "A B"}}', 'CDN.TEST a b'],
    ["{{join host 'x' 2}}", 'cdn.test-x-2'],
    ['{{price}}', '$&'],
    ['\\{{host}}', '{{host}}'],
    ['if (a) {{ b(); }}', 'if (a) {{ b(); }}'],
  ])('%s, in a snippet and in data', (text, expected) => {
    const routes = { '*': { assets: [{ code: text, type: 'script' }], data: { list: [text] } } };
    const page = createAssets({ declare: { ...more, routes } }).for('/');
    expect([listed(page), page.get('list')]).toEqual([[expected], [expected]]);
  });

  test('in a URL, which publicPath then leaves alone', () => {
    expect(
      listed(pageWith(['{{urls.cdn}}/a.css', '/b.css'], more, { publicPath: '/static/' })),
    ).toEqual(['https://cdn.test/1.4.0/a.css', '/static/b.css']);
  });
});

describe('transform', () => {
  test('runs last, in turn, on copies, and knows the request', () => {
    const contexts = [];
    const transform = [
      (assets, context) => (contexts.push(context), [...assets.reverse(), '/extra.css']),
      (assets) => assets.map((asset) => Object.assign(asset, { href: `/v2${asset.href}` })),
    ];
    const assets = siteWith(
      ['/a.css'],
      { transform, templates: { fresh: 'new' } },
      { manifest: MANIFEST },
    );
    listed(assets.for('/users/new'));
    const page = assets.for('/users/new?x=1').add('/added.js');
    expect(listed(page)).toEqual([
      '/v2/added.js',
      '/v2/a.css',
      '/v2/new.js',
      '/v2/main.js',
      '/v2/extra.css',
    ]);
    expect(page.tags()).toContain('<script src="/v2/main.js" defer>');
    expect(contexts[1]).toEqual({
      url: '/users/new?x=1',
      pattern: '/users/new',
      templates: { fresh: true },
    });
  });

  test('one that returns nothing is named', () => {
    expect(() => pageWith([], { transform: [() => {}] }).tags()).toThrow(
      /transform\[0\]: Return a list/,
    );
  });
});

describe('bust', () => {
  const hashOf = (text) => createHash('sha256').update(text).digest('hex').slice(0, 10);
  const root = createProject({ 'css/é a.css': 'a', 'b.js': 'b' }, { bare: true });
  fs.utimesSync(path.join(root, 'b.js'), 1700000000, 1700000000);

  test.each([
    ['/css/é a.css', `/css/%C3%A9%20a.css?v=${hashOf('a')}`],
    ['/b.js?x=1#top', `/b.js?x=1&v=${hashOf('b')}#top`],
    [{ href: '/b.js', bust: 'mtime' }, '/b.js?v=1700000000000'],
    [{ href: '/v1.2/c.min.js?a.b', bust: 'version' }, '/v1.2/c.min.1.4.0.js?a.b'],
    [{ href: '/none.js', bust: false }, '/none.js'],
    ['https://cdn.test/b.js', 'https://cdn.test/b.js'],
    [{ href: '//cdn.test/b.js', bust: 'hash' }, '//cdn.test/b.js'],
    [{ href: '//cdn.test/b.js', bust: 'version' }, '//cdn.test/b.1.4.0.js'],
    [{ href: '/about', rel: 'help' }, '/about'],
  ])('%j', (asset, expected) => {
    expect(listed(pageWith([asset], { root, bust: 'hash', version: '1.4.0' }))).toEqual([expected]);
  });

  test('a changed file gets a new URL while the server runs', async () => {
    const dir = createProject({ 'a.css': 'old' });
    const assets = siteWith(['/a.css'], { root: dir, bust: 'hash' });
    writeFiles(dir, { 'a.css': 'newer' });
    await eventually(() =>
      expect(listed(assets.for('/'))).toEqual([`/a.css?v=${hashOf('newer')}`]),
    );
  });

  test.each(['/../b.js', '/%2e%2e/b.js'])('%s is not read from outside root', (href) => {
    const page = pageWith([], { root: path.join(root, 'css'), bust: 'hash' });
    expect(() => page.add(href)).toThrow(/names no file under/);
  });
});

describe('add', () => {
  test('is for one page only, and takes its place by weight', () => {
    const assets = siteWith(['/a.js'], { vars: { lib: '/lib' } });
    const [mine, other] = [assets.for('/'), assets.for('/')];
    expect(listed(mine)).toEqual(['/a.js']);
    mine.add({ href: '{{lib}}/first.js', weight: -1 }).add({ href: '/a.js', async: true });
    expect(parse(mine.links).map(({ uri }) => uri)).toEqual(['/lib/first.js', '/a.js']);
    for (const page of [other, assets.for('/')])
      expect(page.tags()).toBe('<script src="/a.js"></script>');
  });

  test('needs no declarations, and leaves the braces in a snippet', () => {
    const page = createAssets({ manifest: MANIFEST }).for('/');
    expect(listed(page.add({ code: '"{{secret}}"', type: 'script' }))).toEqual([
      '/main.js',
      '"{{secret}}"',
    ]);
  });

  test('refuses what a declaration would', () => {
    expect(() => pageWith([]).add({ href: '/a.js', wieght: 1 })).toThrow(
      /page.add\(\), at wieght: .*"weight"/,
    );
  });
});

test('memory does not grow with the number of URLs', async () => {
  const growth = await isolated((manifest) => {
    require('node:v8').setFlagsFromString('--expose-gc');
    const collect = require('node:vm').runInNewContext('gc');
    const digits = Array.from({ length: 16 }, (_, place) => [place, `/[01]{${place}}1`]);
    const declare = {
      templates: Object.fromEntries(digits),
      routes: { '/users/:id': { assets: ['/a.css'] } },
    };
    const assets = require('route-manifest-plugin/server').createAssets({ manifest, declare });
    const heapAfter = (from, to) => {
      for (let id = from; id < to; id++) assets.for(`/users/${id.toString(2)}`).tags();
      collect();
      return process.memoryUsage().heapUsed;
    };
    const before = heapAfter(0, 2000);
    return heapAfter(2000, 22000) - before;
  }, MANIFEST);
  // Keeping as little as each URL's text would take more.
  expect(growth).toBeLessThan(500000);
});
