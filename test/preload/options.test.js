const PreloadPlugin = require('route-manifest-plugin/preload');
const { entry, font, library } = require('../support/app');
const { isolated } = require('../support/isolated');
const { APP, buildPages, HTML_PLUGINS, named, TWO_PAGES, withoutHash } = require('./pages');

const A = ['preload /a.css style', 'preload /a.js script', 'preload /media/a.woff2 font'];
const B = ['preload /b.js script'];
const MAIN = ['preload /main.css style', 'preload /main.js script'];

describe.each(HTML_PLUGINS)('%s', (setup) => {
  const linesWith = async (preload, job) =>
    (await buildPages(setup, { preload, ...job })).lines().sort();

  test.each([
    [{}, [A, B]],
    [{ include: 'initial' }, [MAIN]],
    [{ include: 'allChunks' }, [MAIN, A, B]],
    [{ include: ['main', 'b'] }, [MAIN, B]],
    [{ include: [/^[ab]$/g] }, [A, B]],
    [{ include: /^b/ }, [B]],
    [{ include: { type: 'initial', chunks: [/a/] } }, [MAIN]],
    [{ include: [] }, []],
    [{ fileWhitelist: [/\.js$/g] }, [A[1], B]],
    [{ fileWhitelist: [/\.svg$/] }, ['preload /media/a.svg image']],
    [{ fileBlacklist: [/^(media\/)?a\./] }, [B]],
    [{ rel: 'modulepreload' }, [A, B]],
    [{ rel: 'prefetch', include: ['main', 'b'] }, ['prefetch /b.js']],
    [{ rel: (href) => href === '/b.js' && 'prefetch' }, ['prefetch /b.js']],
    [{ rel: 'auto', fileBlacklist: [/\ba\./] }, [MAIN, 'prefetch /b.js']],
    [{ as: (href) => href.endsWith('.css') && 'fetch' }, ['preload /a.css fetch', A.slice(1), B]],
    [{ as: 'video', include: ['b'] }, ['preload /b.js video']],
  ])('%o', async (preload, expected) => {
    expect(await linesWith(preload, { output: { filename: '[name].js' } })).toEqual(
      expected.flat().sort(),
    );
  });

  test('initial files come first', async () => {
    const { lines } = await buildPages(setup, { preload: { include: 'allChunks' } });
    expect(lines().slice(0, 2).sort()).toEqual(MAIN);
  });

  test('media is a string, or a function that learns about the file', async () => {
    const { hints } = await buildPages(setup, {
      preload: [
        { include: ['a'], fileWhitelist: [/css$/], media: 'print' },
        {
          include: ['main', 'b'],
          media: (href, { file, initial, page }) =>
            href.endsWith('.js') && `${file.split('.')[0]} ${initial} ${page}`,
        },
      ],
    });
    expect(Object.fromEntries(hints().map((h) => [withoutHash(h.href), h.media]))).toEqual({
      '/a.css': 'print',
      '/main.css': undefined,
      '/main.js': 'main true index.html',
      '/b.js': 'b false index.html',
    });
  });

  test('each type of file gets its "as", and one that cannot be preloaded no hint', async () => {
    const names = ['a.PNG', 'b.bmp', 'c.ttf', 'd.json', 'e.wasm', 'f.vtt', 'g.mp4', 'h.pdf'];
    const { hints } = await buildPages(setup, {
      files: {
        ...Object.fromEntries(names.map((name) => [`src/${name}`, name])),
        'src/main.js': names
          .map((n) => `console.log(new URL('./${n}', import.meta.url));`)
          .join(''),
      },
      preload: { include: 'initial', fileWhitelist: [/^media/] },
    });
    expect(hints().map(({ as, crossorigin }) => [as, crossorigin])).toEqual([
      ['image', undefined],
      ['image', undefined],
      ['font', 'anonymous'],
      ['fetch', 'anonymous'],
      ['fetch', 'anonymous'],
    ]);
  });

  test('only the best format of a font is hinted, among those that the lists allow', async () => {
    const files = {
      ...APP,
      'src/a.css': '@font-face { font-family: A; src: url(./a.woff2), url(./a.woff) }',
      'src/a.woff': font('woff'),
    };
    expect(await linesWith({ fileWhitelist: [/woff/] }, { files })).toEqual([A[2]]);
    expect(await linesWith({ fileWhitelist: [/woff$/] }, { files })).toEqual([
      'preload /media/a.woff font',
    ]);
  });

  test('source maps and licence files are never hinted', async () => {
    const files = {
      'src/main.js': entry({ '/': named('b') }),
      'src/b.js': `/*! @license MIT */${library('b')}`,
    };
    const built = await buildPages(setup, {
      files,
      preload: { rel: 'prefetch', include: 'allAssets', fileBlacklist: null },
      change(config, { name, bundler }) {
        const Minimizer =
          name === 'rspack' ? bundler.SwcJsMinimizerRspackPlugin : require('terser-webpack-plugin');
        const options = name === 'rspack' ? {} : { parallel: false };
        config.devtool = 'source-map';
        config.optimization.minimize = true;
        config.optimization.minimizer = [new Minimizer({ extractComments: true, ...options })];
      },
    });
    expect(Object.keys(built.output).join()).toMatch(/LICENSE.*\.map/);
    expect(built.lines()).toEqual(['prefetch /b.js']);
  });

  test('preconnect gives each origin once, before the scripts', async () => {
    const { hints, output } = await buildPages(setup, {
      preload: {
        include: [],
        preconnect: [
          'https://a.example/path',
          'https://A.example:443',
          { href: 'https://a.example', crossorigin: true },
          '//b.example:8443',
        ],
      },
      sri: {},
      output: { crossOriginLoading: 'anonymous' },
    });
    expect(hints()).toEqual([
      { rel: 'preconnect', href: 'https://a.example' },
      { rel: 'preconnect', href: 'https://a.example', crossorigin: 'anonymous' },
      { rel: 'preconnect', href: '//b.example:8443' },
    ]);
    expect(output['index.html']).not.toMatch(/<script.*preconnect/s);
  });

  test.each([
    [{ excludeHtmlNames: ['index.html'] }, ['admin.html']],
    [{ includeHtmlNames: [/^index/] }, ['index.html']],
    [{ includeHtmlNames: [/html/], excludeHtmlNames: [/admin/] }, ['index.html']],
  ])('%o picks pages', async (preload, expected) => {
    const { hints } = await buildPages(setup, { ...TWO_PAGES, preload });
    expect(['index.html', 'admin.html'].filter((name) => hints(name).length > 0)).toEqual(expected);
  });

  test('a name in include that matches nothing gives a warning', async () => {
    const preload = { include: { chunks: ['a', 'hom'], entries: ['main', /^app/] } };
    expect((await buildPages(setup, { preload })).warnings).toEqual([
      expect.stringMatching(/has "hom", which is the name of no chunk.*'a', 'b', 'main'/s),
      expect.stringMatching(/has \/\^app\/, which is the name of no entry/),
    ]);
  });

  test('a callback that fails is named with its file', async () => {
    const { errors } = await buildPages(setup, {
      mayFail: true,
      preload: { include: ['b'], as: () => 7, media: () => JSON.parse('{') },
    });
    expect(errors).toEqual([
      expect.stringMatching(/"as" function of PreloadPlugin, for \/b\.\w+\.js, gave 7/),
      expect.stringMatching(/"media" function of PreloadPlugin, for \/b\.\w+\.js, threw: .*JSON/),
    ]);
  });

  test('a config without an HTML plugin is an error', async () => {
    const { errors } = await buildPages(setup, { html: [], mayFail: true });
    expect(errors).toEqual([expect.stringMatching(/has none.*new HtmlWebpackPlugin\(\)/s)]);
  });
});

test.each([
  [{ fileBlackList: [] }, /Did you mean "fileBlacklist"/],
  [{ rel: 'prelaod' }, /Did you mean "preload"/],
  [{ rel: '' }, /options.rel is ""/],
  [{ as: 1 }, /options.as should be/],
  [{ include: 'async' }, /"asyncChunks" \| "initial"/],
  [{ include: { chunk: ['a'] } }, /unknown property 'chunk'/],
  [{ fileWhitelist: ['.js'] }, /fileWhitelist\[0\] should be an instance of RegExp/],
  [{ excludeHtmlNames: 7 }, /options.excludeHtmlNames should be/],
  [{ preconnect: ['cdn.example'] }, /"cdn.example", which is not an HTTP origin/],
  [{ preconnect: [{ href: 'ftp://cdn.example' }] }, /not an HTTP origin/],
  ['prefetch', /options should be an object/],
])('%j is refused', (options, message) => {
  expect(() => new PreloadPlugin(options)).toThrow(message);
});

test('require, the named export and the default export give one class', async () => {
  const same = await isolated(async () => {
    const required = require('route-manifest-plugin/preload');
    const imported = await import('route-manifest-plugin/preload');
    const all = [required, imported].flatMap((exports) => [exports.PreloadPlugin, exports.default]);
    return [required.name, ...all.map((one) => one === required)];
  });
  expect(same).toEqual(['PreloadPlugin', true, true, true, true]);
});
