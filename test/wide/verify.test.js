// `verify` on each kind of deployment, and on each bundler's output.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const express = require('express');
const { createAssets } = require('route-manifest-plugin/server');
const { manifestOf } = require('../cli/cli');
const { findsAndFixesAChart } = require('../cli/verify/builds');
const { app, html, router, SHOW, start, verify, verifyJson } = require('../cli/verify/verify');
const { entry, font, library, page, PLAIN } = require('../support/app');
const { build } = require('../support/build');
const { createProject, writeFiles } = require('../support/project');
const { listen, serve } = require('../support/site');

const ROUTES = { '/a': ['a.js'], '/b/:id': ['b.js'] };
const EXACT = { exit: 0, statuses: { '/a': 'exact', '/b/:id': 'exact' } };
const PAGES = { a: "await import('./a.js');", b: "await import('./b.js');" };
const filesWith = (main = router(PAGES)) => ({ 'main.js': main, 'a.js': SHOW, 'b.js': SHOW });

describe('names the import:', () => {
  findsAndFixesAChart('webpack', 'by its source map', (config) => (config.devtool = 'source-map'));
  findsAndFixesAChart('rspack', 'by its strings', undefined, 'probably src/charts/Sales.js');
  findsAndFixesAChart('vite', "by Vite's manifest", ({ build }) => {
    build.manifest = true;
    build.rolldownOptions.output.chunkFileNames = 'assets/[hash].js';
  });
});

test('names a package, a folder, JSON, a template and a glob, and no shared chunk', async () => {
  const files = {
    'src/main.js': entry({ '/a': './a.js' }),
    'src/a.js': `${page('a')}
      for (const loaded of [
        import('plots'), import('./map'), import('../src/places.json'), import(\`./words/\${window.language ?? 'english'}.js\`),
        import.meta.glob('./cards/*.js')['./cards/Weather.js'](),
      ]) loaded.then(console.log);
      window.open = () => import('./other/units.js');`,
    'src/map/index.js': library('a world map', '../units.js'),
    'src/places.json': '["Oslo"]',
    'src/words/english.js': library('in English'),
    'src/words/welsh.js': library('in Welsh'),
    'src/cards/Weather.js': library('the weather', '../units.js'),
    'src/units.js': library('metres'),
    'src/other/units.js': library('yards'),
    'node_modules/plots/package.json': '{ "exports": { ".": { "import": "./draw.min.mjs" } } }',
    'node_modules/plots/draw.min.mjs': library('plots'),
  };
  const dir = createProject(files, { bare: true });
  await build('vite', { dir, options: { routes: { 'src/a.js': '/a' } } });
  const { at, fixes } = await verifyJson(dir);
  expect(at['/a'].differences).toHaveLength(6);
  expect(Object.keys(fixes).sort()).toEqual([
    'plots',
    'src/cards/Weather.js',
    'src/map/index.js',
    'src/places.json',
    'src/words/english.js',
  ]);
  await build('vite', { dir, options: { routes: { 'src/a.js': '/a', ...fixes } } });
  expect(await verifyJson(dir)).toMatchObject({ exit: 0 });
});

test('gives "*" for an import of every route, and false for one that never runs', async () => {
  const files = {
    'src/main.js': `${entry({ '/a': './a.js', '/b': './b.js' })}import('./toasts.js');`,
    'src/a.js': `${page('a')}window.open = () => import('./Dialog.js');`,
    'src/b.js': page('b'),
    'src/toasts.js': library('toasts'),
    'src/Dialog.js': library('dialog'),
  };
  const routes = { 'src/a.js': '/a', 'src/b.js': '/b', 'src/Dialog.js': '/a' };
  const { dir } = await build('vite', { files, options: { routes } });
  expect((await verifyJson(dir)).fixes).toEqual({ 'src/toasts.js': '*', 'src/Dialog.js': false });
});

test.each(['webpack', 'rspack'])('%s: a webpackPreload chunk need not run', async (bundler) => {
  const files = {
    'src/main.js': entry({ '/a': './a.js' }),
    'src/a.js': `${page('a')}window.open = () => import(/* webpackPreload: true */ './big.js');
      window.close = () => import(/* webpackPrefetch: true */ './later.js');`,
    'src/big.js': library('big'),
    'src/later.js': library('later'),
  };
  const configure = (config) => (config.optimization.minimize = true);
  const options = { routes: { 'src/a.js': '/a' }, html: true };
  const { dir, manifest } = await build(bundler, { files, options, configure });
  expect(manifest['/a']).toHaveLength(2);
  expect(await verifyJson(dir)).toMatchObject({ exit: 0, statuses: { '/a': 'exact' } });
});

describe('a hash router', () => {
  const byHash = router(PAGES, 'location.hash');

  test('is found by the fragment that it writes, also with relative URLs', async () => {
    const main = `if (!location.hash) history.replaceState(null, '', '#/');\n${byHash}`;
    const result = await verifyJson(app(ROUTES, filesWith(main), { prefix: './' }));
    expect(result).toMatchObject({ ...EXACT, hash: true, at: { '/b/:id': { url: '/#/b/1' } } });
  });

  test('that shows no sign is found by trying a fragment', async () => {
    const dir = app(ROUTES, filesWith(SHOW + byHash));
    expect(await verifyJson(dir)).toMatchObject({ ...EXACT, hash: true });
    expect(await verifyJson(dir, '--hash')).toMatchObject({ ...EXACT, hash: true });
  });

  test('is not assumed of an app whose home page is listed under another path', async () => {
    const main = router({ '': "await import('./a.js');", a: 'show();' });
    const result = await verifyJson(app({ '/a': ['a.js'] }, filesWith(main)));
    expect(result).toMatchObject({ exit: 1, hash: false, statuses: { '/a': 'differs' } });
  });
});

describe('a route whose page never ran', () => {
  test('gets its lines if "routes" names the wrong page', async () => {
    const { dir } = await build('vite', {
      files: PLAIN.files,
      options: { routes: { 'src/a.js': '/b', 'src/b.js': '/a' } },
    });
    expect(await verifyJson(dir)).toMatchObject({ exit: 1, fixes: PLAIN.routes });
  });

  test('is not reached if a login form stands in for it, and nor is an eager route', async () => {
    const main = router({ open: "document.body.append('open');" });
    const gate = `if (location.pathname !== '/open') import('./login.js');\n${main}`;
    const dir = app(
      { '/a': ['form.js', 'a.js'], '/b/:id': ['form.js', 'b.js'], '/eager': [], '/open': [] },
      { ...filesWith(gate), 'login.js': `import './form.js'; ${SHOW}`, 'form.js': '0;' },
      { others: { 'src/main.js': gate, 'src/login.js': SHOW } },
    );
    const { exit, at, fixes } = await verifyJson(dir);
    expect({ exit, fixes }).toEqual({ exit: 0, fixes: {} });
    expect(at).toMatchObject({
      '/a': { status: 'not-reached', reason: expect.stringContaining('same page as') },
      '/b/:id': { status: 'not-reached', otherPage: true },
      '/eager': { status: 'not-reached' },
      '/open': { status: 'exact' },
    });
  });
});

test('a terminal gets the progress, which is wiped at the end', async () => {
  const dir = app(ROUTES, filesWith(), { others: { 'tty.js': 'process.stderr.isTTY = true;' } });
  const { stderr } = await verify(dir, [], { NODE_OPTIONS: '-r ./tty.js', TERM: 'xterm' });
  const lines = [0, 1, 2].map((done) => `Checked ${done} of 2 URLs`);
  expect(stderr.split('\r\u001b[K')).toEqual(['', ...lines, '']);
});

describe('an app under a path', () => {
  const files = filesWith(router(PAGES, "location.pathname.replace(/^\\/shop/, '')"));

  test('needs no option if its patterns hold that path', async () => {
    const dir = app({ '/shop/a': ['a.js'] }, files, { prefix: '/shop/' });
    expect(await verifyJson(dir)).toMatchObject({ exit: 0, statuses: { '/shop/a': 'exact' } });
  });

  test('takes --base, and --url with it', async () => {
    const dir = app(ROUTES, files, { prefix: '/shop/' });
    const result = await verifyJson(dir, '--base', 'shop/', '--url', '/shop/b/ann?tab=1');
    expect(result).toMatchObject(EXACT);
    expect(result.routes.map(({ url }) => url)).toEqual(['/shop/a', '/shop/b/ann?tab=1']);
  });

  test('has its relative URLs served under its <base>', async () => {
    const page = html('main.js', '<base href="/static/">');
    const dir = app(ROUTES, { ...files, 'index.html': page }, { prefix: '' });
    expect(await verifyJson(dir)).toMatchObject(EXACT);
  });
});

test("a CDN's files come from the output folder", async () => {
  const cdn = await serve({ dir: createProject({}, { bare: true }) });
  const dir = app({ ...ROUTES, '/b/:id': [] }, filesWith(), { prefix: `${cdn.origin}/v1/` });
  const { statuses, at } = await verifyJson(dir);
  expect(statuses).toEqual({ '/a': 'exact', '/b/:id': 'differs' });
  expect(at['/b/:id']).toMatchObject({
    differences: [{ href: `${cdn.origin}/v1/b.js` }],
    blocked: [],
  });
  expect(cdn.log).toEqual([]);
});

test('each entry of a merged manifest with headers gets its own page', async () => {
  const lists = manifestOf({ '/a': ['main.js', 'a.js'], '/staff/:id': ['admin.js'] });
  const entries = Object.entries(lists).map(([key, files]) => [key, { files, headers: [] }]);
  const files = { ...filesWith(), 'admin.js': SHOW, 'admin.html': html('/admin.js') };
  const result = await verifyJson(app({}, files, { manifest: Object.fromEntries(entries) }));
  expect(result).toMatchObject({ exit: 0, statuses: { '/a': 'exact', '/staff/:id': 'exact' } });
});

test('--storage-state opens the routes behind a login, wherever it was saved', async () => {
  const main = `if (localStorage.token && document.cookie === 'session=7') { ${router(PAGES)} }
    else history.replaceState(null, '', '/login');`;
  const cookie = { name: 'session', value: '7', domain: 'localhost', path: '/' };
  const localStorage = [{ name: 'token', value: 'yes' }];
  const state = { cookies: [cookie], origins: [{ origin: 'http://localhost', localStorage }] };
  const dir = app(ROUTES, filesWith(main), { others: { 'state.json': JSON.stringify(state) } });
  expect(await verifyJson(dir, '--storage-state', 'state.json')).toMatchObject(EXACT);
});

describe('--server', () => {
  test("judges the needs of pages that come with the middleware's Link headers", async () => {
    const manifest = manifestOf({
      '/a': ['a.js', 'idle.js'],
      '/b/:id': ['b.js', 'spare.woff2', 'text.woff2'],
      '/missing': [],
      '*': ['main.js'],
    });
    for (const file of Object.values(manifest).flat())
      if (file.type === 'script') file.module = true;
    const style =
      '<style>@font-face{font-family:A;src:url(/text.woff2)}body{font-family:A}</style>';
    const fonts = { 'spare.woff2': font(), 'text.woff2': font() };
    const files = {
      ...filesWith(),
      ...fonts,
      'idle.js': '0;',
      'index.html': html('/main.js', style),
    };
    const dist = path.join(app({}, files, { manifest }), 'dist');
    const middleware = createAssets({ manifest }).middleware();
    const site = await serve({
      dir: dist,
      before(request, response) {
        if (request.url === '/missing') response.writeHead(404).end('Not found');
        else middleware(request, response);
      },
    });
    // Only the manifest is on this machine.
    const dir = createProject({ 'routes.json': JSON.stringify(manifest) }, { bare: true });
    const { at } = await verifyJson(dir, 'routes.json', '--server', site.origin);
    expect(site.log).toEqual(expect.arrayContaining(['/idle.js', '/spare.woff2']));
    expect(at).toMatchObject({
      '/a': { status: 'differs', differences: [{ kind: 'not-used', href: '/idle.js' }] },
      '/b/:id': { status: 'exact', unusedHints: [{ href: '/spare.woff2', bytes: font().length }] },
      '/missing': { status: 'failed', reason: expect.stringContaining('status 404') },
    });
  });

  test('gives a page that ran out of time a second try', async () => {
    const dir = app(ROUTES, filesWith());
    let tries = 0;
    const server = express()
      .get('/b.js', (request, response, next) => tries++ > 0 && next())
      .use(express.static(path.join(dir, 'dist')), (request, response) => response.send(html()));
    const origin = await listen(http.createServer(server));
    expect(await verifyJson(dir, '--server', origin, '--timeout', '10')).toMatchObject(EXACT);
    expect(tries).toBe(2);
  });

  test('that does not answer is one line', async () => {
    const origin = await listen(http.createServer(({ socket }) => socket.destroy()));
    expect(await verify(app(ROUTES, filesWith()), ['--server', origin])).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^route-manifest: \S+ does not answer .*\n$/),
    });
  });
});

test("what listen() prefetches is not the page's need", async () => {
  const main = `import { listen } from 'route-manifest-plugin/client';
    document.body.innerHTML = '<a href="/b">b</a>'; listen({ timeout: 0 });
    ${entry({ '/a': './a.js', '/b': './b.js' })}`;
  const dir = createProject({ 'src/main.js': main, 'src/a.js': page('a'), 'src/b.js': page('b') });
  const { out, manifest } = await build('vite', {
    dir,
    options: { routes: { 'src/a.js': '/a', 'src/b.js': '/b' }, html: true },
    data: path.join(__dirname, '../../dist/esm/client/index.js'),
    configure: (config, { data }) =>
      (config.resolve = { alias: { 'route-manifest-plugin/client': data } }),
  });
  const site = await serve({ dir: out });
  const { exit, statuses } = await verifyJson(dir, '--server', site.origin);
  expect({ exit, statuses }).toEqual({ exit: 0, statuses: { '/a': 'exact', '/b': 'exact' } });
  expect(site.log.filter((url) => url === manifest['/b'][0].href)).toHaveLength(2);
});

const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s leaves no browser and no profile behind', async (signal, status) => {
  const temporary = createProject({}, { bare: true });
  const browsers = () =>
    execFileSync('ps', ['-eww', '-o', 'args'], { encoding: 'utf8' })
      .split('\n')
      .filter((line) => line.includes(`--user-data-dir=${temporary}`));
  const dir = app(ROUTES, filesWith());
  writeFiles(dir, { 'dist/main.js': 'setInterval(() => import(`./a.js?${Date.now()}`), 100);' });
  const { child, ended } = start(dir, [], { TMPDIR: temporary });
  while (child.exitCode === null && !browsers().some((line) => line.includes('=renderer')))
    await sleep(100);
  child.kill(signal);
  expect(await ended).toEqual({ status, stdout: '', stderr: '' });
  for (let tries = 0; tries < 50 && browsers().length > 0; tries++) await sleep(100);
  expect(browsers()).toEqual([]);
  expect(fs.readdirSync(temporary).filter((name) => name.includes('playwright'))).toEqual([]);
});
