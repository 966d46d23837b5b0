const routeManifest = require('route-manifest');
const { match } = require('route-manifest-plugin/client');
const { buildClean, FILES, hrefsOf, messagesOf } = require('../../support/memory-build');

const orderOf = async (patterns, options) => {
  const routes = { './pages/home.js': patterns };
  return Object.keys((await buildClean({ routes, ...options })).manifest);
};

test.each([
  [['/users/new', '/users/:id', '/users/*', '/*']],
  [['/docs/api/*', '/docs/*', '/*']],
  [['/admin/users', '/admin/:section', '/admin/:section?', '/admin/*?']],
  [['/films/intro.mp4', '/films/:name.mp4', '/films/:name.(mp4|mov)', '/films/:name']],
  [['/', '/:lang?', '/:lang?/:page?']],
])('each of %j stands before the wider ones', async (narrowFirst) => {
  expect(await orderOf(narrowFirst.toReversed())).toEqual([...narrowFirst, '*']);
});

test.each(['webpack', 'rspack'])('route-manifest finds nested wildcards on %s', async (bundler) => {
  const routes = {
    './pages/home.js': '/*',
    './pages/about.js': '/docs/*',
    './pages/users.js': '/docs/api/*',
  };
  const { manifest } = await buildClean({ routes }, { bundler });
  const scriptOf = (url) => routeManifest(manifest, url).files.find((f) => f.type === 'script');
  expect(['/docs/api/a', '/docs/a', '/a'].map((url) => scriptOf(url).href)).toEqual([
    '/users.js',
    '/about.js',
    '/home.js',
  ]);
});

test("a further key lists its pattern's files", async () => {
  const routes = { './pages/users.js': '/:lang?/docs/*', './pages/about.js': '/:lang?/blog/*' };
  const { manifest } = await buildClean({ routes });
  const filesAt = (url) => hrefsOf(manifest)[match(manifest, url).pattern];
  const [docs, blog] = [FILES['/users/:id'], FILES['/about']];
  // React Router reads "blog" in the first as the language, and "docs" in the second.
  expect(['/blog/docs/a', '/docs/blog/a', '/docs/a', '/en/blog/a'].map(filesAt)).toEqual([
    docs,
    blog,
    docs,
    blog,
  ]);
});

test("sort: false keeps the order of the imports and arrays, after '*'", async () => {
  const routes = { './pages/home.js': ['/*', '/'], './pages/users.js': '/users/:id' };
  const { manifest } = await buildClean({ routes, sort: false });
  expect(Object.keys(manifest)).toEqual(['*', '/users/:id', '/*', '/']);
});

test('two patterns with the same URLs get a warning', async () => {
  const routes = { './pages/users.js': '/users/:id', './pages/home.js': '/users/:name' };
  const { errors, warnings } = await messagesOf({ routes });
  expect(errors).toEqual([]);
  expect(warnings).toEqual([
    expect.stringContaining('"/users/:id" and "/users/:name" match the same URLs'),
  ]);
});
