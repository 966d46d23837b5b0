const LinkHeader = require('http-link-header');
const {
  cellsOf,
  FILES,
  json,
  kB,
  manifestOf,
  output,
  reason,
  ROUTES,
  site,
  totalOf,
} = require('./cli');

const hrefsOf = ({ files }) => files.map(({ href }) => href);

let dir;
beforeAll(() => (dir = site()));

test('it shows the pattern, its parameters, the other matches, the files and the Link header', () => {
  const text = output(dir, 'explain', 'https://example.com/users/Zo%C3%AB/?tab=1#top');
  const chart = totalOf([FILES['lib/chart.js']]);
  const names = [...ROUTES['*'], ...ROUTES['/users/:id']];
  const cold = totalOf(names.map((name) => FILES[name]));
  expect(cellsOf(text)).toEqual(
    expect.arrayContaining([
      ['Pattern', '/users/:id'],
      ['Parameters', 'id = Zoë'],
      ['Also matched', '/users/*'],
      ['/lib/chart.js', 'script', 'shared', kB(chart.raw), kB(chart.gzip)],
      ['Cold load', '5 files', kB(cold.raw), kB(cold.gzip)],
    ]),
  );
  const { refs } = LinkHeader.parse(text.split(/^Link header.*$/m)[1].trim());
  expect(refs.map(({ uri }) => uri)).toEqual(names.map((name) => `/${name}`));
  expect(refs[0]).toMatchObject({ rel: 'preload', as: 'style' });
});

test('the other matches are in the order in which they would win', () => {
  expect(json(dir, 'explain', '/users/new')).toMatchObject({
    pattern: '/users/new',
    params: {},
    alsoMatched: ['/users/:id', '/users/*'],
  });
});

test('a URL that matches nothing gets the common files', () => {
  expect(output(dir, 'explain', '/nowhere/%')).toContain('none matches');
  expect(hrefsOf(json(dir, 'explain', '/nowhere'))).toEqual(['/main.css', '/main.js']);
});

test('in a merged manifest, it gets no files', () => {
  const merged = site({ manifest: manifestOf({ '/a': ['main.js'], '/b': ['main.js'] }) });
  expect(json(merged, 'explain', '/c')).toMatchObject({ pattern: null, files: [], link: '' });
});

test('--base is taken off the URL', () => {
  expect(json(dir, 'explain', '/shop/users/7', '--base', '/shop')).toMatchObject({
    params: { id: '7' },
    alsoMatched: ['/users/*'],
  });
  expect(json(dir, 'explain', '/users/7', '--base', '/shop').pattern).toBeNull();
});

test("the manifest's own Link headers are shown in place of ours", () => {
  const entry = (value) => ({
    files: manifestOf()['/'],
    headers: [{ key: 'X-Other', value: 'no' }, 'odd', { key: 'link', value }],
  });
  const manifest = { '/': entry('</b>; rel=prefetch'), '*': entry('</a>; rel=preconnect') };
  expect(json(site({ manifest }), 'explain', '/', 'dist/manifest.json')).toMatchObject({
    link: '</a>; rel=preconnect, </b>; rel=prefetch',
    linkInManifest: true,
  });
});

test('it follows the marks that say which files get a hint', () => {
  const marks = {
    'latin.woff2': { type: 'font' },
    'greek.woff2': { type: 'font', preload: false },
    '1a2b3c4d.woff2': { type: 'font' },
    '5e6f7a8b.woff': { type: 'font', preload: true },
    'photo.png': { type: 'image', preload: false },
    'dark.css': { type: 'file', preload: false },
  };
  const names = Object.keys(marks);
  const manifest = { '/': names.map((name) => ({ href: `/${name}`, ...marks[name] })) };
  const marked = site({ manifest, files: Object.fromEntries(names.map((name) => [name, name])) });
  const { link, cold, code } = json(marked, 'explain', '/');
  const fonts = ['latin.woff2', '1a2b3c4d.woff2', '5e6f7a8b.woff'];
  expect(LinkHeader.parse(link).refs.map(({ uri }) => uri.slice(1))).toEqual(fonts);
  expect(cold).toEqual(totalOf([...fonts, 'photo.png', 'dark.css']));
  expect(code.files).toBe(0);
  expect(output(marked, 'explain', '/')).toMatch(/^\/photo.png +image, no hint /m);
});

test('a pattern that cannot be matched is named, and its size can still be reported', () => {
  const broken = site({ manifest: manifestOf({ '/:f.(mp4|mov': ['home.js'] }) });
  for (const args of [['explain', '/'], ['verify'], ['report', '--html', 'a.html']]) {
    expect(reason(broken, args)).toMatch(/manifest\.json.*do not pair up/);
  }
  expect(json(broken, 'report').routes).toHaveLength(1);
});
