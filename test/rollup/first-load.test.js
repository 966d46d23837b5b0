// Hints from `html` and `headers`: a route's files are requested before the entry runs, and once.
const { entry, layout, page, PLAIN, STYLED } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { serve } = require('../support/site');

const NESTED = {
  ...STYLED.files,
  'src/main.js': entry({ '/': './layout.js' }, './main.css'),
  'src/layout.js': layout({ '/b': './b.js', '/': './a.js' }, './layout.css'),
  'src/layout.css': 'p { margin: 0 }',
};

const filesOf = (entry) => entry.files ?? entry;
const isCode = ({ type }) => /script|style/.test(type);

/**
 * Visits a URL that shows `/a`. The entry is held back until the route's scripts and styles have
 * all been requested, so the page loads only if hints did that.
 */
async function expectEarly(manifest, url, sites, { root = url, link } = {}) {
  const urlOf = ({ href }) => new URL(href, root).href;
  const [start, route] = [filesOf(manifest['*']), filesOf(manifest['/a'])];
  const log = () => sites.flatMap((site) => site.log.map((request) => site.origin + request));
  const awaited = route.filter(isCode).map(urlOf);
  let release;
  const requested = new Promise((resolve) => (release = resolve));
  for (const site of sites) {
    site.before = async (request, response) => {
      if (link && site.documents.includes(request.url)) response.setHeader('Link', link);
      if (awaited.every((href) => log().includes(href))) release();
      if (site.origin + request.url === urlOf(start[0])) await requested;
    };
  }
  await withTab(async (tab) => {
    await tab.goto(url);
    await tab.waitForSelector('p.a');
    await tab.settled();
    expect(tab.errors).toEqual([]);
  });
  const listed = new Set([...start, ...route].map(urlOf));
  expect(log().sort()).toEqual([...listed].sort());
}

const buildVite = (options, data = {}, job = {}) =>
  build('vite', {
    files: NESTED,
    options: { routes: STYLED.routes, ...options },
    data,
    configure: (config, { data: { build, ...rest } }) => {
      Object.assign(config, rest);
      Object.assign(config.build, build);
    },
    ...job,
  });

test.each([
  ['by default', {}, '/'],
  ['under a base', { base: '/shop/' }, '/shop/'],
  ['with an import map', { build: { chunkImportMap: true } }, '/'],
  ['without module preloading', { build: { modulePreload: false } }, '/'],
])('html preloads the route %s', async (_, config, mount) => {
  const { out, manifest } = await buildVite({ html: true }, config);
  const site = await serve({ dir: out, mount });
  await expectEarly(manifest, `${site.origin}${mount}a`, [site]);
});

test('html preloads a route whose pattern spells the base out', async () => {
  const routes = { 'src/a.js': '/shop/a' };
  const { out, manifest } = await buildVite({ html: true, routes }, { base: '/shop/' });
  const site = await serve({ dir: out, mount: '/shop/' });
  await expectEarly({ ...manifest, '/a': manifest['/shop/a'] }, `${site.origin}/shop/a`, [site]);
});

test('html preloads the route from a CDN', async () => {
  const cdn = await serve({ mount: '/files/' });
  const { out, manifest } = await buildVite({ html: true }, { base: `${cdn.origin}/files/` });
  cdn.dir = out;
  const site = await serve({ dir: out });
  await expectEarly(manifest, `${site.origin}/a`, [site, cdn]);
});

test('html preloads for a hash router, from a page in a folder, with a relative base', async () => {
  const files = {
    ...NESTED,
    'app/index.html': '<!doctype html><script type="module" src="/src/main.js"></script><body>',
  };
  const entries = { app: 'app/index.html' };
  const { out, manifest } = await buildVite(
    { html: { hash: true } },
    { base: './' },
    { files, entries },
  );
  const site = await serve({ dir: out, mount: '/deep/', page: () => 'app/index.html' });
  await expectEarly(manifest, `${site.origin}/deep/app/#/a`, [site], {
    root: `${site.origin}/deep/`,
  });
});

test("html takes Vite's nonce, and so runs under a Content Security Policy", async () => {
  const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'self' 'nonce-abc'">`;
  const page = `<!doctype html><head>${policy}<script type="module" src="/src/main.js"></script></head><body>`;
  const files = { ...NESTED, 'index.html': page };
  const { out, manifest, output } = await buildVite(
    { html: true },
    { html: { cspNonce: 'abc' } },
    { files },
  );
  expect(output['index.html']).toMatch(/<script nonce="abc"[^<]*>\(function/);
  const site = await serve({ dir: out });
  await expectEarly(manifest, `${site.origin}/a`, [site]);
});

test('each page gets only the routes of its own entry', async () => {
  const { output } = await buildVite(
    { html: true, routes: { ...STYLED.routes, 'src/users.js': '/users' } },
    {},
    {
      files: {
        ...NESTED,
        'src/admin.js': entry({ '/users': './users.js' }),
        'src/users.js': page('users'),
      },
      entries: { main: './src/main.js', admin: './src/admin.js' },
    },
  );
  const named = (html) =>
    ['layout', 'users'].filter((name) => output[html].includes(`/assets/${name}-`));
  expect([named('index.html'), named('admin.html')]).toEqual([['layout'], ['users']]);
});

const linkOf = (manifest) => ['*', '/a'].map((key) => manifest[key].headers[0].value).join(', ');

test.each(['one origin', 'a CDN'])("Link headers preload Vite's files from %s", async (where) => {
  const sites = await Promise.all((where === 'a CDN' ? [1, 2] : [1]).map(() => serve()));
  const base = `${sites[1]?.origin ?? ''}/`;
  const { out, manifest } = await buildVite({ headers: true }, { base });
  for (const site of sites) site.dir = out;
  await expectEarly(manifest, `${sites[0].origin}/a`, sites, { link: linkOf(manifest) });
});

test("Link headers preload Rollup's files", async () => {
  const options = { routes: PLAIN.routes, headers: true };
  const { out, manifest } = await build('rollup', { files: PLAIN.files, options });
  const site = await serve({ dir: out });
  await expectEarly(manifest, `${site.origin}/a`, [site], { link: linkOf(manifest) });
});
