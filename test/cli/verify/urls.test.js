const fc = require('fast-check');
const { parse } = require('regexparam');
const { routerPath, targetsOf } = require('../../../dist/cli/verify/targets');

const pathsOf = (patterns, given = []) =>
  targetsOf(Object.fromEntries(patterns.map((pattern) => [pattern, []])), given).map(
    ({ path }) => path,
  );

test.each([
  [
    ['/', '/users/:id', '/*'],
    ['/', '/users/1', '/1'],
  ],
  [
    ['/users/1', '/users/:id'],
    ['/users/1', '/users/42'],
  ],
  [
    ['/docs', '/docs/:page', '/docs/*?'],
    ['/docs', '/docs/1', '/docs/1/1'],
  ],
  [
    ['/about', '/:lang?/about'],
    ['/about', '/1/about'],
  ],
  [
    ['/@:user', '/page-:n'],
    ['/@1', '/page-1'],
  ],
  [
    ['/:f.mp4', '/:f.(mp4|mov)'],
    ['/1.mp4', '/1.mov'],
  ],
  [
    ['/café', '/a%2Fb', '/50%25'],
    ['/caf%C3%A9', '/a%2Fb', '/50%25'],
  ],
  [
    ['/:a', '/:b'],
    ['/1', undefined],
  ],
])('%j are visited at %j', (patterns, paths) => {
  expect(pathsOf(patterns)).toEqual(paths);
});

test('given URLs stand in for the made-up one of their pattern only', () => {
  const given = ['/elsewhere', '/users/ann?tab=2', '/users/bob'];
  expect(pathsOf(['/users/:id', '/b'], given)).toEqual([given[1], given[2], '/b', given[0]]);
});

test('by regexparam, a made-up URL goes to its own pattern before any other', () => {
  const segments = fc.array(fc.constantFrom('a', '1', ':p', ':q?'), { maxLength: 3 });
  const pattern = fc
    .tuple(segments, fc.constantFrom([], ['*'], ['*?']))
    .map((parts) => `/${parts.flat().join('/')}`);
  const property = fc.property(fc.uniqueArray(pattern, { minLength: 1 }), (patterns) => {
    const paths = pathsOf(patterns);
    expect(paths[0]).toBeDefined();
    paths.forEach((path, index) => {
      if (path) expect(patterns.findIndex((one) => parse(one).pattern.test(path))).toBe(index);
    });
  });
  fc.assert(property, { seed: 16 });
});

test.each([
  ['https://example.com/shop/a?b=1', '/shop', false, '/a?b=1'],
  ['/shop', '/shop', false, '/'],
  ['/shopping', '/shop', false, undefined],
  ['/shop/#/a', '/shop', true, '/a'],
  ['/#!/a', '', true, '/a'],
  ['/a', '/shop', true, '/a'],
])('%s under %j, hash %s, is the path %s', (url, base, hash, path) => {
  expect(routerPath(url, base, hash)).toBe(path);
});
