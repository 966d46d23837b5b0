const fs = require('node:fs');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { checkBudgets } = require('../../../dist/core/budgets/check');
const { json, kB, noise, routeOf } = require('../../cli/cli');
const { entry, library, page, STYLED } = require('../../support/app');
const { build } = require('../../support/build');

describe.each(['webpack', 'rspack', 'rollup', 'vite'])('%s', (bundler) => {
  // Rollup alone reads no CSS.
  const base =
    bundler === 'rollup'
      ? {
          'src/main.js': entry({ '/a': './a.js', '/b': './b.js' }),
          'src/a.js': page('a', './shared.js'),
        }
      : STYLED.files;
  const files = {
    ...base,
    'src/b.js': page('b'),
    'src/shared.js': library(noise('shared', 20000)),
  };
  const routes = { ...STYLED.routes, ...(bundler === 'rollup' && { 'src/main.js': '*' }) };
  // Minimizers and the comment that names a source map change a file late in the build.
  const configure = (config, { name }) => {
    if (name === 'rollup') config.output.sourcemap = true;
    else if (name === 'vite') Object.assign(config.build, { sourcemap: true, minify: true });
    else Object.assign(config, { devtool: 'source-map' }).optimization.minimize = true;
  };
  const job = { files, configure, mayFail: true };
  const run = (budgets) =>
    build(bundler, { ...job, dir: built?.dir, options: { routes, budgets } });

  let built;
  /** The scripts and styles of a cold load of /a as they are on disk, largest first. */
  let onDisk;
  let bytes;
  beforeAll(async () => {
    built = await run(undefined);
    expect(Object.keys(built.output)).toContainEqual(expect.stringMatching(/\.js\.map$/));
    onDisk = [...built.manifest['*'], ...built.manifest['/a']]
      .map(({ href }) => href.slice(1))
      .filter((name) => /\.(js|css)$/.test(name))
      .map((name) => ({ name, size: gzipSync(fs.readFileSync(path.join(built.out, name))).length }))
      .sort((a, b) => b.size - a.size);
    bytes = onDisk.reduce((sum, { size }) => sum + size, 0);
  });

  test('a route of exactly its budget passes, and the report shows the same size', async () => {
    expect(await run({ '*': bytes })).toMatchObject({ errors: [], warnings: [] });
    expect(routeOf(json(built.dir, 'report'), '/a').code.gzip).toBe(bytes);
  });

  test('one byte more fails, naming the route, its size, the limit and its largest files', async () => {
    const { errors } = await run({ '*': bytes - 1 });
    expect(errors).toEqual([expect.stringContaining(`/a is ${kB(bytes)}, 1 B over`)]);
    expect(errors[0]).toContain(`1 route is over the budget of ${kB(bytes - 1)} for "*"`);
    const largest = onDisk.slice(0, 3).map(({ name, size }) => `${name} (${kB(size)})`);
    expect(errors[0]).toContain(largest.join(', '));
  });

  test('a warning limit and a key that covers nothing warn, and the build goes on', async () => {
    const { errors, warnings, manifest } = await run({ '/a': { warn: '5 kB' }, '/c/*': '1 MB' });
    expect(errors).toEqual([]);
    expect(warnings.toSorted()).toEqual([
      expect.stringContaining(`/a is ${kB(bytes)}`),
      expect.stringContaining('"/c/*" covers no route'),
    ]);
    expect(manifest).toEqual(built.manifest);
  });
});

/** Checks routes that have one script each, and gives the messages and the files that were read. */
function check(patterns, budgets, { content = () => 'x', type = 'script' } = {}) {
  const listed = (name) => [{ name, asset: { type, href: `/${name}` } }];
  const routes = new Map(patterns.map((pattern, index) => [pattern, listed(`${index}.js`)]));
  routes.set('*', []);
  const result = { errors: [], warnings: [], read: [] };
  const contentOf = (name) => {
    result.read.push(name);
    return content(name);
  };
  checkBudgets(routes, budgets, contentOf, {
    error: (message) => result.errors.push(message),
    warn: (message) => result.warnings.push(message),
  });
  return result;
}

describe('keys', () => {
  const PATTERNS = [
    '/',
    '/admin',
    '/admin/users/new',
    '/admin/users/:id',
    '/admin/logs',
    '/shop/logs',
  ];
  const [TIGHT, LOOSE] = [1, '1 MB'];

  test.each([
    ['"*" is every route', { '*': TIGHT }, PATTERNS],
    ['a wildcard needs a segment', { '/admin/*': TIGHT }, PATTERNS.slice(2, 5)],
    ['an optional wildcard does not', { '/admin/*?': TIGHT }, PATTERNS.slice(1, 5)],
    ['a narrower key loosens', { '/admin/*?': LOOSE, '*': TIGHT }, ['/', '/shop/logs']],
    [
      'a narrower key tightens',
      { '/admin/*': LOOSE, '/admin/users/*': TIGHT },
      PATTERNS.slice(2, 4),
    ],
    [
      "a route's own key wins",
      { '/admin/users/new': LOOSE, '/admin/users/*': TIGHT },
      ['/admin/users/:id'],
    ],
    ['"/*" is narrower than "*"', { '/*': LOOSE, '*': TIGHT }, []],
    [
      'a parameter names one route, by any name',
      { '/admin/users/:key': TIGHT },
      ['/admin/users/:id'],
    ],
    ['an empty budget exempts', { '*': TIGHT, '/admin/*?': {} }, ['/', '/shop/logs']],
  ])('%s', (_, budgets, over) => {
    for (const entries of [Object.entries(budgets), Object.entries(budgets).reverse()]) {
      const { errors, warnings } = check(PATTERNS, Object.fromEntries(entries));
      expect(errors.join('\n').match(/(?<=^ {2})\S+/gm) ?? []).toEqual(over);
      expect(warnings).toEqual([]);
    }
  });

  test('of two keys that merely overlap, both apply', () => {
    const { errors } = check(['/admin/users/new'], { '/admin/*': 1, '/:section/users/*': 2 });
    expect(errors).toEqual([expect.stringContaining('of 1 B'), expect.stringContaining('of 2 B')]);
  });

  test.each([
    ['/admn', 'Did you mean "/admin"?'],
    ['/admin/users/12345', 'Did you mean "/admin/users/:id"?'],
    ['/blog/posts/*', "Write one of the manifest's patterns"],
  ])('%s covers no route', (key, advice) => {
    const { warnings } = check(PATTERNS, { [key]: LOOSE });
    expect(warnings).toEqual([expect.stringContaining(`"${key}" covers no route. ${advice}`)]);
  });

  test("a key in another router's syntax is an error", () => {
    expect(check(PATTERNS, { '/users/[id]': 1 }).errors).toEqual([expect.stringContaining(':id')]);
  });
});

describe('sizes', () => {
  const content = noise('large', 4000);
  const bytes = gzipSync(content).length;

  test.each([
    ['1.5 kB', 1500],
    [' 2KB ', 2000],
    ['1.5 KiB', 1536],
    ['0.002 MB', 2000],
    ['0.0015 MiB', 1573],
    ['1900 B', 1900],
    ['1900', 1900],
  ])('%j is %d bytes', (size, limit) => {
    const { errors } = check(['/'], { '/': size }, { content: () => content });
    expect(errors).toEqual([expect.stringContaining(`, ${bytes - limit} B over`)]);
  });

  test.each(['big', '', '1,5 kB', '170 kbit', '-1 kB', -1, NaN])('%p is not a size', (size) => {
    expect(check(['/'], { '/': { warn: size } }).errors).toEqual([
      expect.stringMatching(/"\/" is .*, which is not a size\. Write/),
    ]);
  });

  test('a route over both limits gets only the error', () => {
    const budgets = { '*': { warn: 10, error: 1000 } };
    const result = check(['/a', '/b'], budgets, { content: (n) => (n === '0.js' ? content : 'x') });
    expect(result.errors).toEqual([expect.stringMatching(/^1 route .*\n {2}\/a is/)]);
    expect(result.warnings).toEqual([expect.stringMatching(/^1 route .*\n {2}\/b is/)]);
  });

  test('a script counts under any type but "worker"', () => {
    expect(check(['/'], { '/': 1 }, { type: 'js' }).errors).toHaveLength(1);
    expect(check(['/'], { '/': 1 }, { type: 'worker' }).errors).toEqual([]);
  });

  test('a file that is not in the output is named', () => {
    const { warnings } = check(['/'], { '/': 1 }, { content: () => undefined });
    expect(warnings).toEqual([expect.stringMatching(/do not count.*\n {2}0\.js/)]);
  });

  test('only the files of routes with a limit are compressed', () => {
    expect(check(['/a', '/b'], {}).read).toEqual([]);
    expect(check(['/a', '/b'], { '/b': { warn: 1, error: 1000 } }).read).toEqual(['1.js']);
  });
});

test('1,000 routes over one budget make one short message', () => {
  const patterns = Array.from({ length: 1000 }, (_, index) => `/page-${index}`);
  expect(check(patterns, { '*': 1 }).errors).toEqual([
    expect.stringMatching(/^1000 routes are over(.*\n){21} {2}and 980 more$/),
  ]);
});
