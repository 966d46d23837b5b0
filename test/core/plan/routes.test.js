/* global calls */
const path = require('node:path');
const { entry, layout, library, page } = require('../../support/app');
const { buildClean, FILES, hrefsOf, named, ROUTES } = require('../../support/memory-build');

const listed = async (options, job) => hrefsOf((await buildClean(options, job)).manifest);

describe.each(['webpack', 'rspack'])('on %s', (bundler) => {
  test('an object is keyed by the import() text', async () => {
    expect(await listed({}, { bundler })).toEqual(FILES);
  });

  test('a function gets each request with its file and importer, once, and no entry', async () => {
    const routes = (request, context) => calls.push([request, context]) && '/a';
    const built = await buildClean({ routes }, { bundler });
    expect(built.calls.sort()).toEqual(
      ['about', 'home', 'users'].map((name) => [
        `./pages/${name}.js`,
        {
          file: path.join(built.dir, `src/pages/${name}.js`),
          importer: path.join(built.dir, 'src/main.js'),
        },
      ]),
    );
  });

  test('a template-string import is asked about by its full request', async () => {
    const files = { 'src/main.js': 'import(/* webpackInclude: /js$/ */ `./pages/${name}`);' };
    const routes = (request) => calls.push(request) && '/a';
    const built = await buildClean({ routes }, { bundler, files });
    expect(built.calls.sort()).toEqual(['./pages/about', './pages/home', './pages/users']);
  });
});

test('a template-string import answers to the full key and to the short one', async () => {
  const files = { 'src/main.js': 'import(/* webpackChunkName: "[request]" */ `./pages/${a}.js`);' };
  const routes = { './pages/home.js': '/', './users.js': '/users' };
  expect(await listed({ routes }, { files })).toEqual({
    '/': ['/home-js.js'],
    '/users': ['/users-js.js'],
    '*': ['/main.js'],
  });
});

test('an object is keyed by the path from the project root, however it is spelled', async () => {
  const routes = {
    'src/pages/home.js': '/',
    './src/pages/about.js': '/about',
    'src\\pages\\users.js': '/users/:id',
  };
  expect(await listed({ routes })).toEqual(FILES);
});

test('a path wins over the import() text', async () => {
  const routes = { ...ROUTES, './pages/home.js': '/text', 'src/pages/home.js': '/' };
  expect(await listed({ routes })).toEqual(FILES);
});

test('an array gives each of its patterns the files', async () => {
  const routes = { './pages/home.js': ['/', '/start', false] };
  expect(await listed({ routes })).toEqual({
    '/': ['/home.js'],
    '/start': ['/home.js'],
    '*': FILES['*'],
  });
});

test.each([false, null, undefined, '', 0])('%p leaves an import out', async (value) => {
  const routes = { './pages/home.js': '/', './pages/about.js': value };
  expect(await listed({ routes })).toEqual({ '/': ['/home.js'], '*': FILES['*'] });
});

test('imports with one pattern are merged, in the order of the source', async () => {
  const routes = { './pages/home.js': '/both', './pages/users.js': '/both' };
  expect((await listed({ routes }))['/both']).toEqual(['/users.js', '/home.js']);
});

test("an import mapped to '*' is listed there, and in no route", async () => {
  const routes = { './pages/home.js': ['*', '/'] };
  expect(await listed({ routes })).toEqual({ '/': [], '*': [...FILES['*'], '/home.js'] });
});

test('a page that is part of the entry keeps its pattern, with no files', async () => {
  const files = {
    'src/main.js': entry({ '/': named('home') }, './pages/home.js'),
    'src/pages/home.js': library('home'),
  };
  expect(await listed({ routes: { './pages/home.js': '/' } }, { files })).toEqual({
    '/': [],
    '*': ['/main.js'],
  });
});

describe('layouts', () => {
  const inFolder = (name) => `import(/* webpackChunkName: "${name}" */ './shop/${name}.js')`;
  const files = {
    'src/main.js': entry({
      '/1': named('outer'),
      '/2': named('inner'),
      '/3': named('home'),
      '/4': named('users'),
      '/5': inFolder('cart'),
    }),
    'src/pages/outer.js': page('outer'),
    'src/pages/inner.js': page('inner'),
    'src/shop/cart.js': page('cart'),
  };

  test('go to the routes at or under their prefix, outermost first', async () => {
    const routes = {
      './pages/inner.js': { layout: '/team/:name' },
      './pages/outer.js': { layout: '/team' },
      './pages/home.js': ['/team', '/teams'],
      './pages/users.js': '/team/:id/users',
    };
    expect(await listed({ routes }, { files })).toEqual({
      '/team': ['/outer.js', '/home.js'],
      '/teams': ['/home.js'],
      '/team/:id/users': ['/outer.js', '/inner.js', '/users.js'],
      '*': ['/main.js'],
    });
  });

  test('can be a page too', async () => {
    const routes = { './pages/outer.js': [{ layout: '/a' }, '/a'], './pages/home.js': '/a/b' };
    expect(await listed({ routes }, { files })).toMatchObject({
      '/a': ['/outer.js'],
      '/a/b': ['/outer.js', '/home.js'],
    });
  });

  test('with a folder, go only to the pages in it', async () => {
    const routes = {
      './pages/outer.js': { layout: '/', folder: 'src/shop' },
      './pages/home.js': '/',
      './shop/cart.js': '/cart',
    };
    expect(await listed({ routes }, { files })).toMatchObject({
      '/': ['/home.js'],
      '/cart': ['/outer.js', '/cart.js'],
    });
  });
});

test('a way through a layout wins over a shorter one through another page', async () => {
  const sibling = (name) => `import(/* webpackChunkName: "${name}" */ './${name}.js')`;
  const files = {
    'src/main.js': entry({ '/1': named('home'), '/2': named('outer') }),
    'src/pages/home.js': layout({ '/': sibling('users') }),
    'src/pages/outer.js': layout({ '/': sibling('inner') }),
    'src/pages/inner.js': layout({ '/': sibling('users') }),
  };
  const routes = { './pages/home.js': '/', './users.js': '/users' };
  expect((await listed({ routes }, { files }))['/users']).toEqual([
    '/outer.js',
    '/inner.js',
    '/users.js',
  ]);
});
