// The `html` option and Link headers start a route's files beside the entry, and no file twice.
const { createHash } = require('node:crypto');
const { match } = require('../../dist/manifest/match');
const { entry, layout, page, PLAIN, STYLED } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { serve } = require('../support/site');

const NESTED = {
  files: {
    ...STYLED.files,
    'src/main.js': entry({ '/shop': './shop.js', '/b': './b.js' }, './main.css'),
    'src/shop.js': layout({ '/shop/': './a.js' }),
  },
  routes: { 'src/a.js': '/shop/:id', 'src/b.js': '/b' },
};

function configure(config, { data, name, bundler, Html }) {
  if (data.cdn) config.output.publicPath = `${data.cdn}/`;
  config.output.crossOriginLoading = data.crossOrigin ?? false;
  if (data.module) {
    if (name !== 'rspack') config.experiments.outputModule = true;
    Object.assign(config.output, { module: true, chunkFormat: 'module', chunkLoading: 'import' });
    config.plugins[1] = new Html({ scriptLoading: 'module' });
  }
  if (data.sri) {
    const { SubresourceIntegrityPlugin } =
      name === 'rspack' ? bundler : require('webpack-subresource-integrity');
    config.plugins.push(new SubresourceIntegrityPlugin({ hashFuncNames: ['sha256', 'sha384'] }));
  }
}

const isCode = ({ type }) => type === 'script' || type === 'style';
const pathOf = ({ href }) => new URL(href, 'http://localhost').pathname;

/**
 * Visits a URL while the server holds the entry back until `early` has been asked for. Gives the
 * log at that moment and at the end.
 */
async function visit(sites, url, early, { link, policy } = {}) {
  const log = () => sites.flatMap((site) => site.log).sort();
  let beforeEntry;
  const before = async (request, response) => {
    if (link && request.url === url) response.setHeader('link', link);
    if (policy) response.setHeader('content-security-policy', policy);
    if (!/\/(main|admin)\.\w+\.js$/.test(request.url)) return;
    for (let tries = 0; tries < 1000 && !early.every((file) => log().includes(file)); tries++) {
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    beforeEntry ??= log();
  };
  for (const site of sites) Object.assign(site, { before, log: [] });
  return withTab(async (tab) => {
    await tab.goto('about:blank');
    await tab.goto(sites[0].origin + url);
    await tab.evaluate(() => window.shown);
    await tab.settled();
    expect(tab.errors).toEqual([]);
    expect(beforeEntry).toEqual(expect.arrayContaining(early));
    return { log: log(), inlined: await tab.evaluate(() => window.atStart) };
  });
}

const SETUPS = [false, true].flatMap((module) =>
  [
    {},
    { crossOrigin: 'use-credentials' },
    { crossOrigin: 'anonymous', sri: true },
    { cdn: true },
    { cdn: true, crossOrigin: 'anonymous' },
    { cdn: true, crossOrigin: 'anonymous', sri: true },
  ].map((setup) => ({ module, ...setup })),
);

describe.each(['webpack', 'rspack'])('%s', (bundler) => {
  test.each(SETUPS)('html and Link headers with %j', async (setup) => {
    const sites = [await serve(), await serve()];
    const data = { ...setup, cdn: setup.cdn && sites[1].origin };
    for (const options of [{ html: true }, { headers: true }]) {
      const { routes, files } = NESTED;
      const built = await build(bundler, {
        files,
        options: { routes, ...options },
        data,
        configure,
      });
      expect(built.warnings).toEqual([]);
      for (const site of sites) site.dir = built.out;

      const needed = match(built.manifest, '/shop/1');
      const link = needed.headers.map(({ value }) => value);
      // A header would come before the import map in which Rspack keeps the modules' digests.
      const isHinted = (file) => isCode(file) && !(options.headers && file.importMap);
      const early = needed.files.filter(isHinted).map(pathOf);
      const { log, inlined } = await visit(sites, '/shop/1', early, { link: link[0] && link });
      expect(log).toEqual(needed.files.map(pathOf).sort());
      expect(inlined).toBe(JSON.stringify(built.manifest));

      const checked = needed.files.filter(({ integrity }) => integrity);
      expect(checked.length > 0).toBe(Boolean(setup.sri));
      const importMap = /"importmap">(.*?)</.exec(built.output['index.html'])?.[1] ?? '{}';
      const { integrity: mapped = {} } = JSON.parse(importMap);
      for (const { href, integrity } of needed.files.filter((file) => file.href in mapped)) {
        expect({ href, integrity }).toEqual({ href, integrity: mapped[href] });
      }
      for (const file of checked) {
        const hash = createHash('sha256').update(built.output[pathOf(file).slice(1)]);
        expect(file.integrity.split(' ')[0]).toBe(`sha256-${hash.digest('base64')}`);
      }
    }
  });

  const buildNested = (html, job) =>
    build(bundler, { files: NESTED.files, options: { routes: NESTED.routes, html }, ...job });
  const codeOf = ({ manifest }, pattern) => manifest[pattern].filter(isCode).map(pathOf);

  test.each([
    [{ base: '/My App/' }, '/my%20app/shop/1/', '/shop/1x/y'],
    [{ hash: true }, '/x#/shop/1?q=/', '/x#/nowhere'],
  ])('html: %j', async (html, url, otherUrl) => {
    const files = { ...NESTED.files, 'src/main.js': `window.later = () => import('./shop.js');` };
    const built = await buildNested(html, { files });
    const site = await serve({ dir: built.out });
    const common = codeOf(built, '*');
    const own = codeOf(built, '/shop/:id');
    expect((await visit([site], url, own)).log).toEqual([...common, ...own].sort());
    expect((await visit([site], otherUrl, [])).log).toEqual(common);
  });

  test('html: a nonce lets the script and its hints pass a strict policy', async () => {
    const built = await buildNested(
      { nonce: 'abc' },
      {
        files: { ...NESTED.files, 'src/main.js': `window.later = () => import('./shop.js');` },
        configure(config, { Html }) {
          const templateContent = '<head><script nonce="abc" src="/main.0.js"></script></head>';
          config.plugins[1] = new Html({ templateContent, inject: false });
          config.output.filename = '[name].0.js';
        },
      },
    );
    const policy = "script-src 'nonce-abc'; style-src 'nonce-abc'";
    await visit([await serve({ dir: built.out })], '/shop/1', codeOf(built, '/shop/:id'), {
      policy,
    });
  });

  test('html: under publicPath auto, hints resolve as the entry does', async () => {
    const built = await build(bundler, {
      files: PLAIN.files,
      options: { routes: { 'src/a.js': '/a' }, html: { base: '/app' } },
      configure: (config) => void (config.output.publicPath = 'auto'),
    });
    const early = codeOf(built, '/a').map((file) => `/app${file}`);
    await visit([await serve({ dir: built.out, mount: '/app/' })], '/app/a', early);
  });

  test('html: each page gets the routes of its own entries, as they load there', async () => {
    const built = await build(bundler, {
      files: {
        ...PLAIN.files,
        'src/main.js': entry({ '/a': './a.js', '/b': './b.js' }),
        'src/admin.js': entry({ '/': './frame.js' }),
        'src/frame.js': layout({ '/a': './a.js', '/users': './users.js' }),
        'src/users.js': page('users'),
      },
      entries: { main: './src/main.js', admin: './src/admin.js' },
      options: { routes: { ...PLAIN.routes, 'src/users.js': '/users' }, html: true },
    });
    expect(built.output['index.html']).not.toContain('users');
    expect(built.output['admin.html']).not.toContain(codeOf(built, '/b').at(-1));
    const early = [...codeOf(built, '/a'), codeOf(built, '/users')[0]];
    const { log } = await visit(
      [await serve({ dir: built.out, page: () => 'admin.html' })],
      '/a',
      early,
    );
    expect(log).toHaveLength(early.length + 1);
  });

  test('html: the script follows the charset and base, and precedes stylesheets', async () => {
    const { output } = await buildNested(
      { nonce: '"><x' },
      {
        configure(config, { Html }) {
          const templateContent = `<!doctype html><!-- <head> --><html><head data-x=">">
<meta charset="utf-8"><base href="/"><link rel="stylesheet" href="/x.css"></head><body></body></html>`;
          config.plugins[1] = new Html({ templateContent, minify: false });
        },
      },
    );
    const [, head] = require('parse5')
      .parse(output['index.html'])
      .childNodes.at(-1)
      .childNodes.toReversed();
    const tags = head.childNodes.filter(({ tagName }) => tagName);
    expect(tags.slice(0, 4).map(({ tagName }) => tagName)).toEqual([
      'meta',
      'base',
      'script',
      'link',
    ]);
    expect(tags[2].attrs[0]).toEqual({ name: 'nonce', value: '"><x' });
  });

  test('html: without an HTML plugin, the build says which to add', async () => {
    const configure = (config) => void config.plugins.splice(1, 1);
    const { errors } = await buildNested(true, { configure, mayFail: true });
    expect(errors).toEqual([expect.stringContaining('Add html-webpack-plugin')]);
  });
});
