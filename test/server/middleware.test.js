const http = require('node:http');
const { createAssets } = require('route-manifest-plugin/server');
const { listen } = require('../support/site');
const { get, NAVIGATION, parse, urisOf } = require('./client');
const { captureWarnings, MANIFEST, script, style } = require('./samples');

const warnings = captureWarnings();

/** A plain server with the middleware between `before` and `handle`. */
function start({ manifest = MANIFEST, declare, publicPath, options, before, handle } = {}) {
  const middleware = createAssets({ manifest, declare, publicPath }).middleware(options);
  const server = http.createServer((request, response) => {
    before?.(response);
    middleware(request, response, () => {
      handle?.(response, request);
      response.end(response.locals.assets.pattern);
    });
  });
  return listen(server);
}

const USER = ['/main.js', '/user.js', '/user.css'];

describe('which requests get links', () => {
  const fetched = (dest, mode) => ({
    ...NAVIGATION,
    'sec-fetch-dest': dest,
    'sec-fetch-mode': mode,
  });

  test.each([
    ['a navigation', {}, USER],
    ['HEAD', { method: 'HEAD' }, USER],
    ['a frame', { headers: fetched('iframe', 'navigate') }, USER],
    ['a navigation through a service worker', { headers: fetched('empty', 'navigate') }, USER],
    ['curl', { headers: { accept: '*/*' } }, USER],
    ['POST', { method: 'POST' }, []],
    ['fetch() of HTML', { headers: fetched('empty', 'cors') }, []],
    ['a script', { headers: fetched('script', 'no-cors') }, []],
    ['an API call', { headers: { accept: 'application/json, */*' } }, []],
  ])('%s', async (_, request, expected) => {
    const { headers } = await get(await start(), '/users/7', request);
    expect(urisOf(headers.link)).toEqual(expected);
  });

  test('a client that accepts anything gets none with a file or with JSON', async () => {
    const anything = { headers: { accept: '*/*' } };
    expect((await get(await start(), '/main.js', anything)).headers.link).toBeUndefined();
    const handle = (response) => response.writeHead(200, { 'Content-Type': 'application/json' });
    expect((await get(await start({ handle }), '/users/7', anything)).headers.link).toBeUndefined();
  });

  test('the answer to a POST has a page to render', async () => {
    expect((await get(await start(), '/users/7', { method: 'POST' })).body).toBe('/users/:id');
  });

  test('a page with no files has no header', async () => {
    const { headers } = await get(await start({ manifest: { '/a': [] } }), '/a');
    expect(headers).not.toHaveProperty('link');
  });
});

describe("the app's own headers", () => {
  const own = '</x,y>; rel=canonical; title="a, b"';

  test.each([
    ['set before', { before: (response) => response.setHeader('Link', own) }],
    ['set after', { handle: (response) => response.setHeader('link', [own]) }],
    ['in an object', { handle: (response) => response.writeHead(200, { LINK: own }) }],
    ['in a flat list', { handle: (response) => response.writeHead(200, 'OK', ['Link', own]) }],
    ['in pairs', { handle: (response) => response.writeHead(200, [['Link', own]]) }],
  ])('a Link %s stays first', async (_, app) => {
    const { headers } = await get(await start(app), '/users/7');
    expect(urisOf(headers.link)).toEqual(['/x,y', ...USER]);
  });

  test('a file that the app preloads is not linked again', async () => {
    const link = '</user.js>; rel="preload"; as=script; fetchpriority=high';
    const handle = (response) => response.setHeader('Link', link);
    const { headers } = await get(await start({ handle }), '/users/7');
    expect(urisOf(headers.link)).toEqual(['/user.js', '/main.js', '/user.css']);
  });

  test('the status, its message and repeated headers pass through', async () => {
    const handle = (response) =>
      response.writeHead(404, 'Gone out', ['Set-Cookie', 'a=1', 'Set-Cookie', 'b=2']);
    expect(await get(await start({ handle }), '/')).toMatchObject({
      status: 404,
      statusMessage: 'Gone out',
      headers: { 'set-cookie': ['a=1', 'b=2'] },
    });
  });
});

describe("the manifest's headers", () => {
  const header = (key, value) => ({ key, value });
  const manifest = {
    '/a': {
      files: [script('/a.js')],
      headers: [
        header(
          'Link',
          '</a.js>; rel=preload; as=script; crossorigin, <https://api.test>; rel=preconnect',
        ),
        header('Cache-Control', 'max-age=60'),
        header('Vary', 'Cookie'),
        'something else',
      ],
    },
    '*': { files: [], headers: [header('cache-control', 'no-store'), header('X-Build', 7)] },
  };

  test("are sent, a route's in place of those of *", async () => {
    const origin = await start({ manifest });
    expect((await get(origin, '/a')).headers).toMatchObject({
      'cache-control': 'max-age=60',
      'x-build': '7',
    });
    expect((await get(origin, '/b')).headers['cache-control']).toBe('no-store');
    expect((await get(origin, '/a', { method: 'POST' })).headers).not.toHaveProperty('x-build');
  });

  test('add their other links, and do not link a file twice', async () => {
    const { headers } = await get(await start({ manifest, publicPath: '/v2' }), '/a');
    expect(parse(headers.link)).toEqual([
      { uri: '/v2/a.js', rel: 'preload', as: 'script' },
      { uri: 'https://api.test', rel: 'preconnect' },
    ]);
  });

  test("give way to the app's, and add to its lists", async () => {
    const handle = (response) =>
      response.writeHead(200, { 'Cache-Control': 'private', Vary: 'Origin' });
    const { headers } = await get(await start({ manifest, handle }), '/a');
    expect(headers).toMatchObject({ 'cache-control': 'private', vary: 'Origin, Cookie' });
  });

  test('one that is not valid is left out, with one warning', async () => {
    const headers = [header('X-Bad', 'a\r\nX-Injected: 1'), header('X-Good', 'yes')];
    const origin = await start({ manifest: { '*': { files: [], headers } } });
    for (const response of [await get(origin, '/'), await get(origin, '/')]) {
      expect(Object.keys(response.headers).filter((name) => /^x-/.test(name))).toEqual(['x-good']);
    }
    expect(warnings).toEqual([expect.stringMatching(/x-bad/)]);
  });
});

describe('maxBytes', () => {
  const files = [
    { type: 'image', href: '/1.png' },
    script('/1.js'),
    { type: 'font', href: '/1.woff2' },
    { type: 'image', href: '/2.png' },
    script('/2.js'),
    style('/1.css'),
  ];
  const linkWith = async (maxBytes, more) =>
    (await get(await start({ manifest: { '*': files }, options: { maxBytes }, ...more }), '/'))
      .headers.link;

  test('each byte too many drops the next whole link, images first', async () => {
    let left = files.map(({ href }) => href);
    let link = await linkWith(Infinity);
    for (const dropped of ['/2.png', '/1.png', '/1.woff2', '/2.js', '/1.js', '/1.css']) {
      expect(await linkWith(link.length)).toBe(link);
      link = await linkWith(link.length - 1);
      left = left.filter((href) => href !== dropped);
      expect(urisOf(link)).toEqual(left);
    }
  });

  test('is 2,000 by default', async () => {
    const manifest = { '*': Array.from({ length: 200 }, (_, index) => script(`/${index}.js`)) };
    const { length } = await linkWith(undefined, { manifest });
    expect(length).toBeLessThanOrEqual(2000);
    expect(length).toBeGreaterThan(1950);
  });

  test("counts the app's links, and never drops them", async () => {
    const own = `</${'x'.repeat(80)}>; rel=next`;
    const handle = (response) => response.setHeader('Link', own);
    expect(await linkWith(140, { handle })).toBe(`${own}, </1.css>; rel=preload; as=style`);
    expect(await linkWith(10, { handle })).toBe(own);
  });

  test('one huge link does not take the others with it', async () => {
    const manifest = { '*': [style(`/${'x'.repeat(3000)}.css`), script('/1.js')] };
    expect(urisOf(await linkWith(undefined, { manifest }))).toEqual(['/1.js']);
  });
});

describe('never fails a response', () => {
  test.each(
    ['/%', '/users/%E0%A4%A', '//', '/%00', '/\\', '*', 'http://[', `/${'a/'.repeat(5000)}`].map(
      (url) => [url.slice(0, 20), url],
    ),
  )('for the URL %s', async (_, url) => {
    const middleware = createAssets({ manifest: MANIFEST }).middleware();
    const server = http.createServer((request, response) => {
      middleware(Object.assign(request, { url }), response);
      response.end();
    });
    const { status, headers } = await get(await listen(server), '/');
    expect([status, urisOf(headers.link)[0]]).toEqual([200, '/main.js']);
  });

  test('whose headers are already sent', async () => {
    const origin = await start({
      before: (response) => response.flushHeaders(),
      options: { earlyHints: 'always' },
    });
    expect((await get(origin, '/users/7')).body).toBe('/users/:id');
  });

  test('when a transform throws', async () => {
    const transform = () => {
      throw new Error('No luck');
    };
    const origin = await start({ declare: { transform }, options: { earlyHints: 'always' } });
    expect((await get(origin, '/')).status).toBe(200);
    expect(warnings).toEqual([expect.stringContaining('No luck')]);
  });
});

test.each([
  [{ earlyHints: 'yes' }, /"earlyHints" must be true, false or "always"/],
  [{ maxBytes: '2kB' }, /"maxBytes" must be a number/],
  [{ earlyhints: true }, /Did you mean "earlyHints"/],
  [{ httpVersion: '1.1' }, /Write app.use\(assets.middleware\(\)\)/],
])('the options %j are refused', (options, message) => {
  expect(() => createAssets({ manifest: MANIFEST }).middleware(options)).toThrow(message);
});
