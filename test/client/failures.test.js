const { execFileSync } = require('node:child_process');
const { holdResponses, links, onPage, until } = require('./stage');

const failures = (page) => page.evaluate('failures');

describe('listen', () => {
  test.each([
    ['', 'No manifest at window.__rmanifest', []],
    [`manifest: '/none.json'`, 'No manifest at /none.json', ['/none.json']],
    [`manifest: '/a.js'`, expect.stringContaining('JSON'), ['/a.js']],
  ])(
    'reports a missing manifest once and fetches documents, with {%s}',
    (options, message, asked) =>
      onPage({ manifest: null, body: links('/x', '/y') }, async (page) => {
        await page.listen(options);
        expect(await page.fetched()).toEqual([...asked, '/x', '/y']);
        expect(await failures(page)).toEqual([message]);
      }),
  );

  test.each([false, true])('reports a failed request and goes on (priority: %s)', (priority) =>
    onPage({ body: links('/broken', '/broken?again', '/d') }, async (page, site) => {
      site.before = ({ url }, response) => url === '/missing.js' && response.writeHead(404).end();
      await page.listen(`throttle: 1, priority: ${priority}`);
      expect(await page.fetched()).toEqual(['/d.js', '/missing.js']);
      expect(await failures(page)).toEqual([`Cannot prefetch ${site.origin}/missing.js`]);
    }),
  );

  test('reports a malformed URL and a callback that throws, and goes on', () =>
    onPage({ body: links('http://[', '/e', '/c/%E0%A4%A') }, async (page) => {
      await page.listen(`ignores(href) { if (href.endsWith('/e')) throw Error('mine'); }`);
      expect(await page.fetched()).toEqual(['/c.js', '/shared.js']);
      expect(await failures(page)).toEqual([expect.stringContaining('Invalid URL'), 'mine']);
    }));

  test('throws nothing without onError', () =>
    onPage({ manifest: null, body: links('http://[', '/d') }, async (page, site) => {
      site.before = (request, response) => response.writeHead(500).end();
      await page.listen(`onError: undefined, manifest: '/none.json'`);
      expect(await page.fetched()).toEqual(['/d', '/none.json']);
      expect(page.errors.every((text) => text.includes('status of 500'))).toBe(true);
    }));
});

describe('a direct call', () => {
  const outcome = (page, call) =>
    page.evaluate(`client.${call}.then(() => 'ok', (e) => e.message)`);

  test.each([`prefetch('http://[')`, `prefetchRoute('http://[')`, `prerender('http://[')`])(
    '%s rejects for a caller who waits, and is silent for one who does not',
    (call) =>
      onPage({}, async (page) => {
        await page.addScriptTag({ content: `client.${call}` });
        expect(await outcome(page, call)).toContain('Invalid URL');
        expect([await page.fetched(), page.errors]).toEqual([[], []]);
      }),
  );

  test('tries a failed file again', () =>
    onPage({}, async (page, site) => {
      const message = `Cannot prefetch ${site.origin}/d.js`;
      site.before = (request, response) => response.writeHead(503).end();
      expect(await outcome(page, `prefetchRoute('/d', { onError })`)).toBe(message);
      expect(await failures(page)).toEqual([message]);
      site.before = undefined;
      expect(await outcome(page, `prefetchRoute('/d')`)).toBe('ok');
      expect(await page.fetched()).toEqual(['/d.js', '/d.js']);
    }));

  test('says when the manifest is missing', () =>
    onPage({ manifest: null }, async (page) => {
      expect(await outcome(page, `prefetchRoute('/d')`)).toBe('No manifest at window.__rmanifest');
    }));
});

describe('a poor connection', () => {
  test.each([
    [{ saveData: true, effectiveType: '4g' }, []],
    [{ effectiveType: '2g' }, []],
    [{ effectiveType: 'slow-2g' }, []],
    [{ effectiveType: '3g' }, ['/b.js', '/d.js', '/e.js']],
  ])('%j fetches %j', (connection, expected) => {
    const setup = `Object.defineProperty(navigator, 'connection', { value: ${JSON.stringify(connection)} });`;
    return onPage({ setup, body: links('/d') }, async (page) => {
      await page.listen();
      await page.evaluate(`Promise.all([client.prefetch('/b.js'), client.prefetchRoute('/e')])`);
      expect(await page.fetched()).toEqual(expected);
    });
  });

  test('offline nothing is tried, and back online the queue and the links in view go on', () =>
    onPage({ body: links('/b'), context: {} }, async (page, site) => {
      const waiting = holdResponses(site);
      await page.listen('throttle: 1');
      await until(() => waiting.length === 1);
      site.before = undefined;
      const tried = [];
      page.on('request', (request) => tried.push(request.url()));
      await page.context().setOffline(true);
      await page.waitForFunction('!navigator.onLine');
      waiting[0]();
      await page.add(links('/d'));
      await page.fetched();
      expect(tried.filter((url) => !url.endsWith('/b.js'))).toEqual([]);
      await page.context().setOffline(false);
      await page.waitForFunction('navigator.onLine');
      expect(await page.fetched()).toEqual(['/d.js', '/shared.js']);
    }));
});

test.each([
  ['module', `const client = await import('route-manifest-plugin/client');`],
  ['commonjs', `const client = require('route-manifest-plugin/client');`],
])('on a server, each function of the %s build does nothing', (type, load) => {
  const code = `${load}
    client.listen()();
    Promise.all([client.prefetch('/a'), client.prefetchRoute('/a'), client.prerender('/a')])
      .then(() => console.log(Object.keys(client).sort().join()));`;
  const args = [`--input-type=${type}`, '-e', code];
  expect(execFileSync(process.execPath, args, { cwd: __dirname, encoding: 'utf8' }).trim()).toBe(
    'listen,match,prefetch,prefetchRoute,prerender',
  );
});
