// The same builds with @vue/preload-webpack-plugin. It reads classes from the newest webpack.
const { entry, imagePage, layout, library, page } = require('../support/app');
const { APP, buildPages, named, TWO_PAGES, withoutHash } = require('./pages');

const OLDER = '@vue/preload-webpack-plugin';

/** Scripts and stylesheets only, in named, unnamed, nested and split-off chunks. */
const CODE = {
  'src/main.js': entry({ '/a': named('a'), '/b': './b.js' }, './main.css'),
  'src/a.js': layout({ '/a/c': named('c') }, './shared.js', './a.css'),
  'src/b.js': page('b', './shared.js'),
  'src/c.js': page('c'),
  'src/shared.js': library('shared'),
  'src/admin.js': entry({ '/': named('users') }),
  'src/users.js': page('users'),
  'src/main.css': 'body { margin: 0 }',
  'src/a.css': '.a { color: red }',
};

const both = (job) =>
  Promise.all([buildPages('webpack', job), buildPages('webpack', { ...job, plugin: OLDER })]);

/** Each plugin sorts by names whose hashes then change, so order is compared apart. */
const sorted = (hints) => hints.toSorted((a, b) => (a.href < b.href ? -1 : 1));

const TWO = { entries: TWO_PAGES.entries };
const ONE_PAGE_OF_TWO = { ...TWO, html: {} };

test.each([
  ['no options', {}],
  ['rel: prefetch', { preload: { rel: 'prefetch' } }],
  ['another rel', { preload: { rel: 'subresource' } }],
  ['as, a string', { preload: { as: 'script' } }],
  ['as: font', { preload: { as: 'font' } }],
  ['as, a function', { preload: { as: (href) => (href.startsWith('/a.') ? 'image' : 'script') } }],
  ['include: initial', { preload: { include: 'initial' } }],
  ['include: allChunks', { preload: { include: 'allChunks' } }],
  ['include: all', { preload: { include: 'all' } }],
  ['include: allAssets', { preload: { include: 'allAssets' } }],
  ['include: { chunks }', { preload: { include: { chunks: ['c', 'main'] } } }],
  [
    'include: { type, chunks }',
    { preload: { include: { type: 'allChunks', chunks: ['c', 'main'] } } },
  ],
  ['include: { entries }', { ...ONE_PAGE_OF_TWO, preload: { include: { entries: ['admin'] } } }],
  ['fileWhitelist', { preload: { fileWhitelist: [/\.css$/, /^c\./] } }],
  ['fileBlacklist', { preload: { fileBlacklist: [/\.css$/] } }],
  ['both lists', { preload: { fileWhitelist: [/\.js$/], fileBlacklist: [/^a\./] } }],
  ['source maps', { change: (config) => void (config.devtool = 'source-map') }],
  ['a public path', { output: { publicPath: '/static/' } }],
  ['an empty public path', { output: { publicPath: '' } }],
  ['the public path "auto"', { output: { publicPath: 'auto' } }],
  ['two pages', TWO],
  ['excludeChunks', { ...TWO, html: { excludeChunks: ['admin'] } }],
  ['excludeHtmlNames', { ...TWO, preload: { excludeHtmlNames: ['admin.html'] } }],
  ['includeHtmlNames', { ...TWO, preload: { includeHtmlNames: ['admin.html'] } }],
  [
    'the two instances of Vue CLI',
    {
      preload: [
        { rel: 'preload', include: 'initial', fileBlacklist: [/\.map$/, /hot-update\.js$/] },
        { rel: 'prefetch', include: 'asyncChunks' },
      ],
    },
  ],
])('the same hints with %s', async (_, job) => {
  const [ours, older] = await both({ files: CODE, ...job });
  const pages = Object.keys(older.output).filter((name) => name.endsWith('.html'));
  expect(pages.flatMap((name) => older.hints(name))).not.toEqual([]);
  for (const name of pages) expect(sorted(ours.hints(name))).toEqual(sorted(older.hints(name)));
});

test('the same order and place in the head', async () => {
  const [ours, older] = await both({ files: CODE, output: { filename: '[name].js' } });
  const urlsIn = ({ output }) => output['index.html'].match(/(src|href)="[^"]*"/g).map(withoutHash);
  expect(urlsIn(ours)).toEqual(urlsIn(older));
});

describe('differences', () => {
  const only = (ours, older, name) => ({
    ours: ours.lines(name).filter((line) => !older.lines(name).includes(line)),
    older: older.lines(name).filter((line) => !ours.lines(name).includes(line)),
  });

  test('an array of chunk names is obeyed', async () => {
    const [ours, older] = await both({ files: CODE, preload: { include: ['c'] } });
    expect(ours.lines()).toEqual(['preload /c.js script']);
    expect(older.lines()).toHaveLength(5);
  });

  test('fonts named in CSS are hinted, and images are not taken for scripts', async () => {
    const files = { ...APP, 'src/b.js': imagePage('url', "import url from './paper.svg';") };
    expect(only(...(await both({ files })))).toEqual({
      ours: ['preload /media/a.woff2 font', 'preload /media/paper.svg image'],
      older: ['preload /media/paper.svg script'],
    });
  });

  test('a chunk that two pages load lazily is hinted in both', async () => {
    const files = { ...CODE, 'src/admin.js': entry({ '/': named('c') }) };
    const [ours, older] = await both({ files, ...TWO });
    const pagesWith = (built) =>
      ['index.html', 'admin.html'].filter((n) => built.lines(n).includes('preload /c.js script'));
    expect(pagesWith(ours)).toHaveLength(2);
    expect(pagesWith(older)).toHaveLength(1);
  });

  test('a page in a folder gets paths from that folder', async () => {
    const job = { html: { filename: 'in/page.html' }, output: { publicPath: 'auto' } };
    const pair = await both({ files: CODE, preload: { fileWhitelist: [/^c\./] }, ...job });
    expect(only(...pair, 'in/page.html')).toEqual({
      ours: ['preload ../c.js script'],
      older: ['preload c.js script'],
    });
  });
});
