// In Chromium, a page with the middleware makes the requests that it makes without, and no others.
const http = require('node:http');
const { createAssets } = require('route-manifest-plugin/server');
const { font } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { createProject } = require('../support/project');
const { listen, serve } = require('../support/site');
const { urisOf } = require('./client');
const { eventually, script } = require('./samples');

const dir = createProject({
  'a.js': 'window.ran = "à";',
  'a.mjs': 'import "bare";',
  'a.css': 'p { color: red }',
  'font.css': '@font-face { font-family: A; src: url(/a.woff2) } p { font-family: A }',
  'a.woff2': font(),
  'a.vtt': 'WEBVTT\n',
});

let site;
beforeAll(async () => (site = await serve({ dir })));

/** Loads `/users/7`. The page's tags come a little after its headers, so that a wrong hint would show. */
function load({ assets, body = '', policy, hinted }) {
  const requests = [];
  site.before = async (request, response) => {
    if (request.url !== '/users/7') {
      return requests.push(
        `${request.url} ${'referer' in request.headers} ${request.headers.origin}`,
      );
    }
    if (hinted) assets.middleware()(request, response);
    if (policy) response.setHeader('content-security-policy', policy);
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' });
    response.write('<!doctype html><head></head>');
    await new Promise((done) => setTimeout(done, hinted ? 50 : 0));
    response.end(`${assets.for(request.url).tags({ nonce: 'a+b=' })}<p>Text</p>${body}`);
  };
  return withTab(async (tab) => {
    const response = await tab.goto(`${site.origin}/users/7`);
    if (body.includes('<track')) await tab.waitForFunction(() => window.track.readyState === 2);
    await tab.settled();
    const ran = await tab.evaluate(() => window.ran);
    const links = urisOf(response.headers().link).map((uri) => uri.replace(/\?.*/, ''));
    return { requests: requests.sort(), errors: [...tab.errors], ran, links };
  });
}

const having = (href, attributes) => ({ assets: [{ href, attributes }] });
const video = (cors) => `<video ${cors}><track id="track" default src="/a.vtt"></video>`;
const IMPORT_MAP = {
  type: 'script',
  code: '{ "imports": { "bare": "/a.js" } }',
  attributes: { type: 'importmap' },
};

test.each([
  ['a script that waits for consent', having('/a.js', { type: 'text/plain' }), []],
  ['a script in another language', having('/a.js', { language: 'vbscript' }), []],
  ['a script for old browsers', having('/a.js', { noModule: true }), []],
  ['a script in another encoding', having('/a.js', { charset: 'windows-1251' }), []],
  [
    'a script with a type',
    having('/a.js', { type: 'Text/JavaScript', nomodule: false }),
    ['/a.js'],
  ],
  ['a module by its attribute', having('/a.js', { type: 'module' }), ['/a.js']],
  ['a script without a referrer', having('/a.js', { referrerpolicy: 'no-referrer' }), ['/a.js']],
  ['a disabled stylesheet', having('/a.css', { disabled: true }), []],
  ['a stylesheet of another type', having('/a.css', { type: 'text/less' }), []],
  ['an import map', { assets: [IMPORT_MAP, '/a.mjs', '/a.css'] }, ['/a.css']],
  ['a busted font', { assets: ['/font.css', '/a.woff2'], bust: 'hash' }, ['/font.css', '/a.woff2']],
  ['a track', { assets: [{ href: '/a.vtt', type: 'track' }], body: video('') }, []],
  [
    'a busted track with CORS',
    {
      assets: [{ href: '/a.vtt', type: 'track', crossorigin: true }],
      bust: 'hash',
      body: video('crossorigin'),
    },
    ['/a.vtt'],
  ],
  [
    'a policy with a nonce',
    {
      assets: ['/a.js', { href: '/a.js?m', module: true }, '/a.css'],
      policy: "default-src 'nonce-a+b='; img-src *",
    },
    ['/a.js', '/a.js', '/a.css'],
  ],
  ['relative URLs in the manifest', { manifest: { '*': [script('a.js')] } }, ['/a.js']],
])('%s', async (_, { assets: list, bust, manifest, ...page }, links) => {
  const declare = { routes: { '*': { assets: list } }, bust, root: dir };
  const assets = createAssets({ manifest, declare });
  const plain = await load({ assets, ...page });
  expect(plain.errors).toEqual([]);
  expect(await load({ assets, ...page, hinted: true })).toEqual({ ...plain, links });
});

test("a prefetched page is shown from the cache with the manifest's policy", async () => {
  const headers = [
    { key: 'Content-Security-Policy', value: "script-src 'none'" },
    { key: 'Cache-Control', value: 'max-age=600' },
  ];
  const middleware = createAssets({ manifest: { '/next': { files: [], headers } } }).middleware();
  const log = [];
  const server = http.createServer((request, response) => {
    if (request.url === '/next') log.push(request.headers['sec-fetch-dest']);
    middleware(request, response);
    response.setHeader('content-type', 'text/html');
    response.end(
      request.url === '/next'
        ? '<title>Safe</title><script>document.title = "Ran"</script>'
        : '<link rel="prefetch" href="/next" onload="window.done = true"><a href="/next">Next</a>',
    );
  });
  const origin = await listen(server);
  await withTab(async (tab) => {
    await tab.goto(origin);
    await tab.waitForFunction(() => window.done);
    await tab.click('a');
    await tab.waitForURL(`${origin}/next`);
    expect([await tab.title(), log]).toEqual(['Safe', ['empty']]);
  });
});

test('under Vite, tags() leaves it to the app to run a lazy page', async () => {
  const files = {
    'src/main.js': `window.start = () => { window.config = { name: 'set' }; return import('./a.js') };`,
    'src/a.js': 'document.title = window.config.name;',
  };
  const { out, manifest } = await build('vite', {
    files,
    options: { routes: { 'src/a.js': '/a' } },
  });
  const html = `<!doctype html>${createAssets({ manifest }).for('/a').tags()}`;
  const before = ({ url }, response) =>
    url === '/a' && response.setHeader('content-type', 'text/html').end(html);
  const { origin, log } = await serve({ dir: out, before });
  const hrefs = [...manifest['*'], ...manifest['/a']].map(({ href }) => href).sort();
  await withTab(async (tab) => {
    await tab.goto(`${origin}/a`);
    await eventually(() => expect(log.toSorted()).toEqual(hrefs));
    await tab.evaluate(() => window.start());
    expect([await tab.title(), tab.errors, log.toSorted()]).toEqual(['set', [], hrefs]);
  });
});
