// Large files, each read by a process with a small heap, which must live to tell the result.
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { createAssets } = require('route-manifest-plugin/server');
const { createProject } = require('../support/project');
const { listed, MANIFEST } = require('./samples');

const PROGRAM = `
  const [server, option, file, routes] = process.argv.slice(1);
  try {
    const assets = require(server).createAssets({ [option]: file });
    let page;
    for (let index = 0; index <= routes; index++) (page = assets.for('/' + index)).links;
    console.log(page.files.length, 'files,', Object.keys(page.get()).length, 'keys');
  } catch ({ message }) {
    console.log(message);
  }`;

function open(name, text, { megabytes = 64, routes = 0 } = {}) {
  const file = path.join(createProject({ [name]: text }, { bare: true }), name);
  const option = name.startsWith('manifest') ? 'manifest' : 'declare';
  const args = [require.resolve('route-manifest-plugin/server'), option, file, routes];
  const flags = [`--max-old-space-size=${megabytes}`, '-e', PROGRAM];
  return String(execFileSync(process.execPath, [...flags, ...args]));
}

const list = (count, item) => Array.from({ length: count }, (_, index) => item(index));
const table = (count, value, prefix = '') =>
  Object.fromEntries(list(count, (index) => [prefix + index, value]));
const RECORD = '{"type":"script","href":"/assets/chunk.0123abcd.js"},';
const TOO_LARGE = /too large to read within this process's memory limit of \d+ MB.*--max-old/;

test('a manifest of 100 MB that is cut off gives its position', () => {
  const text = `{"*":[\n${RECORD.repeat(1.9e6)}`;
  expect(open('manifest.json', text, { megabytes: 512 })).toMatch(
    `manifest.json:2:${text.length - 6}: Invalid JSON: expected a value, but the file ends`,
  );
});

test('routes do not copy the data that they share', () => {
  const routes = { '*': { data: table(3000, 1) }, ...table(5000, {}, '/') };
  expect(open('a.json', JSON.stringify({ routes }), { routes: 4999 })).toBe('0 files, 3000 keys\n');
});

test('nor does a visit to every route keep a copy of the assets that they share', () => {
  const routes = { '*': { assets: list(500, (index) => `/${index}.js`) }, ...table(800, {}, '/') };
  expect(open('a.json', JSON.stringify({ routes }), { routes: 799 })).toBe('500 files, 0 keys\n');
});

test.each(
  Object.entries({
    'two million numbers': ['a.yaml', () => `vars: [${'1,'.repeat(2e6)}1]`, TOO_LARGE],
    'a block of empty lines': ['a.yaml', () => `root: |${'\n'.repeat(1e6)} a`, TOO_LARGE],
    'a million faults': ['a.yaml', () => `root: "${'\\q'.repeat(5e5)}"`, /1:8: Invalid YAML/],
    'empty objects': ['manifest.json', () => `[${'{},'.repeat(2e6)}{}]`, TOO_LARGE],
    comments: ['manifest.json', () => `${'/**/'.repeat(2e6)}{}`, TOO_LARGE],
    'line breaks': ['manifest.json', () => `${'\r'.repeat(5e6)}{`, /:5000001:2: Invalid JSON/],
    'long patterns': [
      'manifest.json',
      () => JSON.stringify(Object.fromEntries(list(4000, (n) => [`/${n}${'/:a'.repeat(90)}`, []]))),
      TOO_LARGE,
    ],
  }),
)('a file of %s is refused', (_, [name, text, message]) => {
  expect(open(name, text())).toMatch(message);
});

test.each(
  Object.entries({
    'the names of variables': [{ vars: { ['a'.repeat(1e6)]: table(20, 1) } }, /limit of 16 MB/],
    'a version in a name': [
      { version: '1'.repeat(256), bust: 'version', routes: { '/': { assets: ['/a.js'] } } },
      /too long for the name/,
    ],
    'filtered inheritance': [
      {
        routes: {
          '/a': { assets: list(3000, (index) => `/${index}.js`) },
          '/b': { inherit: list(3000, () => ({ from: '/a', types: 'script' })) },
        },
      },
      /routes\["\/b"\]: .*limit of 10 million/,
    ],
    'overlapping patterns': [
      { cascade: true, routes: table(3200, {}, '/:a.') },
      /10 million comparisons/,
    ],
    'a pattern': [{ routes: { ['/a'.repeat(101)]: {} } }, /more than 100 segments/],
  }),
)('there is a limit to %s', (_, [declare, message]) => {
  expect(() => createAssets({ declare })).toThrow(message);
});

test("a manifest's pattern that cannot be matched is named with its line", () => {
  expect(open('manifest.json', '{\n"/:f.(mp4|mov": []}')).toMatch(/json:2:1, .*do not pair up/);
});

// Each of these would take minutes in a step whose time grows faster than its input.
describe('long runs of one character', () => {
  const marks = '\u0301'.repeat(170000) + '\u0316'.repeat(170000);

  test('in a URL', () => {
    const declare = { templates: { a: '^/a' }, routes: { '/:name': { assets: ['/a.js'] } } };
    expect(listed(createAssets({ declare }).for(encodeURI(`/a${marks}`)))).toEqual(['/a.js']);
  });

  test('in the name of a font', () => {
    const manifest = { '*': [{ type: 'font', href: `/${'a!'.repeat(2e5)}.woff2` }] };
    expect(createAssets({ manifest }).for('/').links).toHaveLength(1);
  });

  test.each([
    ['a pattern of accents', { [`/a${marks}`]: {} }, /longer than 8192/],
    ['a pattern of choices', { [`/${'('.repeat(4000)}${'|'.repeat(4000)}`]: {} }, /static text/],
  ])('in %s', (_, routes, message) => {
    expect(() => createAssets({ declare: { routes } })).toThrow(message);
  });

  test('in the name of a variable', () => {
    const routes = { '/': { assets: [`/{{${'a'.repeat(1e6)}}}.js`] } };
    const declare = { vars: { ['b'.repeat(1e6)]: 1 }, routes };
    expect(() => createAssets({ declare })).toThrow(/Unknown variable/);
  });
});

test.each([
  ['/wiki/Help:Contents', '/wiki/Help:Contents'],
  ['/c++/v1.0', '/c++/v1.0'],
  ['/:file.(mp4|mov).(gz|br)', '/a.mov.br'],
  ['/:name?.json', '/a.json'],
  ['/files/**', '/files/a/b'],
])('the declared pattern %s, which version 0.1 took, still matches', (pattern, url) => {
  expect(createAssets({ declare: { routes: { [pattern]: {} } } }).for(url).pattern).toBe(pattern);
});

test('a URL past the limit matches no pattern', () => {
  const assets = createAssets({ manifest: MANIFEST });
  const urlOf = (length) => '/users/'.padEnd(length, 'a');
  expect(assets.for(urlOf(2 ** 21)).pattern).toBe('/users/:id');
  expect(listed(assets.for(urlOf(2 ** 21 + 1)))).toEqual(['/main.js']);
});

test.each([
  ['//blog/hi', undefined, {}],
  ['/view/https://example.com/a', '/view/*', { '*': 'https://example.com/a' }],
  ['chrome-extension://abc/blog', '/:slug', { slug: 'blog' }],
  ['http://a.test/x/../blog?q', '/:slug', { slug: 'blog' }],
])('the request target %s', (target, pattern, params) => {
  const page = createAssets({ manifest: { '/view/*': [], '/:slug': [] } }).for(target);
  expect([page.pattern, page.params]).toEqual([pattern, params]);
});
