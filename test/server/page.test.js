const fc = require('fast-check');
const routeManifest = require('route-manifest');
const { createAssets } = require('route-manifest-plugin/server');
const { parse, urisOf } = require('./client');
const { elementsOf, listed, MANIFEST, script, style } = require('./samples');

const pageWith = (...files) => createAssets({ manifest: { '*': files } }).for('/');

describe('lookup', () => {
  const assets = createAssets({ manifest: MANIFEST });

  test.each(['/', '/users', '/users/new', '/users/7', '/users/7/', '/users/7/x'])(
    '%s has the files that route-manifest finds',
    (url) => {
      const byHref = (files) => files.toSorted((a, b) => a.href.localeCompare(b.href));
      expect(byHref(assets.for(url).files)).toEqual(
        byHref(routeManifest(MANIFEST, url, true).files),
      );
    },
  );

  test.each([
    ['/users/7?tab=1#top', '/users/:id', { id: '7' }],
    [new URL('https://example.test/users/Zoë'), '/users/:id', { id: 'Zoë' }],
    ['/users/a%2Fb', '/users/:id', { id: 'a/b' }],
    ['/users/%E0%A4%A', '/users/:id', { id: '%E0%A4%A' }],
    ['/constructor', undefined, {}],
    ['//host/users/7', undefined, {}],
    ['http://example.test/users/7', '/users/:id', { id: '7' }],
    ['/x/../users/7', '/users/:id', { id: '7' }],
  ])('%s gives its pattern and parameters', (url, pattern, params) => {
    const page = assets.for(url);
    expect([page.pattern, page.params]).toEqual([pattern, params]);
  });

  test('entries with headers are read too', () => {
    const entries = Object.entries(MANIFEST).map(([key, files]) => [key, { files, headers: [] }]);
    const page = createAssets({ manifest: Object.fromEntries(entries) }).for('/users/7');
    expect(listed(page)).toEqual(['/main.js', '/user.js', '/user.css']);
  });

  test('patterns are matched below the base, and nowhere else', () => {
    const shop = createAssets({ manifest: MANIFEST, base: '/shop/' });
    expect(shop.for('/shop/users/new').pattern).toBe('/users/new');
    expect(listed(shop.for('/users/new'))).toEqual(['/main.js']);
    expect(listed(shop.for('/shopping/users/new'))).toEqual(['/main.js']);
  });

  test.each(['https://cdn.test/v1', 'https://cdn.test/v1/'])('publicPath %s', (publicPath) => {
    const manifest = { '*': [script('/a.js'), script('b.js'), script('//other.test/c.js')] };
    const page = createAssets({ manifest, publicPath }).for('/');
    const hrefs = ['https://cdn.test/v1/a.js', 'https://cdn.test/v1/b.js', '//other.test/c.js'];
    expect(listed(page)).toEqual(hrefs);
    expect(urisOf(page.links)).toEqual(hrefs);
  });

  test('a page can be taken apart, and what one request changes no other sees', () => {
    const { files, links, tags } = assets.for('/');
    expect(tags()).toContain('/main.js');
    files[0].href = '/changed.js';
    files.push(script('/more.js'));
    links.pop();
    expect(JSON.parse(JSON.stringify(assets.for('/')))).toMatchObject({
      files: [script('/main.js')],
      links: ['</main.js>; rel=preload; as=script'],
    });
  });
});

describe('links and tags', () => {
  const integrity = 'sha384-a/b+c= sha512-d';
  const page = pageWith(
    script('/classic.js'),
    script('/module.js', { module: true }),
    script('/cors.js', { crossorigin: 'use-credentials', integrity }),
    style('/a.css', { crossorigin: 'anonymous' }),
    { type: 'font', href: '/a.woff' },
    { type: 'font', href: '/a.woff2' },
    { type: 'image', href: '/a.png' },
    { type: 'worker', href: '/worker.js' },
    { type: 'wasm', href: '/a.wasm' },
  );
  const hints = [
    ['/classic.js', { rel: 'preload', as: 'script' }],
    ['/module.js', { rel: 'modulepreload' }],
    ['/cors.js', { rel: 'preload', as: 'script', crossorigin: 'use-credentials', integrity }],
    ['/a.css', { rel: 'preload', as: 'style', crossorigin: 'anonymous' }],
    ['/a.woff2', { rel: 'preload', as: 'font', crossorigin: 'anonymous' }],
    ['/a.png', { rel: 'preload', as: 'image' }],
  ];

  test('a link follows the real request, and a worker has none', () => {
    expect(parse(page.links)).toEqual(hints.map(([uri, rest]) => ({ uri, ...rest })));
  });

  test('hints: true renders the same links', () => {
    expect(elementsOf(page.tags({ hints: true, nonce: 'n' }))).toEqual(
      hints.map(([href, rest]) => ({ tag: 'link', href, nonce: 'n', ...rest })),
    );
  });

  test('tags are the scripts and stylesheets', () => {
    expect(elementsOf(page.tags())).toEqual([
      { tag: 'script', src: '/classic.js', defer: '' },
      { tag: 'script', src: '/module.js', type: 'module' },
      { tag: 'script', src: '/cors.js', defer: '', crossorigin: 'use-credentials', integrity },
      { tag: 'link', rel: 'stylesheet', href: '/a.css', crossorigin: 'anonymous' },
    ]);
  });

  test('type selects tags and hints', () => {
    expect(elementsOf(page.tags({ type: 'style' }))).toMatchObject([{ href: '/a.css' }]);
    expect(elementsOf(page.tags({ type: ['font', 'image'], hints: true }))).toMatchObject([
      { href: '/a.woff2' },
      { href: '/a.png' },
    ]);
  });

  test.each([
    [2, '  '],
    ['\t', '\t'],
  ])('indent %j lines the tags up under the first', (indent, text) => {
    const two = pageWith(style('/a.css'), style('/b.css'));
    const [first, second] = two.tags().split('\n');
    expect(two.tags({ indent })).toBe(`${first}\n${text}${second}`);
  });

  test('any text stays one value of one tag and one link', () => {
    const pieces = fc.constantFrom(...'"\'<>&;, \\\r\n%é😀a=', '&amp;', '</script>', '\ud800');
    const texts = fc.array(pieces).map((list) => `a${list.join('')}z`);
    const property = fc.property(texts, (text) => {
      const odd = pageWith(script(`/${text}`, { integrity: text }));
      const [{ href }] = odd.files;
      expect(href).toMatch(/^[!-~]+$/);
      // HTML reads each line break as a line feed.
      const value = text.replace(/\r\n?/g, '\n');
      expect(elementsOf(odd.tags({ nonce: text }))).toEqual([
        { tag: 'script', src: href, defer: '', integrity: value, nonce: value },
      ]);
      expect(odd.links[0]).toMatch(/^[ -~]+$/);
      expect(parse(odd.links)).toEqual([
        { uri: href, rel: 'preload', as: 'script', integrity: expect.stringMatching(/^a.*z$/) },
      ]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test.each([
  [undefined, /takes \{ manifest, declare, base, publicPath, .*\}, but got undefined/],
  [{}, /Give "manifest", "declare" or both/],
  [{ manifests: {} }, /no option "manifests". Did you mean "manifest"/],
  [{ manifest: [] }, /"manifest" must be a manifest or the path of its file, but is a list/],
  [{ manifest: {}, base: 1 }, /"base" must be a path/],
  [{ manifest: { '/a': ['/a.js'] } }, /"manifest" option, at \["\/a"\]\[0\]: .*"format"/],
])('the options %j are refused', (options, message) => {
  expect(() => createAssets(options)).toThrow(message);
});
