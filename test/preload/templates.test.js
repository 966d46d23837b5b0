// How hints join what a page already has.
const { withTab } = require('../support/browser');
const { APP, buildPages, elementsOf, HTML_PLUGINS } = require('./pages');

const OWN_HINTS = `
  <LINK href=b.js as=script rel="Preload">
  <link rel='preconnect' href='https://a.example/'>
  <!-- <link rel="preload" as="script" href="/a.js"> -->
  <script>'<link rel="preload" as="script" href="/a.js">'</script>
  <noscript><link rel="preload" as="script" href="/a.js"></noscript>`;

const documentWith = (head, body = '') =>
  `<!doctype html><html><head>${head}</head><body>${body}</body></html>`;

describe.each(HTML_PLUGINS)('%s', (setup) => {
  const HEAD_TAGS =
    setup === 'rspack'
      ? '<%= toHtml(htmlRspackPlugin.tags.headTags) %>'
      : '<%= htmlWebpackPlugin.tags.headTags %>';

  /** The three ways in which a page gets its scripts. */
  const WAYS = [
    ['injected tags', true, ''],
    ['tags that the template prints', false, HEAD_TAGS],
    ["the template's own tags", false, '<script defer src="/main.js"></script>'],
  ];

  const buildWith = (template, html, job) =>
    buildPages(setup, {
      files: { ...APP, 'page.ejs': template },
      html: { template: 'page.ejs', ...html },
      output: { filename: '[name].js' },
      ...job,
    });

  test.each(WAYS)("the template's hints are not repeated, with %s", async (_, inject, tags) => {
    const preload = { fileWhitelist: [/\.js$/], preconnect: ['https://a.example'] };
    const { lines } = await buildWith(documentWith(tags + OWN_HINTS), { inject }, { preload });
    expect(lines().sort()).toEqual([
      'Preload b.js script',
      'preconnect https://a.example/',
      'preload /a.js script',
    ]);
  });

  test.each(WAYS)('a template may have the very same hint, with %s', async (_, inject, tags) => {
    const template = documentWith(`<link rel="preload" href="/b.js" as="script">${tags}`);
    const preload = { fileWhitelist: [/\.js$/] };
    const { lines } = await buildWith(template, { inject }, { preload });
    expect(lines().sort()).toEqual(['preload /a.js script', 'preload /b.js script']);
  });

  test.each(WAYS)('a preload takes the place of a prefetch, with %s', async (_, inject, tags) => {
    const [prefetch, preload] = [{ rel: 'prefetch', fileWhitelist: [/\.js$/] }, { include: ['b'] }];
    for (const instances of [
      [prefetch, preload, preload],
      [preload, prefetch, prefetch],
    ]) {
      const { lines } = await buildWith(documentWith(tags), { inject }, { preload: instances });
      expect(lines().sort()).toEqual(['prefetch /a.js', 'preload /b.js script']);
    }
  });

  test.each(WAYS)('values stay text, with %s', async (_, inject, tags) => {
    const media = `(width < 9px) &amp; "'><script>$&</script>`;
    const { hints } = await buildWith(
      documentWith(tags),
      { inject },
      {
        preload: { include: ['b'], media },
        output: { filename: '[name].js', chunkFilename: 'é [name].js?a&copy;' },
      },
    );
    expect(hints()).toEqual([
      { rel: 'preload', as: 'script', href: '/%C3%A9%20b.js?a&copy;', media },
    ]);
  });

  test('a template that loads none of the scripts gets no hints', async () => {
    const { hints } = await buildWith(documentWith('<title>Gone</title>'), { inject: false });
    expect(hints()).toEqual([]);
  });

  test('hints follow what another plugin does to the tags', async () => {
    const { hints } = await buildPages(setup, {
      output: { filename: '[name].js' },
      preload: { include: ['main', 'b'] },
      change({ plugins }, { Html }) {
        const alter = (data) => {
          Object.assign(data.assetTags.scripts[0].attributes, { crossorigin: true, nonce: 'n' });
          data.assetTags.styles = [];
          return data;
        };
        plugins.push(({ hooks }) => {
          hooks.thisCompilation.tap('other', (compilation) => {
            Html.getCompilationHooks(compilation).alterAssetTags.tap('other', alter);
          });
        });
      },
    });
    expect(hints()).toEqual([
      { rel: 'preload', as: 'script', href: '/main.js', crossorigin: 'anonymous', nonce: 'n' },
      { rel: 'preload', as: 'script', href: '/b.js', nonce: 'n' },
    ]);
  });

  test.each(WAYS)("a hint stands before its file's own tag, with %s", async (_, inject, tags) => {
    const preload = { include: 'allChunks' };
    const { output } = await buildWith(documentWith(tags), { inject }, { preload });
    const elements = elementsOf(output['index.html']);
    const forMain = elements.filter(({ href, src }) => (href ?? src) === '/main.js');
    expect(forMain.map(({ tag }) => tag)).toEqual(['link', 'script']);
  });

  test('every hint is in the head', async () => {
    const { output } = await buildPages(setup, { html: { inject: 'body' } });
    const tags = elementsOf(output['index.html']).map(({ tag }) => tag);
    expect(tags.slice(tags.indexOf('body'))).toEqual(['body', 'script']);
    expect(tags.filter((tag) => tag === 'link')).toHaveLength(5);
  });
});

test.each([
  ['injected tags', true, ''],
  ["the template's own tags", false, '<script src="/main.js"></script>'],
])('XHTML stays well-formed, with %s', async (_, inject, tags) => {
  const { output } = await buildPages('webpack', {
    html: {
      xhtml: true,
      minify: false,
      inject,
      templateContent: `<html xmlns="http://www.w3.org/1999/xhtml"><head>${tags}</head><body/></html>`,
    },
    output: { filename: '[name].js', chunkFilename: '[name].js?a&b' },
    preload: { media: '(width < 9px)', preconnect: [{ href: '//a.example', crossorigin: true }] },
  });
  const parsed = await withTab((tab) =>
    tab.evaluate((text) => {
      const page = new DOMParser().parseFromString(text, 'application/xhtml+xml');
      const links = page.querySelectorAll('head > link:not([rel=stylesheet])');
      return { error: page.querySelector('parsererror')?.textContent, links: links.length };
    }, output['index.html']),
  );
  expect(parsed).toEqual({ error: undefined, links: 5 });
});
