const { fromDirectory } = require('route-manifest-plugin/pages');
const { PLAIN } = require('../../support/app');
const { build } = require('../../support/build');

const NAMES = [
  ['index.js', '/'],
  ['about.tsx', '/about'],
  ['blog/index.vue', '/blog'],
  ['index/intro.mdx', '/index/intro'],
  ['blog/[slug].jsx', '/blog/:slug'],
  ['[user]/[id=integer]/index.svelte', '/:user/:id'],
  ['[[lang]]/help.js', '/:lang?/help'],
  ['docs/[...rest].js', '/docs/*'],
  ['docs/[[...rest]].js', '/docs/*?'],
  ['[...all].js', '/*'],
  ['feeds/[id].xml.js', '/feeds/:id.xml'],
  ['(shop)/cart.js', '/cart'],
  ['(shop)/index.js', '/'],
  ['v1.0.js', '/v1.0'],
  ['c++.js', '/c%2B%2B'],
  ['_layout.js', { layout: '/' }],
  ['users/[id]/layout.tsx', { layout: '/users/:id' }],
  ['layout/grid.js', '/layout/grid'],
  ['_app.js', false],
  ['blog/_parts/chart.js', false],
  ['blog/theme.css', false],
  ['blog/posts.json', false],
];

test.each(NAMES)('%s is %j, as each bundler asks on each system', (name, expected) => {
  const routes = fromDirectory('src/pages');
  const files = [`/app/src/pages/${name}`, `C:\\app\\src\\pages\\${name.replaceAll('/', '\\')}`];
  for (const file of files) {
    expect(routes('@/page', { file, importer: '/app/src/main.js' })).toEqual(expected);
    expect(routes(file, { request: '@/page', importer: 'main.js', entry: false })).toEqual(
      expected,
    );
    expect(routes(file)).toEqual(expected);
  }
});

test.each([
  ['./src/pages/', '/app/src/pages/a.js', '/a'],
  ['src\\pages', 'C:/app/src/pages/a.js', '/a'],
  ['c:\\app\\pages', 'C:/app/pages/a.js', '/a'],
  ['/app/pages', '/app/pages/docs/pages/a.js', '/docs/pages/a'],
  ['/app/pages', '/other/app/pages/a.js', false],
  ['src/pages', '/app/src/pages-old/a.js', false],
  ['src/pages', '/app/node_modules/kit/src/pages/a.js', false],
])('in the folder %s, %s is %j', (directory, file, expected) => {
  expect(fromDirectory(directory)(file)).toBe(expected);
});

test("an entry outside the folder belongs to '*'", () => {
  const routes = fromDirectory('src/pages');
  expect(routes('/app/src/main.js', { entry: true })).toBe('*');
  expect(routes('/app/src/pages/a.js', { entry: true })).toBe('/a');
});

test('a folder that is not a path is refused', () => {
  expect(() => fromDirectory()).toThrow(/got undefined\. Give the path/);
});

test("the folder is taken from the project's root, and nowhere else", async () => {
  const { manifest } = await build('rollup', {
    files: {
      'src/main.js': "import('../pages/a.js'); import('./kit/pages/b.js');",
      'pages/a.js': PLAIN.files['src/shared.js'],
      'src/kit/pages/b.js': PLAIN.files['src/shared.js'],
    },
    options: {
      routes: (...args) => require('route-manifest-plugin/pages').fromDirectory('pages')(...args),
    },
  });
  expect(Object.keys(manifest)).toEqual(['/a', '*']);
});

test('a name that no pattern fits fails the build, which names the import', async () => {
  const { errors } = await build('rollup', {
    files: { 'src/main.js': "import('./post-[id].js');", 'src/post-[id].js': 'window.a = 1;' },
    options: {
      routes: (...args) => require('route-manifest-plugin/pages').fromDirectory('src')(...args),
    },
    mayFail: true,
  });
  expect(errors).toEqual([expect.stringMatching(/import\("\.\/post-\[id\]\.js"\).*whole segment/)]);
});
