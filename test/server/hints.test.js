// Which files get a hint, and under which URL.
const { createAssets } = require('route-manifest-plugin/server');
const { urisOf } = require('./client');
const { elementsOf, listed, MANIFEST, script, style } = require('./samples');

const declaring = (assets, more) => ({ routes: { '*': { assets } }, ...more });
const moduleAt = (href, more) => script(href, { module: true, ...more });

describe.each([
  ['', undefined],
  ['after a transform, ', declaring([], { transform: (assets) => assets })],
])("%sthe build's marks", (_, declare) => {
  const pageOf = (manifest) => createAssets({ manifest, declare }).for('/a');

  test('keep a file from its hint, and a URL from its tag', () => {
    const page = pageOf({
      '/a': [
        { type: 'image', href: '/mask.svg', preload: false },
        { type: 'file', href: '/dark.css', preload: false },
        { type: 'font', href: '/0123abcd.woff2' },
        { type: 'font', href: '/4567abcd.woff', preload: true },
      ],
    });
    expect([urisOf(page.links), page.tags()]).toEqual([['/0123abcd.woff2', '/4567abcd.woff'], '']);
  });

  test('have a lazy module hinted beside the entry, and never ahead of an import map', () => {
    const importMap = true;
    const page = pageOf({
      '*': [moduleAt('/main.js', { importMap })],
      '/a': [moduleAt('/a.js', { importMap }), style('/a.css')],
    });
    expect(elementsOf(page.tags())).toEqual([
      { tag: 'script', type: 'module', src: '/main.js' },
      { tag: 'link', rel: 'modulepreload', href: '/a.js' },
      { tag: 'link', rel: 'stylesheet', href: '/a.css' },
    ]);
    expect(urisOf(page.links)).toEqual(['/a.css']);
    expect(elementsOf(page.tags({ hints: true }))).toMatchObject([{ href: '/a.css' }]);
  });
});

test('importMap: true keeps modules, and only those, out of the links', () => {
  const declare = declaring(['/a.mjs', { href: '/b.js', attributes: { type: 'module' } }, '/c.js']);
  expect(urisOf(createAssets({ declare, importMap: true }).for('/').links)).toEqual(['/c.js']);
});

describe('preload', () => {
  const manifest = {
    '*': [script('/main.js'), { type: 'font', href: '/a.woff2' }],
    '/a': [
      { type: 'image', href: '/a.png' },
      { type: 'image', href: '/no.png', preload: false },
    ],
  };

  test.each([
    [true, ['/a.woff2', '/a.png', '/b.png']],
    [false, []],
    [/\.png$/g, ['/a.png', '/b.png']],
    [({ type }, pattern) => type === 'image' && pattern === '*', ['/b.png']],
  ])('%s', (preload, expected) => {
    const page = createAssets({ manifest, declare: declaring(['/b.png']), preload }).for('/a');
    expect(urisOf(page.links)).toEqual(['/main.js', ...expected]);
    expect(page.files).toHaveLength(5);
  });

  test('of another kind is refused', () => {
    expect(() => createAssets({ manifest, preload: 'fonts' })).toThrow(/a RegExp or a function/);
  });
});

test('hash: true gives only *, relative to the one page', () => {
  const manifest = { ...MANIFEST, '/': [script('home.js')], '*': [script('main.js')] };
  const assets = createAssets({ manifest, hash: true });
  for (const url of ['/', '/users/7']) expect(urisOf(assets.for(url).links)).toEqual(['main.js']);
});

test.each([
  [{}, 'main.js', '/main.js'],
  [{}, './js/main.js?v=1', '/js/main.js?v=1'],
  [{ base: '/shop' }, 'main.js', '/shop/main.js'],
  [{ base: '/shop/app/' }, '../main.js', '/shop/main.js'],
  [{ base: '/shop', publicPath: 'static' }, 'main.js', '/shop/static/main.js'],
  [{ base: '/shop', publicPath: '/static' }, 'main.js', '/static/main.js'],
])('with %j, the built URL %s is %s on every page', (options, href, expected) => {
  const declare = declaring([{ href, group: 'head' }]);
  const assets = createAssets({ manifest: { '*': [script(href)] }, declare, ...options });
  const page = assets.for(`${options.base ?? ''}/users/7`);
  expect([listed(page), urisOf(page.links)]).toEqual([[expected], [expected]]);
});

test('connections with and without credentials are two', () => {
  const connect = (crossorigin) => ({ href: 'https://a.test', rel: 'preconnect', crossorigin });
  const value = '<https://a.test>; rel=preconnect; crossorigin, <https://a.test>; rel=preconnect';
  const inputs = [
    { declare: declaring([connect(true), connect(false), connect('anonymous')]) },
    { manifest: { '*': { files: [], headers: [{ key: 'Link', value }] } } },
  ];
  for (const input of [...inputs, Object.assign({}, ...inputs)]) {
    const links = createAssets(input).for('/').links;
    expect(links.map((link) => link.includes('crossorigin'))).toEqual([true, false]);
  }
  expect(elementsOf(createAssets(inputs[0]).for('/').tags())).toHaveLength(2);
});

test('the top-level bust changes only the URLs that tags load', () => {
  const assets = [
    '/a.woff2',
    '/a.png',
    { href: '/dependency.mjs', rel: 'modulepreload' },
    { href: '/own.png', bust: 'version' },
    { href: '/a.js', rel: 'preload' },
    '/a.js',
  ];
  const declare = declaring(assets, { bust: 'version', version: 2 });
  expect(listed(createAssets({ declare }).for('/'))).toEqual([
    '/a.woff2',
    '/a.png',
    '/dependency.mjs',
    '/own.2.png',
    '/a.2.js',
    '/a.2.js',
  ]);
});
