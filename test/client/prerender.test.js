const { GAP, LIKE_SAFARI, links, onPage, turn, until } = require('./stage');

/** The speculation rules in the page, as `path eagerness`. */
async function rulesOf(page) {
  // Not `rest`: the browser does not report the end of a prerender's request when it cancels it.
  await turn(page);
  const texts = await page
    .locator('script[type=speculationrules]')
    .evaluateAll((scripts) => scripts.map(({ text }) => text));
  return texts
    .flatMap((text) => JSON.parse(text).prerender)
    .map(({ urls, eagerness = '' }) => `${new URL(urls[0]).pathname} ${eagerness}`.trim());
}

/** Collects the URLs that the browser asks for in order to prerender them. */
function prerendersOf(site) {
  const urls = [];
  site.before = ({ url, headers }) => {
    if (/prerender/.test(headers['sec-purpose']) && /html/.test(headers.accept)) urls.push(url);
  };
  return urls;
}

test('prerender() makes the browser start on each page, with one rule for each', () =>
  onPage({}, async (page, site) => {
    const prerendered = prerendersOf(site);
    await page.evaluate(`client.prerender(['/d', '/other', '/d'])`);
    await until(() => prerendered.length === 2);
    expect(prerendered.sort()).toEqual(['/d', '/other']);
    await page.evaluate(`client.prerender('/e', 'conservative')`);
    expect(await rulesOf(page)).toEqual(['/d', '/other', '/e conservative']);
  }));

test('the option prerenders the links in view, and takes back those that leave', () =>
  onPage({ body: links('/d', '#top') + GAP + links('/e') }, async (page, site) => {
    const prerendered = prerendersOf(site);
    await page.listen('prerender: true');
    await until(() => prerendered.includes('/d'));
    expect(await rulesOf(page)).toEqual(['/d']);
    await page.locator('[href="/e"]').scrollIntoViewIfNeeded();
    expect(await rulesOf(page)).toEqual(['/e']);
    await page.evaluate('halt()');
    expect(await rulesOf(page)).toEqual([]);
  }));

test('prerenders take the place of prefetches, count towards the limit and have an eagerness', () =>
  onPage({ body: links('/b', '/d', '/e') }, async (page) => {
    await page.listen(`prerender: true, limit: 2, eagerness: 'conservative'`);
    expect(await rulesOf(page)).toEqual(['/b conservative', '/d conservative']);
    expect(await page.fetched()).toEqual([]);
  }));

test("prerenderAndPrefetch fetches the route's files too", () =>
  onPage({ body: links('/d', '/other') }, async (page) => {
    await page.listen(`prerenderAndPrefetch: true, eagerness: 'conservative'`);
    expect(await rulesOf(page)).toEqual(['/d conservative', '/other conservative']);
    expect(await page.fetched()).toEqual(['/d.js']);
  }));

test('on intent, a press on the link keeps its prerender, and leaving it ends it', () =>
  onPage({ body: links('/other.html') + '<button>b</button>' }, async (page) => {
    await page.listen(`prerender: true, on: 'intent', delay: 0`);
    await page.hover('a');
    const rule = await page.waitForSelector('script[type=speculationrules]', { state: 'attached' });
    await page.focus('a');
    expect(await rulesOf(page)).toEqual(['/other.html']);
    expect(await rule.evaluate((script) => script.isConnected)).toBe(true);
    await page.hover('button');
    expect(await rulesOf(page)).toEqual([]);
  }));

test('a link to a new tab, which could not use a prerender, is prefetched', () =>
  onPage({ body: '<a href="/d" target="_blank">d</a>' }, async (page) => {
    await page.listen('prerender: true');
    expect([await rulesOf(page), await page.fetched()]).toEqual([[], ['/d', '/d.js']]);
  }));

describe('under a policy with nonces and Trusted Types', () => {
  const POLICY = `script-src 'nonce-abc'; require-trusted-types-for 'script'`;
  const withPolicy = (policy, use) => {
    const before = (request, response) => response.setHeader('content-security-policy', policy);
    const html = `<script nonce="abc" src="/client.js"></script>${links('/d')}`;
    return onPage({ before, files: { 'index.html': html } }, use);
  };

  test.each([POLICY, `${POLICY}; trusted-types route-manifest`])('%s lets it prerender', (policy) =>
    withPolicy(policy, async (page, site) => {
      const prerendered = prerendersOf(site);
      await page.evaluate(`client.listen({ prerender: true }); client.prerender('/e')`);
      await until(() => prerendered.length >= 2);
      expect(prerendered.sort()).toEqual(['/d', '/e']);
    }),
  );

  test('one that does not list our policy is reported, and the link is prefetched', () =>
    withPolicy(`${POLICY}; trusted-types app`, async (page) => {
      const failure = await page.evaluate(
        `new Promise((done) => client.listen({ prerender: true, onError: (e) => done(e.message) }))`,
      );
      expect(failure).toContain('TrustedScript');
      expect(await page.fetched()).toEqual(['/d']);
      expect(page.errors.splice(0).filter((text) => !/Trusted/.test(text))).toEqual([]);
    }));
});

test('a hash route, which is no other document, is prefetched', () =>
  onPage({ body: links('#/d') }, async (page) => {
    await page.listen('prerender: true, hash: true');
    expect([await rulesOf(page), await page.fetched()]).toEqual([[], ['/d.js']]);
  }));

test('without Speculation Rules, the document and its files are prefetched', () =>
  onPage({ setup: LIKE_SAFARI, body: links('/d') }, async (page) => {
    await page.listen('prerender: true');
    await page.evaluate(`client.prerender('/e').catch(() => {})`);
    expect([await rulesOf(page), await page.fetched()]).toEqual([
      [],
      ['/d', '/d.js', '/e', '/e.js'],
    ]);
  }));
