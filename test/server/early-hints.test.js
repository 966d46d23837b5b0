const { createHash, X509Certificate } = require('node:crypto');
const http = require('node:http');
const http2 = require('node:http2');
const net = require('node:net');
const { createAssets } = require('route-manifest-plugin/server');
const { launchBrowser } = require('../../scripts/browser');
const { isolated } = require('../support/isolated');
const { get, get2, urisOf } = require('./client');
const { eventually, MANIFEST, script, style } = require('./samples');

const USER = ['/main.js', '/user.js', '/user.css'];

const servers = [];
afterAll(() => servers.forEach((server) => server.close()));

async function listen(server, scheme = 'http') {
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return `${scheme}://127.0.0.1:${server.address().port}`;
}

function start(protocol, options, { times = 1, ...inputs } = {}) {
  const middleware = createAssets({ manifest: MANIFEST, ...inputs }).middleware(options);
  const server = protocol.createServer((request, response) => {
    for (let count = 0; count < times; count++) middleware(request, response);
    response.end('page');
  });
  return listen(server);
}

const earlyUris = ({ early }) => early.map(({ link }) => urisOf(link));

test.each([
  [undefined, [], []],
  [true, [], [USER]],
  ['always', [USER], [USER]],
])('with earlyHints: %s, over HTTP/1.1 and HTTP/2', async (earlyHints, over1, over2) => {
  const one = await get(await start(http, { earlyHints }), '/users/7');
  const two = await get2(await start(http2, { earlyHints }), '/users/7');
  expect([earlyUris(one), earlyUris(two)]).toEqual([over1, over2]);
  for (const { status, body, headers } of [one, two]) {
    expect([status, body, urisOf(headers.link)]).toEqual([200, 'page', USER]);
  }
});

test('HTTP/1.0 has no 103', async () => {
  const { port } = new URL(await start(http, { earlyHints: 'always' }));
  const socket = net.connect(port, '127.0.0.1');
  socket.write('GET / HTTP/1.0\r\nAccept: text/html\r\n\r\n');
  expect((await socket.toArray()).join('')).toMatch(/^HTTP\/1.1 200/);
});

test('only a request for a document gets a 103', async () => {
  const origin = await start(http2, { earlyHints: true });
  expect((await get2(origin, '/', { headers: { 'sec-fetch-dest': 'script' } })).early).toEqual([]);
});

test('a middleware that is mounted twice sends one 103, and each link once', async () => {
  const response = await get2(await start(http2, { earlyHints: true }, { times: 2 }), '/users/7');
  expect([earlyUris(response), urisOf(response.headers.link)]).toEqual([[USER], USER]);
});

test('the 103 keeps to maxBytes', async () => {
  const response = await get2(await start(http2, { earlyHints: true, maxBytes: 40 }), '/users/7');
  expect(earlyUris(response)).toEqual([['/user.css']]);
});

test('a link that a 103 cannot carry waits for the response, and the others go', async () => {
  const manifest = {
    '*': [script('/two.js', { integrity: 'sha256-a sha384-b' }), script('/é\r\n.js')],
  };
  const declare = { routes: { '*': { assets: [{ href: '/print.css', media: 'print' }] } } };
  const response = await get2(await start(http2, { earlyHints: true }, { manifest, declare }), '/');
  expect(earlyUris(response)).toEqual([['/%C3%A9%0D%0A.js']]);
  expect(urisOf(response.headers.link)).toEqual(['/two.js', '/%C3%A9%0D%0A.js', '/print.css']);
});

test('Chromium fetches the files before it has the document, each once', async () => {
  const digest = (data) => createHash('sha256').update(data).digest('base64');
  const { private: key, cert } = await isolated(() =>
    require('selfsigned').generate(undefined, { keyType: 'ec', algorithm: 'sha256' }),
  );
  // A certificate that is merely tolerated turns the cache off, which early hints go through.
  const publicKey = new X509Certificate(cert).publicKey.export({ type: 'spki', format: 'der' });

  const code = 'window.runs = (window.runs ?? 0) + 1;';
  const files = [
    script('/classic.js'),
    script('/a,b.js'),
    script('/module.js', { module: true }),
    script('/checked.js', { crossorigin: 'anonymous', integrity: `sha256-${digest(code)}` }),
    style('/page.css'),
  ];
  const hrefs = files.map(({ href }) => href).sort();
  const middleware = createAssets({ manifest: { '/page': files } }).middleware({
    earlyHints: true,
  });

  const log = [];
  let answer;
  const server = http2.createSecureServer({ key, cert }, (request, response) => {
    if (request.url === '/page') {
      // Chromium may miss a 103 that comes at once, so the test says when to send it.
      answer = { hint: () => middleware(request, response), response };
    } else if (hrefs.includes(request.url)) {
      log.push(request.url);
      const isStyle = request.url.endsWith('.css');
      response.setHeader('content-type', isStyle ? 'text/css' : 'text/javascript');
      response.setHeader('cache-control', 'max-age=600');
      response.end(isStyle ? 'p {}' : code);
    } else response.writeHead(204).end();
  });
  const origin = await listen(server, 'https');

  const browser = await launchBrowser([
    `--ignore-certificate-errors-spki-list=${digest(publicKey)}`,
  ]);
  try {
    const page = await browser.newPage();
    let visit;
    for (let attempt = 1; log.length === 0; attempt++) {
      expect(attempt).toBeLessThan(8);
      answer = undefined;
      visit = page.goto(`${origin}/page`).catch(() => {});
      await eventually(() => expect(answer).toBeDefined());
      await new Promise((done) => answer.response.stream.session.ping(done));
      answer.hint();
      const end = Date.now() + attempt * 1000;
      await eventually(() => expect(log.length > 0 || Date.now() > end).toBe(true));
    }
    await eventually(() => expect(log.toSorted()).toEqual(hrefs));

    const { response } = answer;
    response.writeHead(200, { 'content-type': 'text/html' }).end(response.locals.assets.tags());
    await visit;
    expect(await page.evaluate(() => window.runs)).toBe(4);
    expect(log.toSorted()).toEqual(hrefs);
  } finally {
    await browser.close();
  }
});
