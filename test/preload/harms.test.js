// Hints that would stop an app or waste bytes.
const { entry, font, image, page } = require('../support/app');
const { APP, buildPages, elementsOf, HTML_PLUGINS, named } = require('./pages');

const MAP = '<script type="importmap">{}</script>';

describe.each(HTML_PLUGINS)('%s', (setup) => {
  const linesWith = async (files, preload) =>
    (await buildPages(setup, { files: { ...APP, ...files }, preload }))
      .lines()
      .filter((line) => line.includes('/media/'));

  test('of a font, the Latin subset is hinted, unless a whitelist names another', async () => {
    const files = { 'src/a.css': '@import "@fontsource/inter/400.css";' };
    expect(await linesWith(files, {})).toEqual([
      'preload /media/inter-latin-400-normal.woff2 font',
    ]);
    expect(await linesWith(files, { fileWhitelist: [/greek-400/] })).toEqual([
      'preload /media/inter-greek-400-normal.woff2 font',
    ]);
  });

  test('fonts whose names are only hashes do not hide each other', async () => {
    const { hints } = await buildPages(setup, {
      files: {
        ...APP,
        'src/a.css':
          '@font-face{font-family:A;src:url(./a.woff2)}@font-face{font-family:B;src:url(./b.woff)}',
        'src/b.woff': font('woff'),
      },
      output: { assetModuleFilename: '[contenthash][ext]' },
    });
    expect(hints().filter(({ as }) => as === 'font')).toHaveLength(2);
  });

  test('a mask is hinted as a CORS request, and a sprite is not hinted', async () => {
    const { hints } = await buildPages(setup, {
      files: {
        ...APP,
        'src/a.css': '.a { mask: url(./a.svg) }',
        'src/b.js': "window.icons = new URL('./icons.svg', import.meta.url);",
        'src/icons.svg': '<svg><symbol id="a"/></svg>',
      },
      preload: { include: 'allAssets' },
    });
    expect(hints().filter(({ as }) => as === 'image')).toEqual([
      { rel: 'preload', as: 'image', href: expect.stringMatching(/paper/) },
      {
        rel: 'preload',
        as: 'image',
        href: expect.stringMatching(/\/a\./),
        crossorigin: 'anonymous',
      },
    ]);
  });

  test('one of many images is prefetched but not preloaded', async () => {
    const names = ['v', 'w', 'x', 'y', 'z'];
    const files = {
      ...Object.fromEntries(names.map((name) => [`src/${name}.svg`, image(name)])),
      'src/a.js': names
        .map((n) => `window.${n} = new URL('./${n}.svg', import.meta.url);`)
        .join(''),
    };
    expect(await linesWith(files, {})).toEqual([]);
    expect(await linesWith(files, { rel: 'prefetch' })).toHaveLength(5);
  });

  test('a stylesheet of which the code has only the URL gets no hint', async () => {
    const { lines } = await buildPages(setup, {
      files: {
        'src/main.js': entry({ '/': named('b') }),
        'src/b.js': `window.dark = new URL('./dark.css', import.meta.url);${page('b')}`,
        'src/dark.css': 'body { color: white }',
      },
      change: ({ module }) => void (module.rules[0].dependency = { not: ['url'] }),
    });
    expect(lines()).toEqual(['preload /b.js script']);
  });

  const OWN_TAG = '<script type="module" src="/main.js"></script>';

  test.each([
    ['in the head', `<head>${MAP}</head><body></body>`, true, true],
    ['in the body', `<head></head><body>${MAP}</body>`, 'body', false],
    [
      'after a stylesheet',
      `<head><link rel="stylesheet" href="/x.css">${MAP}${OWN_TAG}</head>`,
      false,
      true,
    ],
  ])('no module is hinted before an import map %s', async (_, template, inject, isHinted) => {
    const { output } = await buildPages(setup, {
      files: { ...APP, 'page.ejs': `<!doctype html><html>${template}</html>` },
      html: { template: 'page.ejs', inject },
      output: { module: true, filename: '[name].js' },
    });
    const order = elementsOf(output['index.html'])
      .map(({ type, rel }) => type ?? rel)
      .filter((kind) => /^(importmap|modulepreload)$/.test(kind));
    expect(order).toEqual(['importmap', ...(isHinted ? ['modulepreload', 'modulepreload'] : [])]);
  });
});
