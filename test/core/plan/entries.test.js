const { buildClean, FILES, hrefsOf, inlinedIn } = require('../../support/memory-build');

const entries = { main: './src/main.js', other: './src/other.js' };
const listed = async (options, bundler) =>
  hrefsOf((await buildClean(options, { entries, bundler })).manifest);

test("every entry belongs to '*' by default", async () => {
  expect(await listed({})).toEqual({ ...FILES, '*': [...FILES['*'], '/other.js'] });
});

test.each(['webpack', 'rspack'])('an entry can serve a pattern of its own on %s', async (name) => {
  expect(await listed({ entries: { other: '/other/*' } }, name)).toEqual({
    ...FILES,
    '/other/*': ['/other.js'],
  });
});

test('an entry can serve several patterns', async () => {
  expect(await listed({ entries: { other: ['/a', '/b'] } })).toEqual({
    ...FILES,
    '/a': ['/other.js'],
    '/b': ['/other.js'],
  });
});

test("the pages of an entry that is not in '*' get its files", async () => {
  const routes = { './pages/users.js': '/users/:id' };
  expect(await listed({ routes, entries: { main: '/users/*', other: '/other' } })).toEqual({
    '/users/:id': [...FILES['*'], '/users.js'],
    '/users/*': FILES['*'],
    '/other': ['/other.js'],
    '*': [],
  });
});

test('an entry set to false is not listed and gets no inlined copy', async () => {
  const { manifest, output } = await buildClean({ entries: { other: false } }, { entries });
  expect(hrefsOf(manifest)).toEqual(FILES);
  expect(inlinedIn(output['main.js'])).toEqual(manifest);
  expect(output['other.js']).not.toContain('rmanifest');
});
