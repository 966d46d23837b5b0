// One page and one set of options, under quicklink and under `listen`.
const { bundle, links, onPage, script } = require('./stage');

const files = { 'quicklink.js': bundle(`export * from 'quicklink'`, { globalName: 'quicklink' }) };

/** What each of the two fetches. `act(page)` runs after each has started. */
async function sideBySide(options, manifest, act) {
  const fetched = {};
  for (const name of ['quicklink', 'client']) {
    const body = `${links('/x', '/y')}<script src="/quicklink.js"></script>`;
    await onPage({ body, files, manifest }, async (page, site) => {
      await page.evaluate(`void ${name}.listen({ ${options} })`);
      fetched[name] = [await page.fetched()];
      await act?.(page, site);
      if (act) fetched[name].push(await page.fetched());
    });
  }
  expect(fetched.client).toEqual(fetched.quicklink);
  return fetched.client;
}

const NULLS = 'el delay limit threshold throttle timeout timeoutFn origins ignores hrefFn onError';
const catchAll = { '/:slug': [script('d')], '/*': [script('e')] };

test.each([
  [NULLS.replace(/\w+/g, '$&: null,'), {}, ['/x', '/y']],
  [`hrefFn: () => '/api/1.json'`, catchAll, ['/api/1.json']],
  [`hrefFn: () => '/data.json'`, catchAll, ['/data.json']],
  ['hrefFn: (link) => `/api${link.pathname}`', catchAll, ['/api/x', '/api/y']],
  [`hrefFn: () => ['/a.js', '/a.css']`, catchAll, ['/a.css', '/a.js']],
])('%s', async (options, manifest, expected) => {
  expect(await sideBySide(options, manifest)).toEqual([expected]);
});

test('onlyOnMouseover waits for a pointer', async () => {
  // quicklink finds a link by its full URL, so the page must spell that out.
  const options = `onlyOnMouseover: [...document.links].map((link) => (link.href = link.href))`;
  const hover = (page) => Promise.all([page.waitForRequest('**/y'), page.hover('[href$="/y"]')]);
  expect(await sideBySide(options, {}, hover)).toEqual([[], ['/y']]);
});
