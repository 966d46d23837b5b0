// The first match among the sorted keys, against the matchers of React Router and Vue Router.
const fc = require('fast-check');
const { matchRoutes } = require('react-router');
const { createRouterMatcher } = require('vue-router');
const { match } = require('route-manifest-plugin/client');
const { sortPatterns } = require('../../../dist/core/patterns/sort');

/** Gives a function from a URL to the given pattern whose files it gets. */
function oursFor(given) {
  const { keys } = sortPatterns(given);
  const manifest = Object.fromEntries([...keys.keys()].map((key) => [key, []]));
  return (url) => keys.get(match(manifest, url).pattern);
}

const alone = {};
const matches = (pattern, url) =>
  match((alone[pattern] ??= { [pattern]: [] }), url).pattern !== undefined;

/** A pattern with and without each optional parameter. */
const spelled = (path) =>
  /:\w+\?/.test(path)
    ? [path.replace(/(:\w+)\?/, '$1'), path.replace(/\/:\w+\?/, '')].flatMap(spelled)
    : [path];

/** React Router's `*` is our `*?`. A route that would leave a plain `*` empty is not given to it. */
function reactPick(patterns, url) {
  const pathsOf = (id) =>
    id.endsWith('*') ? spelled(id).filter((path) => matches(path, url)) : [id.replace('*?', '*')];
  const routes = patterns.flatMap((id) => pathsOf(id).map((path) => ({ id, path })));
  return matchRoutes(routes, url)[0].route.id;
}

function vuePick(patterns, path) {
  const toPath = (name) => name.replace('*?', ':rest(.%)%').replace('*', ':rest(.%)+');
  const routes = patterns.map((name) => ({
    name,
    path: toPath(name).replaceAll('%', '*'),
    component: {},
  }));
  return createRouterMatcher(routes, {}).resolve({ path }, {}).name;
}

test.each([
  [['/:lang?/about', '/:slug'], '/about'],
  [['/:lang?/about', '/:lang?'], '/about'],
  [['/docs/*', '/:user/:repo'], '/docs/intro'],
  [['/blog/:page?', '/:slug'], '/blog'],
  [['/docs/*?', '/:slug'], '/docs'],
  [['/:lang?/@:user', '/:slug'], '/@ann'],
  [['/:lang?/v{:version}', '/:slug'], '/v2'],
  [['/docs/*', '/*'], '/docs/'],
  [['/docs/*', '/:slug'], '/docs/'],
  [['/docs', '/docs/*'], '/docs/'],
])('the first of %j takes %s, in either order', (given, url) => {
  expect(oursFor(given)(url)).toBe(given[0]);
  expect(oursFor(given.toReversed())(url)).toBe(given[0]);
  expect(sortPatterns(given).keys.size).toBe(given.length);
});

test('patterns that each take a URL from the other get a further key', () => {
  const given = ['/:lang?/docs/*', '/:lang?/:page/edit', '/:user?/:repo?/:tab?/:id?'];
  const ours = oursFor(given);
  for (const url of ['/docs/edit', '/docs/a', '/docs/a/b', '/en/docs/a', '/en/a/edit', '/a']) {
    expect([url, ours(url)]).toEqual([url, reactPick(given, url)]);
  }
  expect(sortPatterns(given).keys.size).toBeGreaterThan(given.length);
});

test('an order stays if a third pattern takes all that it would get wrong', () => {
  const order = ['/about', '/:slug', '/:lang?/about'];
  expect(sortPatterns(order).patterns).toEqual(order);
});

describe('for any table', () => {
  const pathsUpTo = (depth) =>
    depth === 0
      ? ['']
      : ['', ...['a', 'b', 'x'].flatMap((w) => pathsUpTo(depth - 1).map((rest) => `/${w}${rest}`))];
  const URLS = pathsUpTo(4).map((url) => url || '/');
  const pattern = fc
    .tuple(
      fc.array(fc.constantFrom('a', 'b', ':$', ':$?'), { maxLength: 3 }),
      fc.constantFrom([], [], [], ['*'], ['*?']),
    )
    .map((parts) => `/${parts.flat().join('/')}`.replace(/\$/g, (_, index) => `p${index}`));

  /** Calls `check(winner, rivals, url)` for each URL that several patterns match. */
  function onContestedUrls(urls, check) {
    const property = (given) => {
      const ours = oursFor(given);
      for (const url of urls) {
        const rivals = given.filter((other) => matches(other, url));
        if (rivals.length > 1) check(ours(url), rivals, url);
      }
    };
    const tables = fc.uniqueArray(pattern, { minLength: 2, maxLength: 7 });
    fc.assert(fc.property(tables, property), { seed: 17, numRuns: 150 });
  }

  test('the winner has the best score of React Router', () => {
    // It breaks a tie by order, so a pattern that has the best score wins when it stands first.
    const withSlashes = [...URLS, ...pathsUpTo(3).map((url) => `${url}/`)];
    onContestedUrls(withSlashes, (winner, rivals, url) => {
      const pick = reactPick([winner, ...rivals.filter((other) => other !== winner)], url);
      expect([url, winner]).toEqual([url, pick]);
    });
  });

  test('the winner is the one on which both routers agree', () => {
    onContestedUrls(URLS, (winner, rivals, url) => {
      const pick = reactPick(rivals, url);
      if (pick === winner || pick !== vuePick(rivals, url)) return;
      // Two that read the URL alike keep route-sort's order, with the narrower first.
      const readings = (id) =>
        spelled(id)
          .filter((path) => matches(path, url))
          .map((path) => path.replace(/:\w+|\?/g, (name) => (name === '?' ? '' : ':')));
      if (readings(winner).some((reading) => readings(pick).includes(reading))) return;
      expect([url, winner]).toEqual([url, pick]);
    });
  });
});
