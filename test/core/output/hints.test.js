/* global calls */
// Which listed files get hints. test/conformance/cases/hints.js has the same on every bundler.
const { isFetchedFont } = require('../../../dist/core/output/hints/fonts');
const { familiesInCss, referencesInCss } = require('../../../dist/core/parse/css');
const { hintsFor, lazyModules } = require('../../../dist/manifest/hint');
const { font, image, page, PLAIN, entry } = require('../../support/app');
const { withTab } = require('../../support/browser');
const { build } = require('../../support/build');
const { buildClean, messagesOf } = require('../../support/memory-build');
const { createProject } = require('../../support/project');
const { serve } = require('../../support/site');

test('the font that is hinted is the one that Chromium fetches for Latin text', async () => {
  const face = (src, more = '') => `@font-face{font-family:A;src:${src};${more}}`;
  const data = `url(data:font/woff2;base64,${font().toString('base64')})`;
  const sheets = [
    face('url(a.woff) format("woff"), url(b.woff2) format("woff2")'),
    face('url(a.eot);src:url(a.eot?#iefix) format("embedded-opentype"), url(b.woff2)'),
    face('url(a.svg#a) format("svg"), url(b.woff2) format("woff2-variations")'),
    face('url(a.woff2) format("woff2 supports variations"), url(b.woff2)'),
    face('local(Missing), url(a.woff2) format(woff2) tech(variations), url(b.woff2)'),
    face(`${data} format("woff2"), url(a.woff) format("woff")`),
    face('url(a.woff2)', 'unicode-range:U+0-ff') + face('url(b.woff2)', 'unicode-range:U+4??'),
    face('url(a.woff2)', 'unicode-range:U+20-7e') + face('url(b.woff2)', 'unicode-range:U+??'),
    face('url(a.woff2)', 'unicode-range:U+41,U+400-4ff'),
    face('url(a.woff2)', 'unicode-range:nonsense'),
    face('url(a.woff2)') + face('url(b.woff2)'),
    `@media print{${face('url(a.woff2)')}}`,
    ...['normal', '100 500'].map(
      (regular) =>
        face('url(a.woff2)', 'font-weight:bold') +
        face('url(b.woff2)', `font-weight:${regular}`) +
        face('url(a.woff)', `font-weight:${regular};font-style:italic`),
    ),
    [400, 500, 700].map((n) => face('url(a.woff2)', `font-family:B;font-weight:${n}`)).join(''),
  ];
  const files = { 'index.html': '', 'a.woff': font('woff'), 'a.woff2': font(), 'b.woff2': font() };
  const site = await serve({ dir: createProject(files) });
  for (const [index, faces] of sheets.entries()) {
    const css = `${faces}p{font-family:A}`;
    site.log.length = 0;
    site.send = (response) => response.end(`<style>${css}</style><p>some text`);
    await withTab(async (tab) => {
      await tab.goto(`${site.origin}/${index}`);
      await tab.settled();
    });
    const isUsed = (family) => familiesInCss(css).has(family);
    const hinted = referencesInCss(css).filter((source) => isFetchedFont(source, isUsed));
    expect([index, hinted.map(({ url }) => `/${url}`)]).toEqual([index, site.log]);
  }
});

/** The fonts and images in the Link header of a pattern. */
const hintedIn = (manifest, pattern) =>
  [
    ...(manifest[pattern].headers[0]?.value ?? '').matchAll(/<\/([^>]*)>[^,]*as=(?:font|image)/g),
  ].map(([, name]) => name);

/** A stylesheet with these backgrounds, each of a given size, and their files. */
function backgrounds(stylesheet, sizes) {
  const folder = stylesheet.replace(/[^/]*$/, '');
  const names = Object.keys(sizes);
  return {
    [stylesheet]: names.map((name) => `.${name}{background:url(./${name}.png)}`).join(''),
    ...Object.fromEntries(names.map((n) => [`${folder}${n}.png`, n.padEnd(sizes[n], '.')])),
  };
}

test.each([
  ['four that weigh 50 kB', { a: 49_700, b: 100, c: 100 }, ['a.png', 'b.png', 'c.png']],
  ['four that weigh a byte more', { a: 49_701, b: 100, c: 100 }, []],
  ['five small ones', { a: 1, b: 1, c: 1, d: 1 }, []],
])("a URL's images, one of them in '*': %s", async (_, sizes, expected) => {
  const files = {
    ...backgrounds('src/main.css', { logo: 100 }),
    ...backgrounds('src/pages/about.css', sizes),
  };
  const { manifest } = await buildClean({ headers: true }, { files });
  expect(hintedIn(manifest, '/about')).toEqual(expected);
  expect(hintedIn(manifest, '*')).toEqual(['logo.png']);
  const listed = manifest['/about'].files.filter(({ type }) => type === 'image');
  expect(listed).toHaveLength(Object.keys(sizes).length);
});

describe('the preload option', () => {
  const files = {
    'src/pages/about.css': `@font-face{font-family:A;src:url(./a.woff2),url(./a.woff)}
      .about{background:url(./team.svg);mask-image:url(./mask.svg)}`,
    'src/pages/a.woff2': 'woff2',
    'src/pages/a.woff': 'woff',
    'src/pages/mask.svg': image('mask'),
  };

  test.each([
    [undefined, ['a.woff2', 'team.svg']],
    [false, []],
    [true, ['a.woff2', 'a.woff', 'team.svg', 'mask.svg']],
    [/a\.woff$|mask/g, ['a.woff', 'mask.svg']],
    [({ type, preload }) => type === 'font' && preload !== false, ['a.woff2']],
  ])('as %s', async (preload, expected) => {
    const { manifest } = await buildClean({ headers: true, preload }, { files });
    expect(hintedIn(manifest, '/about')).toEqual(expected);
    const [{ value }] = manifest['/about'].headers;
    expect(value).toContain('</about.js>');
    // A mask is a CORS request, which only such a hint matches.
    expect(value.includes('mask.svg>; rel=preload; as=image; crossorigin')).toBe(
      expected.includes('mask.svg'),
    );
  });

  test('a function is asked about each image with its pattern', async () => {
    const built = await buildClean({ preload: (...args) => calls.push(args) });
    expect(built.calls).toEqual([[{ type: 'image', href: '/team.svg' }, '/about']]);
  });

  test.each([
    [() => JSON.parse('{'), /^"preload", asked about "\/team.svg", threw: /],
    [async () => false, /gave a promise/],
  ])('a function that gives no answer is an error', async (preload, message) => {
    expect((await messagesOf({ preload })).errors).toEqual([expect.stringMatching(message)]);
  });
});

test("a plain app's records have no new key", async () => {
  const { manifest } = await build('rollup', {
    files: PLAIN.files,
    options: { routes: PLAIN.routes },
  });
  const keys = Object.values(manifest).flat().flatMap(Object.keys);
  expect(new Set(keys)).toEqual(new Set(['type', 'href', 'module']));
});

test.each([
  ['a lazy module under *', { routes: { 'src/a.js': '/a', 'src/b.js': '*' } }],
  ['merge', { routes: { 'src/a.js': '/a', 'src/b.js': '*' }, merge: true }],
  [
    'an entry under a route',
    { routes: { 'src/a.js': '/a', 'src/b.js': '/a', 'src/main.js': '/a' } },
  ],
])('with %s, the page runs only the entry', async (_, options) => {
  const files = {
    'src/main.js': entry({ '/a': './a.js', '/b': './b.js' }),
    'src/a.js': page('a'),
    'src/b.js': page('b'),
  };
  const { manifest } = await build('rollup', { files, options });
  const lazy = lazyModules(manifest['*'] ?? [], manifest['/a']);
  expect(lazy.map(({ href }) => href.split('.')[0]).sort()).toEqual(['/a', '/b']);
});

describe('a stored manifest without the keys', () => {
  test('has its fallback fonts told by their names', () => {
    const hrefs = ['/0a1b2c3d.woff', '/4e5f6a7b.woff2', '/icons.eot', '/icons.ttf', '/icons.woff'];
    const hints = hintsFor(hrefs.map((href) => ({ type: 'font', href })));
    expect(hints.map(({ href }) => href)).toEqual(['/4e5f6a7b.woff2', '/icons.woff']);
  });

  test('has every module run if it was merged', () => {
    const merged = ['/main.js', '/a.js'].map((href) => ({ type: 'script', href, module: true }));
    expect(lazyModules([], merged)).toEqual([]);
  });
});
