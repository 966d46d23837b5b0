// Chromium's request log is the judge: a route's files are requested before the entry has run, and
// none twice. The servers forbid caching, so a hint that is not reused shows as a second request.
const { createAssets } = require('route-manifest-plugin/server');
const { entry, font, image, layout, page } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { createProject } = require('../support/project');
const { serve } = require('../support/site');
const { eventually, script, style } = require('./samples');

const APP = {
  'src/main.js': entry({ '/shop': './shop.js' }, './main.css'),
  'src/shop.js': layout({ '/shop/cart': './cart.js', '/shop/help': './help.js' }),
  'src/cart.js': page('cart', './cart.css'),
  'src/help.js': page('help'),
  'src/main.css': 'body { margin: 0 }',
  'src/cart.css': `@font-face { font-family: A; src: url(./a.woff2) }
.cart { font-family: A; background: url(./cart.svg) }`,
  'src/cart.svg': image('cart'),
  'src/a.woff2': font(),
};
const routes = { 'src/cart.js': '/shop/cart', 'src/help.js': '/shop/help' };

function configure(config, { Html, data: { module, cdn, integrity, auto } }) {
  if (module) {
    config.experiments.outputModule = true;
    Object.assign(config.output, { module: true, chunkFormat: 'module', chunkLoading: 'import' });
    config.plugins[1] = new Html({ scriptLoading: 'module' });
  }
  if (auto) {
    config.output.publicPath = 'auto';
    config.plugins[1] = new Html({ publicPath: '/' });
  }
  if (cdn) config.output.publicPath = `${cdn}/`;
  if (cdn || integrity) config.output.crossOriginLoading = 'anonymous';
  if (integrity) {
    const { SubresourceIntegrityPlugin } = require('webpack-subresource-integrity');
    config.plugins.push(new SubresourceIntegrityPlugin());
  }
}

/** The ways to answer a request for a document, given the HTML plugin's page. */
const ANSWERS = {
  'a Link header': {
    earlyFiles: /./,
    answer(assets, html, request, response) {
      assets.middleware()(request, response);
      return html;
    },
  },
  'tags({ hints: true })': {
    earlyFiles: /./,
    answer: (assets, html, { url }) =>
      html.replace('<head>', `<head>${assets.for(url).tags({ hints: true })}`),
  },
  'tags()': {
    earlyFiles: /\.(m?js|css)$/,
    answer: (assets, _, { url }) => `<!doctype html><head>${assets.for(url).tags()}</head><body>`,
  },
  'tags() and a Link header': {
    earlyFiles: /./,
    answer(assets, _, request, response) {
      assets.middleware()(request, response);
      return `<!doctype html><head>${response.locals.assets.tags()}</head><body>`;
    },
  },
};

/** Visits a URL, holding back the entry until `early` are all requested. Gives the log. */
async function visit(sites, url, answer, early) {
  const requested = () => sites.flatMap(({ origin, log }) => log.map((path) => origin + path));
  let release;
  const released = new Promise((resolve) => (release = resolve));
  for (const site of sites) {
    site.log.length = 0;
    site.before = async (request, response) => {
      if (request.url === url) {
        response.setHeader('content-type', 'text/html').end(answer(request, response));
      } else if (request.url.startsWith('/main.') && request.url.endsWith('js')) await released;
    };
  }
  return withTab(async (tab) => {
    await tab.goto(sites[0].origin + url, { waitUntil: 'commit' });
    await eventually(() => expect(requested()).toEqual(expect.arrayContaining(early))).finally(
      release,
    );
    await tab.waitForFunction(() => 'shown' in window);
    await tab.evaluate(() => window.shown);
    await tab.settled();
    expect(tab.errors).toEqual([]);
    return { log: requested().sort(), text: await tab.innerText('body') };
  });
}

describe.each([
  ['classic output', {}],
  ['classic output with publicPath auto', { auto: true }],
  ['classic output on a second origin', { cdn: true }],
  ['classic output with integrity', { integrity: true }],
  ['classic output with integrity on a second origin', { integrity: true, cdn: true }],
  ['module output', { module: true }],
  ['module output on a second origin', { module: true, cdn: true }],
])('%s', (_, data) => {
  const url = '/shop/cart';
  let sites, assets, html, needed;

  beforeAll(async () => {
    sites = [await serve(), await serve()];
    const built = await build('webpack', {
      files: APP,
      options: { routes },
      configure,
      data: { ...data, cdn: data.cdn && sites[1].origin },
    });
    for (const site of sites) site.dir = built.out;
    assets = createAssets({ manifest: `${built.out}/manifest.json` });
    html = built.output['index.html'];
    // What the page needs is what Chromium fetches for it without our help.
    needed = (await visit(sites, url, () => html, [])).log;
    expect(needed).toHaveLength(7);
  });

  test.each(Object.keys(ANSWERS))('with %s', async (name) => {
    const { earlyFiles, answer } = ANSWERS[name];
    // Under `auto`, webpack does not know our tags for its own and adds them again.
    for (const site of sites)
      site.cache = data.auto && name.includes('tags()') ? 'max-age=60' : 'no-store';
    const early = needed.filter((href) => earlyFiles.test(href));
    const result = await visit(sites, url, (...args) => answer(assets, html, ...args), early);
    expect(result).toEqual({ log: needed, text: 'cart' });
  });
});

test('a hint for a file with a comma, a space or an accent in its name is reused', async () => {
  const names = ['a,b.js', 'a;b.js', "é 'c'.js"];
  const files = Object.fromEntries([...names, 'a,b.css'].map((name) => [name, '']));
  const site = await serve({ dir: createProject({ ...files, 'main.js': '' }) });
  const manifest = { '*': [...names.map((name) => script(`/${name}`)), style('/a,b.css')] };
  const middleware = createAssets({ manifest }).middleware();
  const load = `window.shown = Promise.all(${JSON.stringify(names)}.map((src) => new Promise((onload) =>
    document.head.append(Object.assign(document.createElement('script'), { src, onload })))))`;
  const answer = (request, response) => {
    middleware(request, response);
    return `<meta charset="utf-8"><link rel="stylesheet" href="/a,b.css">
      <script src="/main.js"></script><script>${load}</script>`;
  };
  const hinted = Object.keys(files).map((name) => new URL(name, site.origin).href);
  const { log } = await visit([site], '/page', answer, hinted);
  expect(log).toEqual([...hinted, `${site.origin}/main.js`].sort());
});
