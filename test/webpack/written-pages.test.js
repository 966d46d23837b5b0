// The manifest file follows the tags that a template writes by hand, of which no option tells.
const { match } = require('../../dist/manifest/match');
const { PLAIN } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { serve } = require('../support/site');

/** Each gives the tag for one of the entry's scripts, from its URL and its text. */
const TAGS = {
  'a query': (url) => `<script defer src="${url}?v=7"></script>`,
  crossorigin: (url) => `<script defer crossorigin src="${url}"></script>`,
  'a module': (url) => `<script type="module" src="${url}"></script>`,
  'an inlined runtime': (url, text) =>
    url.includes('runtime') ? `<script>${text}</script>` : `<script defer src="${url}"></script>`,
};

function configure(config, { data: tagFor }) {
  const Html = require('html-webpack-plugin');
  const templateContent = ({ htmlWebpackPlugin: { files }, compilation }) => {
    const tags = files.js.map((url) => tagFor(url, compilation.assets[url.slice(1)].source()));
    return `<!doctype html><head>${tags.join('')}</head><body></body>`;
  };
  config.optimization.runtimeChunk = 'single';
  config.plugins[1] = new Html({ inject: false, minify: false, templateContent });
}

describe.each(['webpack', 'rspack'])('%s', (bundler) => {
  test.each(Object.entries(TAGS))('Link headers fit a tag with %s', async (_, data) => {
    const options = { routes: PLAIN.routes, headers: true };
    const built = await build(bundler, { files: PLAIN.files, options, configure, data });
    expect(built.warnings).toEqual([]);
    const { files, headers } = match(built.manifest, '/a');
    const link = headers.map(({ value }) => value);
    const before = ({ url }, response) => url === '/a' && response.setHeader('link', link);
    for (const site of [await serve({ dir: built.out }), await serve({ dir: built.out, before })]) {
      await withTab(async (tab) => {
        await tab.goto(`${site.origin}/a`);
        await tab.waitForSelector('.a');
        await tab.settled();
        expect(tab.errors).toEqual([]);
      });
      expect(site.log.sort()).toEqual(files.map(({ href }) => href).sort());
    }
  });
});
