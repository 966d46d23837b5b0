// The Link values of `headers: true`, sent to Chromium: a hint that does not match the real request
// shows as a second download.
const routeManifest = require('route-manifest');
const { STYLED } = require('../../support/app');
const { withTab } = require('../../support/browser');
const { build } = require('../../support/build');
const { serve } = require('../../support/site');

/** Visits `/a` with its Link headers, and gives the URLs that are listed, hinted and fetched. */
async function visit(configure, options) {
  const [site, cdn] = [await serve(), await serve()];
  const data = { cdn: cdn.origin, options: { routes: { './a.js': '/a' }, headers: true } };
  const built = await build('webpack', {
    files: STYLED.files,
    options: options === undefined ? data.options : options,
    configure,
    data,
  });
  const { files, headers } = routeManifest(built.manifest, '/a', true);
  const links = headers.map(({ value }) => value).join(', ');
  site.dir = cdn.dir = built.out;
  site.before = ({ url }, response) => url === '/a' && response.setHeader('Link', links);
  await withTab(async (page) => {
    await page.goto(`${site.origin}/a`);
    await page.waitForSelector('p.a');
    await page.settled();
  });
  const absolute = (href) => new URL(href, site.origin).href;
  return {
    listed: files.map(({ href }) => absolute(href)).sort(),
    hinted: [...links.matchAll(/<(.*?)>/g)].map(([, href]) => absolute(href)).sort(),
    fetched: [site, cdn].flatMap(({ origin, log }) => log.map((url) => origin + url)).sort(),
  };
}

test.each([
  ['classic scripts', () => {}],
  [
    'crossOriginLoading on the same origin',
    ({ output }) => void (output.crossOriginLoading = 'anonymous'),
  ],
  [
    'crossOriginLoading on a CDN',
    ({ output }, { data }) => {
      Object.assign(output, { publicPath: `${data.cdn}/`, crossOriginLoading: 'anonymous' });
    },
  ],
  [
    'ES modules',
    (config, { Html }) => {
      config.experiments.outputModule = true;
      config.output.module = true;
      config.plugins[1] = new Html({ scriptLoading: 'module' });
    },
  ],
])('with %s, each file is hinted and downloaded once', async (_, configure) => {
  const { listed, hinted, fetched } = await visit(configure);
  expect(hinted).toEqual(listed);
  expect(fetched).toEqual(listed);
});

test("webpack-route-manifest's values download a classic script twice", async () => {
  const configure = (config, { data }) => {
    process.noDeprecation = true;
    config.plugins.push(new (require('webpack-route-manifest'))(data.options));
  };
  const { fetched } = await visit(configure, null);
  expect(fetched.filter((url) => /main\.\w+\.js$/.test(url))).toHaveLength(2);
});
