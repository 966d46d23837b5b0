// One app whose routes each go wrong in their own way.
const http = require('node:http');
const { font, image } = require('../../support/app');
const { listen } = require('../../support/site');
const { manifestOf } = require('../cli');
const { app, html, router, SHOW, verifyJson } = require('./verify');

const link = (rel, href, more = '') =>
  `document.head.insertAdjacentHTML('beforeend', '<link rel=${rel} href=${href} ${more}>');`;
const script = (src) =>
  `document.head.append(Object.assign(document.createElement('script'), { src: '${src}' }));`;

let result;
const reached = [];

beforeAll(async () => {
  const other = await listen(
    http.createServer((request, response) => response.end(reached.push(request.url) && '')),
  );
  const pages = {
    hinted: `${link('modulepreload', '/idle.js')}${link('modulepreload', '/chart.js')}
      ${link('preload', '/idle.css', 'as=style')}${link('preload', '/late.css', 'as=style')}
      await import('/a.js'); await import('/chart.js'); ${link('stylesheet', '/late.css')}`,
    prefetching: `${link('prefetch', '/idle.js', 'as=script')}${link('preload', '/late.css', 'as=style')}
      fetch('/chart.js'); navigator.serviceWorker.register('/sw.js'); new Worker('/worker.js');
      document.body.appendChild(new Image()).src = '/shown.svg'; await import('/a.js');`,
    twice: `${link('preload', '/a.js', 'as=script crossorigin')}${script('/a.js')}`,
    outside: `${script(`${other}/tracker.js`)}${script('/config.js')}${script('/_host/stats.js')} show(); new WebSocket('${other.replace('http', 'ws')}');
      setInterval(() => fetch('${other}/poll', { keepalive: true }), 2000); await fetch('${other}/api');`,
    private: "history.replaceState(null, '', '/login?next=private'); show();",
    leaving: `location.href = '${other}/login';`,
    gate: "await import('/a.js');",
    blank: '',
    toast: "document.body.innerHTML = '<p role=alert>No connection</p>';",
    throwing: 'show(); setTimeout(() => null.render());',
    rejecting: "show(); await import('/broken.js');",
    caught: "show(); await import('/broken.js').catch(console.error);",
    gone: "show(); await import('/deleted.js').catch(() => {});",
  };
  const routes = {
    '/hinted': ['a.js', 'idle.js', 'idle.css'],
    '/prefetching': ['a.js', 'shown.svg', 'spare.svg', 'spare.woff2', 'unhinted.svg'],
    '/twice': ['a.js'],
    '/outside': [],
    '/private': [],
    '/leaving': [],
    '/gate': ['idle.js'],
    '/blank': [],
    '/toast': [],
    '/throwing': [],
    '/rejecting': ['broken.js'],
    '/caught': ['broken.js'],
    '/gone/:id': [],
    '/gone/:name': [],
    '*': ['main.js'],
  };
  const manifest = manifestOf(routes);
  for (const file of manifest['/prefetching'].slice(1)) file.type ??= 'image';
  manifest['/prefetching'].at(-1).preload = false;
  const files = {
    'index.html': html('/main.js', '<script src="/from-the-backend.js"></script>'),
    'main.js': router(pages),
    'a.js': SHOW,
    'broken.js': "throw new Error('No config');",
    'sw.js': `fetch('${other}/from-a-worker');`,
    'spare.woff2': font(),
    ...Object.fromEntries(
      ['idle.js', 'chart.js', 'worker.js', 'config.js'].map((name) => [name, '0;']),
    ),
    ...Object.fromEntries(['idle.css', 'late.css'].map((name) => [name, 'p { order: 1 }'])),
    ...Object.fromEntries(
      ['shown', 'spare', 'unhinted'].map((name) => [`${name}.svg`, image(name)]),
    ),
  };
  const others = { 'public/config.js': '0;' };
  result = { other, ...(await verifyJson(app({}, files, { manifest, others }))) };
});

const differences = (pattern) =>
  result.at[pattern].differences.map(({ kind, href }) => `${kind} ${href}`).sort();

test('a difference is exit code 1', () => {
  expect(result).toMatchObject({ exit: 1, ok: false });
});

test('a hint neither stands for a need nor hides one', () => {
  expect(result.statuses['/hinted']).toBe('differs');
  expect(differences('/hinted')).toEqual([
    'not-listed /chart.js',
    'not-listed /late.css',
    'not-used /idle.css',
    'not-used /idle.js',
  ]);
});

test('prefetches and workers are no needs of the page', () => {
  expect(result.at['/prefetching']).toMatchObject({ status: 'exact', differences: [] });
});

test('hinted fonts and images that went unused are given with their bytes', () => {
  expect(result.at['/prefetching'].unusedHints).toEqual([
    { href: '/spare.svg', bytes: image('spare').length },
    { href: '/spare.woff2', bytes: font().length },
  ]);
});

test('a hint that is not reused shows as a second download', () => {
  expect(differences('/twice')).toEqual(['fetched-twice /a.js']);
});

test('no other server is reached, and the attempts are counted', () => {
  expect(reached).toEqual([]);
  const { status, blocked, failedCalls } = result.at['/outside'];
  expect(status).toBe('exact');
  expect(blocked.length).toBeGreaterThanOrEqual(3);
  expect(new Set(blocked)).toEqual(new Set([result.other, result.other.replace('http', 'ws')]));
  expect(failedCalls).toContain(`${result.other}/api`);
});

test('files that the bundler never saw are named and not judged', () => {
  expect(result.at['/outside'].outsideBuild).toEqual([
    '/from-the-backend.js',
    '/config.js',
    '/_host/stats.js',
  ]);
});

describe('a route that was not shown is not exact:', () => {
  test('one that the app redirects', () => {
    expect(result.at['/private']).toMatchObject({
      status: 'not-reached',
      redirectedTo: '/login?next=private',
    });
    expect(result.at['/leaving']).toMatchObject({
      status: 'not-reached',
      redirectedTo: `${result.other}/login`,
    });
  });

  test('one that an earlier pattern hides', () => {
    expect(result.at['/gone/:name']).toMatchObject({ status: 'not-reached', url: null });
  });

  test('one in whose place another page stands', () => {
    expect(result.at['/gate']).toMatchObject({ status: 'differs', otherPage: true });
  });

  test.each([
    ['/blank', /stayed blank/],
    ['/toast', /stayed blank/],
    ['/throwing', /threw TypeError/],
    ['/rejecting', /threw Error: No config/],
    ['/caught', /threw Error: No config/],
    ['/gone/:id', /\/deleted.js did not load \(status 404\)/],
  ])('%s', (pattern, reason) => {
    expect(result.at[pattern]).toMatchObject({
      status: 'failed',
      reason: expect.stringMatching(reason),
    });
  });
});
