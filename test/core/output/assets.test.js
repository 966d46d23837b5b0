/* global calls */
const { buildClean, FILES, hrefsOf, named } = require('../../support/memory-build');

test('the default types go by extension, whatever the letter case and query', async () => {
  const TYPES = {
    image: ['svg', 'png', 'jpg', 'jpeg', 'gif', 'webp', 'avif', 'ico', 'PNG?v=2'],
    font: ['woff2', 'woff', 'otf', 'ttf', 'eot'],
    // The code has only their URLs, so they are not the page's scripts.
    file: ['mjs', 'cjs'],
    unknown: ['pdf', 'mp4', 'txt?as=.png'],
  };
  const known = Object.entries(TYPES).flatMap(([type, endings]) =>
    endings.map((ending) => ({ type, name: `${type}${ending.length}.${ending}` })),
  );
  const files = {
    ...Object.fromEntries(known.map(({ name }) => [`src/${name.replace(/\?.*/, '')}`, name])),
    'src/main.js': `${named('home')};`,
    'src/pages/home.js': known
      .map(({ name }) => `console.log(new URL('../${name}', import.meta.url));`)
      .join('\n'),
  };
  const configure = (config) => {
    config.output.assetModuleFilename = '[name][ext][query]';
  };
  const routes = { './pages/home.js': '/' };
  const { manifest } = await buildClean({ routes }, { files, configure });
  expect(Object.fromEntries(manifest['/'].map(({ href, type }) => [href, type]))).toEqual({
    '/home.js': 'script',
    ...Object.fromEntries(
      known.filter(({ type }) => type !== 'unknown').map(({ name, type }) => [`/${name}`, type]),
    ),
  });
});

test.each(['webpack', 'rspack'])(
  'a function gets each public URL once, and a falsy answer leaves the file out, on %s',
  async (bundler) => {
    const assets = (url) => calls.push(url) && url.endsWith('.js') && 'code';
    const built = await buildClean({ assets, publicPath: '/static/' }, { bundler });
    const all = Object.values(FILES).flat();
    expect(built.calls.sort()).toEqual(all.map((href) => `/static${href}`).sort());
    expect(built.manifest['/about']).toEqual([{ type: 'code', href: '/static/about.js' }]);
  },
);

test('an object is keyed by URL or by file name, and leaves out what it does not name', async () => {
  const assets = { '/static/main.js': 'script', 'about.css': 'style', 'team.svg': false };
  const { manifest } = await buildClean({ assets, publicPath: '/static/' });
  expect(manifest).toEqual({
    '/': [],
    '/about': [{ type: 'style', href: '/static/about.css' }],
    '/users/:id': [],
    '*': [{ type: 'script', href: '/static/main.js' }],
  });
});

test('source maps are not listed even if the function takes everything', async () => {
  const configure = (config) => void (config.devtool = 'source-map');
  const { manifest, output } = await buildClean({ assets: () => 'fetch' }, { configure });
  expect(Object.keys(output)).toContain('main.js.map');
  expect(hrefsOf(manifest)).toEqual(FILES);
});

test('a worker is listed under its own type, and never hinted', async () => {
  const files = {
    'src/pages/home.js': `new Worker(
      /* webpackChunkName: "sum" */ new URL('../other.js', import.meta.url));`,
  };
  const { manifest } = await buildClean({ headers: true }, { files });
  expect(manifest['/']).toEqual({
    files: [
      { type: 'script', href: '/home.js' },
      { type: 'worker', href: '/sum.js' },
    ],
    headers: [{ key: 'Link', value: '</home.js>; rel=preload; as=script' }],
  });
});
