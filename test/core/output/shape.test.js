// `merge`, `format` and `headers`, which give each entry its shape.
/* global calls */
const Link = require('http-link-header');
const { font, page } = require('../../support/app');
const { buildClean, FILES, hrefsOf, inlinedIn } = require('../../support/memory-build');

const linksOf = ({ headers }) =>
  headers.filter(({ key }) => key === 'Link').flatMap(({ value }) => Link.parse(value).refs);

describe('format', () => {
  test('rewrites each list, in the file and in the inlined copy', async () => {
    const format = (assets, pattern) => [pattern, ...assets.map(({ href }) => href)];
    const { manifest, output } = await buildClean({ format });
    for (const [pattern, hrefs] of Object.entries(FILES)) {
      expect(manifest[pattern]).toEqual([pattern, ...hrefs]);
    }
    expect(inlinedIn(output['main.js'])).toEqual(manifest);
  });

  test('may change its argument and return nothing, without touching other lists', async () => {
    const routes = { './pages/home.js': ['/a', '/b'] };
    const format = (assets, pattern) => void (pattern === '/a' && (assets[0].eager = true));
    const { manifest } = await buildClean({ routes, format });
    expect(manifest['/a']).toEqual([{ type: 'script', href: '/home.js', eager: true }]);
    expect(manifest['/b']).toEqual([{ type: 'script', href: '/home.js' }]);
  });

  test('runs before a headers function, which gets its result', async () => {
    const format = (assets) => assets.map(({ href }) => href);
    const { manifest } = await buildClean({ format, headers: (files) => files });
    expect(manifest['/']).toEqual({ files: ['/home.js'], headers: ['/home.js'] });
  });

  test('decides which files the Link header names', async () => {
    const format = (assets) => assets.filter(({ type }) => type === 'style');
    const { manifest } = await buildClean({ format, headers: true });
    expect(linksOf(manifest['/about']).map(({ uri }) => uri)).toEqual(['/about.css']);
    expect(manifest['/']).toEqual({ files: [], headers: [] });
  });

  test('that gives something other than assets leaves the Link header whole', async () => {
    const format = (assets) => assets.map(({ href }) => href);
    const { manifest } = await buildClean({ format, headers: true });
    expect(linksOf(manifest['/about']).map(({ uri }) => uri)).toEqual(FILES['/about']);
  });
});

describe('headers', () => {
  test.each(['webpack', 'rspack'])('true preloads the files on %s', async (bundler) => {
    const { manifest, output } = await buildClean({ headers: true }, { bundler });
    expect(hrefsOf(manifest)).toEqual(FILES);
    expect(linksOf(manifest['/about'])).toEqual([
      { uri: '/about.css', rel: 'preload', as: 'style' },
      { uri: '/about.js', rel: 'preload', as: 'script' },
      { uri: '/team.svg', rel: 'preload', as: 'image' },
    ]);
    expect(inlinedIn(output['main.js'])).toEqual(manifest);
  });

  test('true hints only the best format of a font, as a CORS request', async () => {
    const files = {
      'src/pages/home.js': page('home', './home.css'),
      'src/pages/home.css': '@font-face { font-family: A; src: url(./a.woff2), url(./a.woff) }',
      'src/pages/a.woff2': font(),
      'src/pages/a.woff': font('woff'),
    };
    const { manifest } = await buildClean({ headers: true }, { files });
    expect(hrefsOf(manifest)['/']).toEqual(['/home.css', '/home.js', '/a.woff2', '/a.woff']);
    expect(linksOf(manifest['/']).filter(({ as }) => as === 'font')).toEqual([
      { uri: '/a.woff2', rel: 'preload', as: 'font', crossorigin: 'anonymous' },
    ]);
  });

  test('false leaves the entries as lists', async () => {
    const { manifest } = await buildClean({ headers: false });
    expect(manifest['/']).toEqual([{ type: 'script', href: '/home.js' }]);
  });

  test("a function gets a pattern's files, the pattern and all lists", async () => {
    const headers = (...args) => calls.push(args) && args[1] === '/' && [{ key: 'A', value: 'b' }];
    const built = await buildClean({ headers });
    expect(built.calls.map(([, pattern]) => pattern)).toEqual(Object.keys(built.manifest));
    for (const [files, pattern, filemap] of built.calls) {
      expect(files).toEqual(built.manifest[pattern].files);
      expect(hrefsOf(filemap)).toEqual(FILES);
    }
    expect(built.manifest['/'].headers).toEqual([{ key: 'A', value: 'b' }]);
    expect(built.manifest['/about'].headers).toEqual([]);
  });
});

describe('merge', () => {
  const { '*': common, ...routes } = FILES;
  const MERGED = Object.fromEntries(
    Object.entries(routes).map(([pattern, own]) => [pattern, [...common, ...own]]),
  );

  test.each(['webpack', 'rspack'])("puts '*' first in every route on %s", async (bundler) => {
    const { manifest, output } = await buildClean({ merge: true }, { bundler });
    expect(hrefsOf(manifest)).toEqual(MERGED);
    expect(inlinedIn(output['main.js'])).toEqual(manifest);
  });

  test('runs before format', async () => {
    const { manifest } = await buildClean({ merge: true, format: (assets) => [assets.length] });
    expect(manifest).toEqual({ '/': [3], '/about': [5], '/users/:id': [3] });
  });

  test('gives each route one Link header, with each file once', async () => {
    const { manifest } = await buildClean({ merge: true, headers: true });
    expect(hrefsOf(manifest)).toEqual(MERGED);
    for (const [pattern, entry] of Object.entries(manifest)) {
      expect(entry.headers).toHaveLength(1);
      expect(linksOf(entry).map(({ uri }) => uri)).toEqual(MERGED[pattern]);
    }
  });

  test("puts a function's headers for '*' first, less what the route repeats", async () => {
    const headers = (files, pattern) => {
      const links = files.map(({ href }) => `<${href}>; rel=prefetch`);
      if (pattern === '*') links.push('<https://cdn.example>; rel=preconnect');
      return [
        { key: 'Same', value: 'everywhere' },
        { key: 'Pattern', value: pattern },
        { key: 'Link', value: links.join(', ') },
      ];
    };
    const { manifest } = await buildClean({ merge: true, headers });
    expect(manifest['/'].headers).toEqual([
      { key: 'Pattern', value: '*' },
      { key: 'Link', value: '<https://cdn.example>; rel=preconnect' },
      { key: 'Same', value: 'everywhere' },
      { key: 'Pattern', value: '/' },
      { key: 'Link', value: MERGED['/'].map((href) => `<${href}>; rel=prefetch`).join(', ') },
    ]);
  });
});
