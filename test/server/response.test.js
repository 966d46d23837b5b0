// Which responses get the manifest's headers and links.
const http = require('node:http');
const compression = require('compression');
const express = require('express');
const { createAssets } = require('route-manifest-plugin/server');
const { listen } = require('../support/site');
const { get, NAVIGATION, parse } = require('./client');
const { script, style } = require('./samples');

const CSP = 'content-security-policy';
const headers = [
  { key: CSP, value: "img-src 'self'" },
  { key: 'Cache-Control', value: 'max-age=3600' },
];
const files = [script('/a.js'), script('/b.js', { module: true }), style('/a.css')];
const assets = createAssets({ manifest: { '*': { files, headers } } });

const serve = (...handlers) => listen(http.createServer(express().use(...handlers)));
const answering = (answer) => serve(assets.middleware(), (_, response) => answer(response));

const ALL = ['cache-control', CSP, 'link'];
const oursIn = ({ headers }) => ALL.filter((name) => name in headers);

const html = (response) => response.send('<p>');
const fetched = (more) => ({ accept: '*/*', 'sec-fetch-dest': 'empty', ...more });

test.each([
  ['a page', html, ALL],
  ['XHTML', (response) => response.type('xhtml').send('<p/>'), ALL],
  ['an inline page', (response) => response.set('content-disposition', 'inline').send('<p>'), ALL],
  ['JSON', (response) => response.json({}), []],
  ['text', (response) => response.type('text/plain; note=html').send('a'), []],
  ['a download', (response) => response.attachment('a.html').send('<p>'), []],
  ['a redirect', (response) => response.redirect('/b'), []],
  ['no content', (response) => response.status(204).end(), []],
  ['a 404 page', (response) => response.status(404).send('<p>'), [CSP]],
  [
    'a 500 page',
    (response) => response.writeHead(500, { 'content-type': 'text/html' }).end(),
    [CSP],
  ],
])('a navigation that is answered with %s', async (_, answer, expected) => {
  expect(oursIn(await get(await answering(answer), '/a'))).toEqual(expected);
});

test.each([
  ['a prefetch', '/a', fetched({ 'sec-purpose': 'prefetch' }), ALL],
  ['fetch()', '/a', fetched(), ['cache-control', CSP]],
  ['a client that accepts anything', '/users/john.doe', { accept: '*/*' }, ALL],
  ['a client that prefers JSON', '/a', { accept: 'application/json' }, ALL],
])('a page that is sent to %s', async (_, url, headers, expected) => {
  expect(oursIn(await get(await answering(html), url, { headers }))).toEqual(expected);
});

test.each([
  ['a page', html, ALL],
  ['JSON', (response) => response.json({}), []],
])('a 304 for %s is treated as its 200', async (_, answer, expected) => {
  const origin = await answering(answer);
  const { etag } = (await get(origin, '/a')).headers;
  const again = await get(origin, '/a', { headers: { ...NAVIGATION, 'if-none-match': etag } });
  expect([again.status, oursIn(again)]).toEqual([304, expected]);
});

test.each([
  ['a flat list', ['Content-Type', 'text/html', 'Date', 'today']],
  ['pairs', [['Content-Type', 'text/html']]],
])('compression goes on working when writeHead gets %s', async (_, given) => {
  const origin = await serve(compression(), assets.middleware(), (_, response) =>
    response.writeHead(200, given).end('<p>'.repeat(1000)),
  );
  const response = await get(origin, '/', { headers: { 'accept-encoding': 'gzip' } });
  expect([response.headers['content-encoding'], oursIn(response)]).toEqual(['gzip', ALL]);
});

describe('nonces', () => {
  const noncesIn = (link) => parse(link).map(({ nonce }) => nonce);

  test.each([
    [{ [CSP]: "script-src 'nonce-a+b/='" }, ['a+b/=', 'a+b/=', undefined]],
    [{ [CSP]: "Default-Src 'nonce-d'; style-src 'self'" }, ['d', 'd', undefined]],
    [
      { [CSP]: "script-src 'nonce-a'; script-src-elem 'nonce-e'; style-src 'nonce-s'" },
      ['e', 'e', 's'],
    ],
    [{ [CSP]: ["img-src 'self'", "default-src 'nonce-d'"] }, ['d', 'd', 'd']],
    [{ [`${CSP}-report-only`]: "script-src 'nonce-r'" }, ['r', 'r', undefined]],
  ])('are taken from %j', async (policy, expected) => {
    const origin = await answering((response) => response.set(policy).send('<p>'));
    expect(noncesIn((await get(origin, '/')).headers.link)).toEqual(expected);
  });

  test('count towards maxBytes, and stay with their response', async () => {
    const origin = await serve(assets.middleware({ maxBytes: 70 }), ({ query }, response) =>
      response.set(CSP, query.n ? `default-src 'nonce-${query.n}'` : '').send('<p>'),
    );
    const linkOf = async (url) => (await get(origin, url)).headers.link;
    expect(noncesIn(await linkOf('/?n=1234'))).toEqual(['1234']);
    expect(noncesIn(await linkOf('/'))).toEqual([undefined, undefined]);
  });

  test('for() takes one for its links and tags', () => {
    const page = assets.for('/', { nonce: 'n' });
    expect(noncesIn(page.links)).toEqual(['n', 'n', 'n']);
    expect(page.tags().match(/nonce="n"/g)).toHaveLength(3);
  });
});
