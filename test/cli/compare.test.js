const { writeFiles } = require('../support/project');
const {
  cellsOf,
  FILES,
  json,
  kB,
  manifestOf,
  noise,
  output,
  reason,
  ROUTES,
  site,
  totalOf,
} = require('./cli');

const sizeOf = (...contents) => {
  const { raw, gzip } = totalOf(contents);
  return { raw, gzip };
};

/** A report as the first release saves it. Users keep such files, so this must always be read. */
const VERSION_1 = {
  format: 'route-manifest-report',
  version: 1,
  common: { files: 1, raw: 3000, gzip: 1000 },
  routes: [
    {
      pattern: '/',
      cold: { files: 2, raw: 3500, gzip: 1200 },
      code: { files: 2, raw: 3500, gzip: 1200 },
      navigation: { files: 1, raw: 500, gzip: 200 },
      hrefs: ['/home.js'],
    },
  ],
  files: [
    { href: '/main.js', type: 'script', scope: 'common', raw: 3000, gzip: 1000 },
    { href: '/home.js', type: 'script', scope: 'own', raw: 500, gzip: 200 },
  ],
};

const withSaved = (content) => site({ others: { 'old.json': content } });
const COMPARE = ['report', '--compare', 'old.json'];

describe('after a change', () => {
  const files = { ...FILES, 'user.2.js': noise('more', 8000), 'new.2.js': 'x' };
  const grown = sizeOf(files['user.2.js']).gzip - sizeOf(FILES['user.js']).gzip;
  let dir;
  beforeAll(() => {
    const manifest = manifestOf({
      '/': ['home.js'],
      '/about': [],
      '/users/new': ['lib/chart.js', 'new.2.js'],
      '/users/:id': ['lib/chart.js', 'user.2.js', 'photo.png'],
      '*': ROUTES['*'],
    });
    dir = site({ manifest, files, others: { 'old.json': output(site(), 'report', '--json') } });
  });

  test('routes are compared by pattern, with growth first', () => {
    const { common, changes } = json(dir, ...COMPARE).comparison;
    expect(common).toEqual({ raw: 0, gzip: 0 });
    expect(changes).toMatchObject([
      { pattern: '/users/:id', status: 'grew', raw: 6000, gzip: grown },
      { pattern: '/about', status: 'added', before: null },
      { pattern: '/users/new', status: 'shrank', raw: -199 },
      { pattern: '/users/*', status: 'removed', after: null },
    ]);
  });

  test('the table and the Markdown show only what changed', () => {
    const before = sizeOf(...[...ROUTES['*'], ...ROUTES['/users/:id']].map((n) => FILES[n])).gzip;
    const percent = `+${((100 * grown) / before).toFixed(1)}%`;
    const cells = [kB(before), kB(before + grown), `+${kB(grown)}`, percent];
    const [table, markdown] = [output(dir, ...COMPARE), output(dir, ...COMPARE, '--markdown')];
    expect(cellsOf(table)).toContainEqual(['/users/:id', ...cells]);
    expect(markdown).toContain(`| \`/users/:id\` | ${cells.join(' | ')} |`);
    for (const text of [table, markdown]) {
      expect(text).toContain('1 route grew, 1 shrank, 1 added, 1 removed, 1 unchanged.');
      expect(text).not.toMatch(/^\/ |`\/`/m);
    }
  });
});

test('an unchanged build says so, also against a report that holds a comparison', () => {
  const dir = withSaved(JSON.stringify(VERSION_1));
  writeFiles(dir, { 'old.json': output(dir, ...COMPARE, '--json') });
  expect(output(dir, ...COMPARE)).toContain('No route changed in size.');
});

test.each([
  ['as it was saved', (text) => text],
  ["from PowerShell's >", (text) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le')],
])('a report of version 1 is read %s', (_, encode) => {
  const { comparison } = json(withSaved(encode(JSON.stringify(VERSION_1))), ...COMPARE);
  const common = ROUTES['*'].map((name) => FILES[name]);
  expect(comparison.common.gzip).toBe(sizeOf(...common).gzip - 1000);
  expect(comparison.changes[0]).toMatchObject({
    pattern: '/',
    before: { raw: 3500, gzip: 1200 },
    after: sizeOf(...common, FILES['home.js']),
  });
});

test('what is saved today still has every field of version 1', () => {
  const fieldsOf = (value) =>
    Array.isArray(value)
      ? [fieldsOf(value[0])]
      : typeof value === 'object'
        ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, fieldsOf(item)]))
        : typeof value;
  expect(fieldsOf(json(site(), 'report'))).toMatchObject(fieldsOf(VERSION_1));
});

test.each([
  ['a manifest', JSON.stringify(manifestOf()), /is not a saved report.*--json/],
  ['a later version', JSON.stringify({ ...VERSION_1, version: 2 }), /version 2.*Update/],
  ['a damaged report', JSON.stringify(VERSION_1).replace('1200', '"1 kB"'), /routes\[0\]\.cold/],
  ['the output of npm run', '\n> shop@1.0.0 sizes\n> route-manifest report\n\n{}', /--silent/],
  ['a file that a redirection emptied', '', /is empty/],
])('--compare refuses %s', (_, text, message) => {
  expect(reason(withSaved(text), COMPARE)).toMatch(message);
});
