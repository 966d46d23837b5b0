const fc = require('fast-check');
const { parse } = require('regexparam');
const routeManifest = require('route-manifest');
const { match } = require('route-manifest-plugin/client');

const file = (name) => ({ type: 'script', href: `/${name}.js` });

/** The parameters if `pattern` matches `url`, or else null. */
function paramsOf(pattern, url, options) {
  const found = match({ [pattern]: [] }, url, options);
  return found.pattern === undefined ? null : found.params;
}

describe('a pattern', () => {
  test.each([
    ['/', '/', {}],
    ['/', '/a', null],
    ['/users', '/USERS', {}],
    ['/users', '/users/1', null],
    ['/users/:id', '/users/Ann', { id: 'Ann' }],
    ['/users/:id', '/users', null],
    ['/users/:id?', '/users', {}],
    ['/:lang?/docs/:page?', '/docs/docs', { lang: 'docs' }],
    ['/:title.mp4', '/a.b.mp4', { title: 'a.b' }],
    ['/:title.mp4', '/.mp4', null],
    ['/:title.(mp4|mov)/:part', '/a.mov/2', { title: 'a', part: '2' }],
    ['/:title.(mp4|mov)', '/a.avi', null],
    ['/files/*', '/files/a/b', { '*': 'a/b' }],
    ['/files/*', '/files', null],
    ['/files/*?', '/files', {}],
    ['/files/*/raw', '/files/a/b/raw', { '*': 'a/b' }],
    ['/*', '/', { '*': '' }],
    ['/@:user', '/@Ann', { user: 'Ann' }],
    ['/@:user', '/%40ann', { user: 'ann' }],
    ['/@:user', '/@', null],
    ['/@:user', '/ann', null],
    ['/page-:n?', '/page-', {}],
    ['/page-:n?', '/', null],
    ['/v{:version}', '/V2', { version: '2' }],
    ['/pre{:id}.json', '/pre7.json', { id: '7' }],
    ['/{:id}-edit', '/a-b-edit', { id: 'a-b' }],
  ])('%s reads %s as %j', (pattern, url, params) => {
    expect(paramsOf(pattern, url)).toEqual(params);
  });

  test.each([
    ['/v1.0', '/v1.0', {}],
    ['/v1.0', '/v1x0', null],
    ['/c++', '/c++', {}],
    ['/:name.tar.gz', '/a.tarxgz', null],
    ['/Help:Contents', '/help:contents', {}],
    ['/Help:Contents', '/Help:Editing', null],
    ['/std::vector', '/std::map', null],
    ['/@%3Auser', '/@:user', {}],
    ['/@%3Auser', '/@ann', null],
    ['/a%28b', '/a(b', {}],
    ['/constructor/:id', '/constructor/routes', { id: 'routes' }],
    ['/a', '/__proto__', null],
    ['/a/undefined', '/a', null],
  ])('%s has literal text, and reads %s as %j', (pattern, url, params) => {
    expect(paramsOf(pattern, url)).toEqual(params);
  });
});

describe('a URL', () => {
  test.each([
    ['/a/:id', '/a/1/?x=/2#/3', { id: '1' }],
    ['/a/:id', 'https://example.com:8080/a/1', { id: '1' }],
    ['/a/:id', '//example.com/a/1', { id: '1' }],
    ['/a/:id', new URL('https://example.com/a/1?x'), { id: '1' }],
    ['/', 'https://example.com?x=/a', {}],
    ['/files/*', '/files/', { '*': '' }],
    ['/files/*', '/files/a/', { '*': 'a' }],
    ['/view/*', '/view/https://example.com/a', { '*': 'https://example.com/a' }],
    ['/blog', 'chrome-extension://abc/blog', {}],
    ['/', 'mailto:ann@example.com', null],
    ['/Help:Contents', 'Help:Contents', {}],
    ['/a/:id', '/a//1', null],
    ['/a/:id', '/b/../a/./1', { id: '1' }],
    ['/a/:id', '/a/%00', { id: '\0' }],
    ['/café', '/caf%C3%A9', {}],
    ['/caf%C3%A9', '/CAFÉ', {}],
    ['/a/:id', '/a/x%20y%2Fz', { id: 'x y/z' }],
    ['/a/b', '/a%2Fb', null],
    ['/a/:id', '/a/%2541', { id: '%41' }],
    ['/a/:id', '/a/100%', { id: '100%' }],
    ['/a/*', '/a/x%0Ay', { '*': 'x\ny' }],
  ])('for %s, %s gives %j', (pattern, url, params) => {
    expect(paramsOf(pattern, url)).toEqual(params);
  });

  test.each([
    ['/shop', '/shop/7', { id: '7' }],
    ['shop/', '/Shop', {}],
    ['/', '/7', { id: '7' }],
    ['/shop', '/shopping', null],
    ['/shop/eu', '/shop', null],
    ['/café', '/caf%C3%A9/7', { id: '7' }],
  ])('under the base %s, %s gives %j', (base, url, params) => {
    expect(paramsOf('/:id?', url, { base })).toEqual(params);
  });
});

describe('the answer', () => {
  const manifest = {
    '*': { files: [file('main')], headers: ['shared'] },
    '/:any': { files: [file('any')], headers: ['own'] },
    '/a': { files: [file('a')], headers: [] },
  };

  test('has what "*" holds, then what the first matching pattern holds', () => {
    expect(match(manifest, '/a')).toEqual({
      pattern: '/:any',
      params: { any: 'a' },
      files: [file('main'), file('any')],
      headers: ['shared', 'own'],
    });
  });

  test('has only "*" when no pattern matches, in lists of its own', () => {
    match(manifest, '/a/b').files.length = 0;
    expect(match(manifest, '/a/b')).toStrictEqual({
      pattern: undefined,
      params: {},
      files: [file('main')],
      headers: ['shared'],
    });
  });

  test('is empty without a manifest', () => {
    expect(match(undefined, '/a')).toEqual({ params: {}, files: [], headers: [] });
  });

  test('comes from an index that is built once', () => {
    const ownKeys = jest.fn(Reflect.ownKeys);
    const watched = new Proxy(manifest, { ownKeys });
    for (const url of ['/a', '/b', '/c/d']) match(watched, url);
    expect(ownKeys).toHaveBeenCalledTimes(1);
  });
});

describe('for any patterns', () => {
  const settings = { seed: 4, numRuns: 1500 };
  const pathOf = (segments) =>
    fc.array(fc.constantFrom(...segments), { maxLength: 4 }).map((parts) => `/${parts.join('/')}`);
  /** Each `$` becomes a parameter name of its own. */
  const patternsOf = (...segments) =>
    fc.uniqueArray(
      pathOf(['a', 'b', 'B', ':$', ':$?', ':$.mp4', ':$?.mp4', '*', ...segments]).map((pattern) =>
        pattern.replace(/\$/g, (_, index) => `p${index}`),
      ),
      { minLength: 1, maxLength: 8 },
    );
  const urls = fc.array(pathOf(['a', 'A', 'b', 'c', 'x.mp4', '.mp4', 'y.z.mov']), { minLength: 4 });

  test('files and headers are those of route-manifest', () => {
    const property = (patterns, urls, hasHeaders) => {
      const entry = (key) => (hasHeaders ? { files: [file(key)], headers: [key] } : [file(key)]);
      const manifest = Object.fromEntries([...patterns, '*'].map((key) => [key, entry(key)]));
      for (const url of urls) {
        const { files, headers } = match(manifest, url);
        expect({ files, headers }).toEqual(routeManifest(manifest, url, true));
      }
    };
    fc.assert(fc.property(patternsOf(':$.(mp4|mov)'), urls, fc.boolean(), property), settings);
  });

  test('the pattern and its parameters are those of regexparam', () => {
    const property = (patterns, urls) => {
      const manifest = Object.fromEntries(patterns.map((key) => [key, []]));
      for (const url of urls) {
        const pattern = patterns.find((key) => parse(key).pattern.test(url));
        const { keys, pattern: regexp } = parse(pattern ?? '/');
        const values = keys.map((key, index) => [key, regexp.exec(url)[index + 1]]);
        const params = Object.fromEntries(values.filter(([, value]) => value !== undefined));
        expect(match(manifest, url)).toEqual({ pattern, params, files: [], headers: [] });
      }
    };
    fc.assert(fc.property(patternsOf('*?'), urls, property), settings);
  });

  test('any text survives encoding, as a static segment and as a parameter', () => {
    // A URL cannot hold `.` or `..` as a segment, however it is spelt.
    const text = fc.string({ unit: 'grapheme', minLength: 1 }).filter((s) => !/^\.\.?$/.test(s));
    const property = (name, id) => {
      const [first, second] = [name, id].map((part) =>
        encodeURIComponent(part).replaceAll('*', '%2A'),
      );
      expect(paramsOf(`/${first}/:id`, `https://example.com/${first}/${second}/?q#f`)).toEqual({
        id,
      });
    };
    fc.assert(fc.property(text, text, property), settings);
  });

  test('no URL throws, and each reaches a catch-all', () => {
    const unit = fc.constantFrom(...'/%?#:*.\\\n\0aE9', '\ud800', '//', '%2F', 'http://');
    const manifest = { '/a/:id.mp4': [], '/*': [] };
    const property = (url) => expect(match(manifest, url).pattern).toBeDefined();
    fc.assert(
      fc.property(fc.string({ unit }), (url) => void property(url)),
      settings,
    );
  });
});
