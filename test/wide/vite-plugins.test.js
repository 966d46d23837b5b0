// Popular Vite plugins that digest, hash or rearrange what we change, listed before ours and after.
const routeManifest = require('route-manifest');
const { judge } = require('../conformance/suite');
const { entry, PLAIN, STYLED } = require('../support/app');
const { withPage } = require('../support/browser');
const { build } = require('../support/build');
const { serve } = require('../support/site');

/** Adds the plugin that `data.make(load, dir)` gives, at `data.side` of ours. */
function configure(config, { data, dir }) {
  const folder = require('./toolchain').toolchainFolder('vite-plugins');
  const load = (file) => require(`${folder}/node_modules/${file}`);
  // One federation plugin does nothing under jest, and the other misreads minified code.
  process.env.MFE_VITE_NO_TEST_ENV_CHECK = 'true';
  if (String(data.make).includes('originjs')) config.build.minify = false;
  config.plugins[data.side === 'before' ? 'unshift' : 'push'](data.make(load, dir));
}

const buildWith = (make, side, options, bundler = 'vite', files = STYLED.files) =>
  build(bundler, {
    files,
    options: { routes: STYLED.routes, ...options },
    configure,
    data: { make, side },
  });

/** Visits `/a`, and says what the page did. */
function visit(site) {
  site.log.length = 0;
  return withPage(async (page) => {
    await page.goto(`${site.origin}/a`);
    await page.evaluate(() => window.shown?.catch(() => {}));
    await page.settled();
    const state = await page.evaluate(() => ({
      isShown: Boolean(document.querySelector('p.a')),
      isChanged: window.changed ?? getComputedStyle(document.body).order === '7',
      hasManifest: window.atStart?.includes('"/a"'),
    }));
    return { ...state, errors: page.errors, fetched: site.log.toSorted() };
  });
}

const sri3 = (load) => load('vite-plugin-sri3/dist/index.js').sri();
const sriGen = (load) => load('vite-plugin-sri-gen/dist/index.js').default();
const sriGenLazy = (load) =>
  load('vite-plugin-sri-gen/dist/index.js').default({ preloadDynamicChunks: false });

describe.each([
  ['vite-plugin-sri3', 'before', 'vite', sri3, ['*']],
  ['vite-plugin-sri3', 'after', 'vite', sri3, ['*']],
  ['vite-plugin-sri3', 'before', 'vite-5', sri3, ['*']],
  ['vite-plugin-sri-gen', 'before', 'vite', sriGen, ['*', '/a']],
  ['vite-plugin-sri-gen', 'after', 'vite-7', sriGen, ['*', '/a']],
  ['vite-plugin-sri-gen with no preloads', 'after', 'vite', sriGenLazy, ['*', '/a']],
])('%s, listed %s ours, on %s', (_, side, bundler, make, checked) => {
  let [built, site, changed] = [];

  beforeAll(async () => {
    built = await buildWith(make, side, { html: true, headers: true }, bundler);
    const links = ['*', '/a'].flatMap((key) => built.manifest[key].headers.map((h) => h.value));
    function before({ url }, response) {
      if (url === '/a') response.setHeader('Link', links.join(', '));
      if (url !== changed) return;
      const isStyle = url.endsWith('.css');
      response.writeHead(200, { 'content-type': isStyle ? 'text/css' : 'text/javascript' });
      const added = isStyle ? 'body { order: 7 }' : 'window.changed = true;';
      response.end(`${added}\n${built.output[url.slice(1)]}`);
    }
    site = await serve({ dir: built.out, before });
  });

  test('the app runs, and each listed file is fetched once', async () => {
    const listed = routeManifest(built.manifest, '/a', true).files.map(({ href }) => href);
    expect(built.warnings).toEqual([]);
    expect(await visit(site)).toEqual({
      isShown: true,
      isChanged: false,
      hasManifest: true,
      errors: [],
      fetched: listed.sort(),
    });
  });

  test('no hint lets a changed file past its check', async () => {
    const files = checked.flatMap((key) => built.manifest[key].files);
    const guarded = files.filter(({ href }) => /\/(main|a)-.*\.(js|css)$/.test(href));
    expect(guarded).toHaveLength(checked.length * 2);
    for (const { href } of guarded) {
      changed = href;
      const { isChanged, errors } = await visit(site);
      expect({ href, isChanged }).toEqual({ href, isChanged: false });
      expect(errors.join()).toMatch(/digest/);
    }
  });
});

describe.each(['before', 'after'])('vite-plugin-csp-guard, listed %s ours', (side) => {
  const hintsOf = (site) =>
    withPage(async (page) => {
      // Without the entry, only our script can ask for the route's files.
      await page.route(/main-.*js/, (route) => route.fulfill({ contentType: 'text/javascript' }));
      await page.goto(`${site.origin}/a`);
      await page.settled();
      return site.log.filter((url) => /\/a-.*\.js$/.test(url));
    });

  test.each([
    ['a tag', (load) => load('vite-plugin-csp-guard/dist/index.esm.js').default()],
    [
      'a header',
      (load, dir) =>
        load('vite-plugin-csp-guard/dist/index.esm.js').default({
          transformPolicy: (policy) =>
            require('node:fs').writeFileSync(`${dir}/dist/policy.txt`, policy) ?? null,
        }),
    ],
  ])('allows the html script by %s', async (_, make) => {
    const files = { ...STYLED.files, 'public/policy.txt': '' };
    const { out, output } = await buildWith(make, side, { html: true }, 'vite', files);
    const policy = output['policy.txt'];
    expect(policy + output['index.html']).toMatch(/script-src-elem 'self'[^;]* 'sha256-/);
    const site = await serve({
      dir: out,
      before: (_, response) => response.setHeader('Content-Security-Policy', policy),
    });
    expect(await hintsOf(site)).toHaveLength(1);
    const { fetched, ...state } = await visit(site);
    expect(state).toMatchObject({ isShown: true, errors: [] });
    expect(fetched).toEqual([...new Set(fetched)]);
  });
});

describe.each([
  [
    '@module-federation/vite',
    (load) =>
      load('@module-federation/vite/lib/index.js').federation({
        name: 'remote',
        filename: 'remoteEntry.js',
        exposes: { './Widget': './src/widget.js' },
        dts: false,
      }),
  ],
  [
    '@originjs/vite-plugin-federation',
    (load, dir) =>
      load('@originjs/vite-plugin-federation')({
        name: 'remote',
        filename: 'remoteEntry.js',
        exposes: { './Widget': `${dir}/src/widget.js` },
      }),
  ],
])('a remote of %s', (_, make) => {
  let [remote, site] = [];

  beforeAll(async () => {
    const files = {
      ...PLAIN.files,
      'package.json': '{ "name": "remote" }',
      // The remote's page and the module that it exposes share a chunk that reads the manifest.
      'src/main.js': entry({ '/a': './a.js', '/b': './b.js' }, './reader.js'),
      'src/widget.js': "import './reader.js'; export default 'widget';",
      'src/reader.js': 'window.read = Object.keys(window.__rmanifest);',
    };
    remote = await buildWith(make, 'before', {}, 'vite', files);
    site = await serve({ dir: remote.out });
  });

  test('lists what its own page fetches', async () => {
    const listed = routeManifest(remote.manifest, '/a', true).files.map(({ href }) => href);
    const { fetched, ...state } = await visit(site);
    expect(state).toMatchObject({ hasManifest: true, errors: [] });
    expect(listed.sort()).toEqual(fetched);
  });

  test("its own page sets its manifest, though another app's was there first", async () => {
    const plain = await buildWith(make, 'before', {}, 'vite', {
      ...PLAIN.files,
      'package.json': '{ "name": "remote" }',
      'src/widget.js': "export default 'widget';",
    });
    const { origin } = await serve({ dir: plain.out });
    const inlined = await withPage(async (page) => {
      await page.addInitScript(() => (window.__rmanifest = { '/other': [] }));
      await page.goto(origin);
      return (await page.waitForFunction(() => window.atStart)).jsonValue();
    });
    expect(JSON.parse(inlined)).toEqual(plain.manifest);
  });

  test("leaves a host's manifest alone", async () => {
    const host = await build('vite', {
      files: PLAIN.files,
      options: { routes: { './b.js': '/b' } },
    });
    const { origin } = await serve({ dir: host.out });
    const container = Object.keys(remote.output).find((name) => name.endsWith('remoteEntry.js'));
    const loadWidget = async (url) => {
      const { init, get } = await import(url);
      await init({});
      const widget = (await get('./Widget'))();
      return [widget.default ?? widget, window.__rmanifest];
    };
    const seen = await withPage(async (page) => {
      await page.goto(origin);
      return page.evaluate(loadWidget, `${site.origin}/${container}`);
    });
    expect(seen).toEqual(['widget', host.manifest]);
  });
});

test.each(['vite', 'vite-5', 'vite-7'])("the legacy plugin's polyfills are listed on %s", (name) =>
  judge(name, {
    ...PLAIN,
    vite(config, { name }) {
      const from = name === 'vite' ? require : require('./toolchain').requireFrom(name);
      const legacy = from('@vitejs/plugin-legacy');
      const options = { modernPolyfills: ['es.array.at'], polyfills: false };
      config.plugins.push((legacy.default ?? legacy)(options));
    },
    check: ({ manifest }) => expect(manifest['*'][0].href).toMatch(/polyfills-(?!legacy)/),
  }),
);
