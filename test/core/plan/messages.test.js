// Mistakes that show in a build, which go to the bundler's errors and warnings.
const { image } = require('../../support/app');
const { messagesOf, ROUTES, tryBuild } = require('../../support/memory-build');

const HOME = 'import("./pages/home.js") in src/main.js';

/** Expects a build's only message to be of `kind`, and to hold each of `parts`. */
async function expectOnly(kind, parts, options, job) {
  const messages = await messagesOf(options, job);
  expect(messages).toEqual({ errors: [], warnings: [], [kind]: [expect.any(String)] });
  for (const part of parts) expect(messages[kind][0]).toContain(part);
}
const expectError = (...args) => expectOnly('errors', ...args);
const expectWarning = (...args) => expectOnly('warnings', ...args);
const homeAs = (value) => ({ routes: { ...ROUTES, './pages/home.js': value } });

describe.each(['webpack', 'rspack'])('on %s', (bundler) => {
  test('a routes function that throws is reported with the import', () => {
    const routes = (request) => {
      if (request.includes('home')) throw new Error('no home');
    };
    return expectError(['"routes"', HOME, 'threw: no home'], { routes }, { bundler });
  });

  test('a key that matches no import gets the nearest one', () => {
    const routes = { ...ROUTES, './pages/Home': '/start', './gone.js': false };
    const parts = ['match no import()', '"./pages/Home": did you mean "./pages/home.js"?'];
    return expectWarning(parts, { routes }, { bundler });
  });

  test('no route at all lists the requests', () => {
    const requests = Object.keys(ROUTES).map((request) => `"${request}"`);
    return expectWarning(['No route is mapped', ...requests], { routes: () => {} }, { bundler });
  });
});

describe('a callback', () => {
  test.each([
    [true, 'true'],
    [404, '404'],
    [/^\/$/, '/^\\/$/'],
    [{ path: '/' }, "{ path: '/' }"],
    [{ layout: '/', path: '/' }, "{ layout: '/', path: '/' }"],
    [[['/']], "[ '/' ]"],
  ])('for routes that gives %p is told what to give', (value, shown) =>
    expectError([`gave ${shown} for ${HOME}`, 'Give a pattern such as'], homeAs(value)),
  );

  test.each([
    ['routes', (request) => request.includes('home') && Promise.reject(new Error('late')), HOME],
    ['assets', (url) => (url === '/home.js' ? Promise.reject(new Error('late')) : 'a'), 'home.js'],
    ['format', (_, pattern) => pattern === '/' && Promise.reject(new Error('late')), '"/"'],
    ['headers', (_, pattern) => pattern === '/' && Promise.reject(new Error('late')), '"/"'],
  ])('for %s that is async is an error, and does not end the process', (option, value, subject) =>
    expectError([`"${option}" gave a promise (it cannot be async)`, subject], { [option]: value }),
  );

  test.each([
    ['assets', (url) => (url === '/home.js' ? url.nothing() : 'a'), '"/home.js"'],
    ['format', (_, pattern) => pattern === '/about' && pattern.nothing(), '"/about"'],
    ['headers', (_, pattern) => pattern === '/about' && pattern.nothing(), '"/about"'],
  ])('for %s that throws is reported with its question', (option, value, subject) =>
    expectError([`"${option}", asked about ${subject}`, 'not a function'], { [option]: value }),
  );

  test.each([
    ['assets', (url) => url === '/home.js' || 'a', 'gave true for "/home.js". Give a type'],
    ['format', (_, pattern) => pattern === '/' && 'a', 'gave "a" for "/". Return an array'],
    ['headers', (_, pattern) => pattern === '/' && { a: 1 }, 'gave { a: 1 } for "/". Return an'],
  ])('for %s that gives nonsense is told what to give', (option, value, text) =>
    expectError([`"${option}" ${text}`], { [option]: value }),
  );

  test('may throw something that is not an error', () => {
    const routes = (request) => {
      if (request.includes('home')) throw Object.assign(Object.create(null), { code: 7 });
    };
    return expectError([HOME, 'code: 7'], { routes });
  });

  test('that gives what JSON cannot hold is an error', () =>
    expectError(['cannot be written as JSON', 'plain data'], { format: () => [1n] }));

  test('for assets that keeps no file gets a warning', () =>
    expectWarning(['No file is listed', '"assets"'], { assets: { 'mian.js': 'script' } }));
});

test('a build without import() gets the likely cause', () =>
  expectWarning(
    ['has no import()', 'require()'],
    { routes: {} },
    { entries: { main: './src/other.js' } },
  ));

test('an unknown name in entries gets the nearest one', () =>
  expectWarning(['"mian"', 'Did you mean "main"?'], { entries: { mian: '/' } }));

test("an entry's invalid pattern names the entry", () =>
  expectError(['the entry "main"', 'Write ":id"'], { entries: { main: '/[id]' } }));

test('a layout that no route is under gets a warning', () =>
  expectWarning(['No route is at or under "/amdin"', HOME], homeAs({ layout: '/amdin' })));

test('a publicPath without its last slash gets a warning', () =>
  expectWarning(['"/staticabout.css"', 'Write "/static/"'], { publicPath: '/static' }));

describe('a filename that is taken', () => {
  const WEB_APP = '{"name":"My app"}';
  const files = { 'public/manifest.json': WEB_APP, 'public/Manifest.JSON': WEB_APP };
  const FIX = /named "manifest.json"\. Set the "filename" option/;

  const copy = (config, { name, bundler, data }) => {
    const Copy = name === 'rspack' ? bundler.CopyRspackPlugin : require('copy-webpack-plugin');
    config.plugins.push(new Copy({ patterns: [`public/${data}`] }));
  };
  const emitAt = (config, { bundler, data: [stage, text] }) =>
    config.plugins.push(({ hooks }) => {
      const source = new bundler.sources.RawSource(text);
      if (stage === 'emit') {
        // Older plugins do this, which webpack complains of.
        process.noDeprecation = true;
        hooks.emit.tap('app', ({ assets }) => void (assets['manifest.json'] = source));
        return;
      }
      hooks.thisCompilation.tap('app', (compilation) => {
        const options = {
          name: 'app',
          stage: bundler.Compilation[`PROCESS_ASSETS_STAGE_${stage}`],
        };
        compilation.hooks.processAssets.tap(options, () => {
          compilation.emitAsset('manifest.json', source);
        });
      });
    });

  test.each([
    ['a copied file', 'webpack', copy, 'manifest.json'],
    ['a copied file', 'rspack', copy, 'manifest.json'],
    [
      'a file added between the provisional and the final names',
      'webpack',
      emitAt,
      ['OPTIMIZE_INLINE'],
    ],
    ['a file added at the last stage', 'webpack', emitAt, ['REPORT']],
    ['a file added in the emit hook', 'webpack', emitAt, ['emit']],
  ])('by %s is an error on %s, and that file stays', async (_, bundler, configure, given) => {
    const data = Array.isArray(given) ? [...given, WEB_APP] : given;
    const { errors, output } = await tryBuild({}, { bundler, files, configure, data });
    expect(errors).toContainEqual(expect.stringMatching(FIX));
    expect(output['manifest.json']).toBe(WEB_APP);
    expect(Object.keys(output).filter((name) => /json/.test(name))).toEqual(['manifest.json']);
  });

  test('in another letter case is an error, since some file systems ignore case', async () => {
    const job = { files, configure: copy, data: 'Manifest.JSON' };
    const { errors, output } = await tryBuild({}, job);
    expect(errors).toEqual([expect.stringMatching(FIX)]);
    expect(output['manifest.json']).toBeUndefined();
  });

  test('is no problem once the option names another', async () => {
    const job = { files, configure: copy, data: 'manifest.json' };
    const { errors, output } = await tryBuild({ filename: 'routes.json' }, job);
    expect(errors).toEqual([]);
    expect(output['manifest.json']).toBe(WEB_APP);
    expect(JSON.parse(output['routes.json'])).toHaveProperty(['/about']);
  });
});

describe('Link values', () => {
  test('that would break a stock nginx get a warning with the route and its size', async () => {
    const names = Array.from({ length: 40 }, (_, index) => `${'photo-'.repeat(12)}${index}.svg`);
    const files = {
      ...Object.fromEntries(names.map((name) => [`src/pages/${name}`, image(name)])),
      'src/pages/about.css': names.map((name) => `a { background: url(./${name}) }`).join('\n'),
    };
    const { manifest, warnings } = await tryBuild({ headers: true, preload: true }, { files });
    const bytes = (pattern) => manifest[pattern].headers[0].value.length;
    expect(bytes('/about')).toBeGreaterThan(4096);
    expect(warnings).toEqual([expect.stringMatching(/nginx.*502.*proxy_buffer_size/)]);
    expect(warnings[0].split('\n').slice(1)).toEqual([
      `  /about: ${bytes('*') + bytes('/about')} bytes`,
    ]);
  });

  test("count together with those of '*', also from a function", () => {
    const headers = (_, pattern) =>
      ['*', '/'].includes(pattern) && [{ key: 'link', value: 'x'.repeat(2100) }];
    return expectWarning(['/: 4200 bytes'], { headers });
  });
});
