// The same builds with `webpack-route-manifest` and with this plugin. docs/migration.md has the
// reason for each difference.
/* global calls */
const routeManifest = require('route-manifest');
const { entry, imagePage, layout, page } = require('../support/app');
const { buildClean, FILES, hrefsOf, named, ROUTES } = require('../support/memory-build');

/** Pages, scripts and stylesheets, and nothing that is shared. */
const PLAIN = { 'src/pages/about.css': '.about { color: red }' };

function configure(config, { Extract, Plugin, data: { isOld, options, change } }) {
  const Chosen = isOld ? require('webpack-route-manifest') : Plugin;
  config.plugins = [new Extract(), new Chosen(options)];
  // The older plugin changes assets in the emit hook, which webpack complains of.
  process.noDeprecation = true;
  change?.(config);
}

async function both(given, { files, change } = {}) {
  const options = { routes: ROUTES, ...given };
  const build = (isOld) =>
    buildClean(undefined, { files, configure, data: { isOld, options, change } });
  return { old: await build(true), ours: await build(false) };
}

describe('on a plain app, the file is the same', () => {
  test.each([
    ['by default', {}],
    ['with a routes function', { routes: (text) => text.replace(/^\.\/pages|home|\.js$/g, '') }],
    ['with an assets function', { assets: (file) => /\.js$/.test(file) && 'script' }],
    ['with an assets object', { assets: { 'main.js': 'script', 'about.css': 'style' } }],
    ['with a headers function', { headers: (files, pattern, all) => [files, pattern, all['*']] }],
  ])('%s', async (_, options) => {
    const { old, ours } = await both(options, { files: PLAIN });
    expect(Object.keys(old.manifest)).toHaveLength(4);
    expect(ours.manifest).toEqual(old.manifest);
  });

  test.each([false, true])(
    'byte for byte where no patterns tie, with minify: %p',
    async (minify) => {
      const routes = { ...ROUTES, './pages/home.js': '/*' };
      const { old, ours } = await both({ routes, minify }, { files: PLAIN });
      expect(ours.output['manifest.json']).toBe(old.output['manifest.json']);
    },
  );

  test('in development, with an image', async () => {
    const { old, ours } = await both({}, { change: (c) => void (c.mode = 'development') });
    expect(ours.manifest).toEqual(old.manifest);
    expect(hrefsOf(old.manifest)).toEqual(FILES);
  });

  test('with hashed names on a CDN, if nothing is inlined', async () => {
    const change = ({ output }) => {
      output.filename = '[contenthash].js';
      output.publicPath = 'https://cdn.example/app/';
    };
    const { old, ours } = await both({ inline: false }, { files: PLAIN, change });
    expect(ours.manifest).toEqual(old.manifest);
  });

  test("with headers: true, but for a classic script's crossorigin", async () => {
    const { old, ours } = await both({ headers: true }, { files: PLAIN });
    const json = old.output['manifest.json'];
    expect(json).toContain('as=script; crossorigin=anonymous');
    expect(ours.manifest).toEqual(JSON.parse(json.replaceAll('; crossorigin=anonymous', '')));
  });
});

describe('where the older plugin is wrong, the lists differ', () => {
  const sibling = (name) => `import(/* webpackChunkName: "${name}" */ './${name}.js')`;

  test.each([
    {
      name: "a stylesheet's image",
      pattern: '/about',
      old: ['/about.css', '/about.js'],
      ours: FILES['/about'],
    },
    {
      name: 'an imported image',
      files: { 'src/pages/home.js': imagePage('team', "import team from './team.svg';") },
      old: ['/home.js'],
      ours: ['/home.js', '/team.svg'],
    },
    {
      name: 'a shared chunk',
      files: {
        'src/pages/home.js': page('home', '../other.js'),
        'src/pages/users.js': page('users', '../other.js'),
      },
      change: (config) => void (config.optimization.splitChunks.name = 'shared'),
      options: { assets: (file) => /home|shared/.test(file) && 'script' },
      old: ['/home.js'],
      ours: ['/shared.js', '/home.js'],
    },
    {
      name: 'a lazy layout',
      files: {
        'src/main.js': entry({ '/': named('outer') }),
        'src/pages/outer.js': layout({ '/': sibling('home') }),
      },
      options: { routes: { './home.js': '/' } },
      old: ['/home.js'],
      ours: ['/outer.js', '/home.js'],
    },
    {
      name: 'a runtime chunk',
      change: (config) => void (config.optimization.runtimeChunk = 'single'),
      pattern: '*',
      old: ['/runtime.js'],
      ours: ['/runtime.js', ...FILES['*']],
    },
    {
      name: 'publicPath: auto',
      change: (config) => void (config.output.publicPath = 'auto'),
      old: ['autohome.js'],
      ours: ['/home.js'],
    },
    {
      name: 'a hash in the query',
      change: (config) => void (config.output.chunkFilename = '[name].js?v=1'),
      old: [],
      ours: ['/home.js?v=1'],
    },
  ])('$name', async ({ options, pattern = '/', files, change, ...expected }) => {
    const { old, ours } = await both(options, { files, change });
    expect(hrefsOf(old.manifest)[pattern]).toEqual(expected.old);
    expect(hrefsOf(ours.manifest)[pattern]).toEqual(expected.ours);
  });
});

test('a routes function gets the folder of a template-string import too', async () => {
  const files = { 'src/main.js': 'import(`./pages/${name}.js`);' };
  const routes = (request) => request.includes('home') && calls.push(request) && '/';
  const { old, ours } = await both({ routes }, { files });
  expect([old.calls, ours.calls]).toEqual([['./home.js'], ['./pages/home.js']]);
});

test('an assets function gets the URL in the place of the file name', async () => {
  const assets = (file) => file.includes('home') && calls.push(file) && 'script';
  const { old, ours } = await both({ assets, inline: false });
  expect([old.calls, ours.calls]).toEqual([['home.js'], ['/home.js']]);
});

describe('route-manifest reads the file', () => {
  const hrefs = ({ files }) => files.map(({ href }) => href);

  test.each([{}, { headers: true }])('made with %j', async (options) => {
    const { manifest } = await buildClean(options);
    expect(hrefs(routeManifest(manifest, '/users/7'))).toEqual(FILES['/users/:id']);
    expect(hrefs(routeManifest(manifest, '/nowhere', true))).toEqual(FILES['*']);
    const about = routeManifest(manifest, '/about/', true);
    expect(hrefs(about)).toEqual([...FILES['*'], ...FILES['/about']]);
    expect(about.headers.map(({ key }) => key)).toEqual(options.headers ? ['Link', 'Link'] : []);
  });

  test('made with merge', async () => {
    const { manifest } = await buildClean({ merge: true });
    expect(hrefs(routeManifest(manifest, '/', true))).toEqual([...FILES['*'], ...FILES['/']]);
  });

  test('but takes *? for *', async () => {
    const { manifest } = await buildClean({ routes: { './pages/users.js': '/users/*?' } });
    expect(hrefs(routeManifest(manifest, '/users/7'))).toEqual(['/users.js']);
    expect(hrefs(routeManifest(manifest, '/users'))).toEqual([]);
  });
});
