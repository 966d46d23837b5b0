// Vite's base, environments and dev server.
const { entry, page, STYLED } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { isolated } = require('../support/isolated');
const { createProject } = require('../support/project');
const { serve } = require('../support/site');
const { startDevServer, viteModes } = require('./modes');

const { files, routes } = STYLED;

const hrefsOf = (...lists) => lists.flat().map(({ href }) => href);

test.each(['./', ''])(
  'with base %j, both copies are right wherever the app is served',
  async (data) => {
    const { out, manifest } = await build('vite', {
      files: { ...files, 'src/main.js': entry({ '/': './a.js', '/b': './b.js' }, './main.css') },
      options: { routes, headers: true },
      data,
      configure: (config, { data }) => void (config.base = data),
    });
    const site = await serve({ dir: out, mount: '/deep/down/' });
    const url = `${site.origin}/deep/down/`;
    const inlined = await withTab(async (tab) => {
      await tab.goto(url);
      await tab.evaluate(() => window.shown);
      await tab.settled();
      return JSON.parse(await tab.evaluate(() => window.atStart));
    });

    const fetched = site.log.toSorted();
    const listed = (copy) => hrefsOf(copy['*'].files, copy['/a'].files).sort();
    expect(listed(inlined)).toEqual(fetched);
    expect(listed(manifest).map((href) => new URL(href, url).pathname)).toEqual(fetched);
    expect(inlined['/a'].headers[0].value).toContain(`<${inlined['/a'].files[0].href}>`);
  },
);

test('stylesheets are listed in the order of the cascade', async () => {
  const { out, manifest } = await build('vite', {
    files: {
      'src/main.js': entry({ '/a': './a.js', '/b': './b.js', '/c': './c.js' }),
      'src/a.js': page('a', './only.css', './kit.js', './a.css'),
      'src/b.js': page('b', './only.css'),
      'src/c.js': page('c', './kit.js'),
      'src/kit.js': "import './kit.css'; window.kit = 1;",
      ...Object.fromEntries(['only', 'kit', 'a'].map((n) => [`src/${n}.css`, `.${n} { top: 0 }`])),
    },
    options: { routes },
  });
  const { origin } = await serve({ dir: out });
  const cascade = await withTab(async (tab) => {
    await tab.goto(`${origin}/a`);
    await tab.evaluate(() => window.shown);
    return tab.evaluate(() => [...document.styleSheets].map(({ href }) => new URL(href).pathname));
  });
  expect(cascade).toHaveLength(3);
  expect(hrefsOf(manifest['/a'].filter(({ type }) => type === 'style'))).toEqual(cascade);
});

test('a stylesheet that is an entry is listed, with no script', async () => {
  const { manifest, warnings } = await build('vite', {
    files: { ...files, 'src/print.css': 'p { color: black }' },
    options: { routes, entries: { print: '/print' } },
    configure: (config) =>
      void (config.build.rolldownOptions.input.print = `${config.root}/src/print.css`),
  });
  expect(warnings).toEqual([]);
  expect(manifest['/print'].map(({ type }) => type)).toEqual(['style']);
});

test('pages with one file name are told apart by their paths', async () => {
  const { manifest, warnings } = await build('vite', {
    files: {
      ...files,
      'admin/index.html': '<script type="module" src="/src/admin.js"></script>',
      'src/admin.js': "import './admin.css';",
      'src/admin.css': 'p { top: 0 }',
    },
    options: { routes, entries: { index: '/*', 'admin/index': '/admin' } },
    configure({ build, root }) {
      build.rolldownOptions.input = [`${root}/index.html`, `${root}/admin/index.html`];
    },
  });
  expect(warnings).toEqual([]);
  const stylesOf = (key) => hrefsOf(manifest[key].filter(({ type }) => type === 'style'));
  expect(stylesOf('/admin')).toHaveLength(1);
  expect(stylesOf('/*')).toHaveLength(1);
  expect(stylesOf('/admin')).not.toEqual(stylesOf('/*'));
});

describe('with @vitejs/plugin-legacy', () => {
  const configure = (config, { data }) =>
    void config.plugins.push(
      require('@vitejs/plugin-legacy').default({ polyfills: false, ...data }),
    );

  test('the manifest is that of the modern output', async () => {
    const { manifest, output, warnings } = await build('vite', {
      files,
      options: { routes, html: true },
      configure,
    });
    expect(warnings).toEqual([]);
    const [{ href }] = manifest['*'];
    expect(output['index.html']).toContain(`type="module" crossorigin src="${href}"`);
    const hosts = Object.keys(output).filter((name) => output[name].includes('__rmanifest=JSON'));
    expect(hosts).toEqual([href.slice(1)]);
    expect(JSON.stringify(manifest)).not.toContain('legacy');
  });

  test('a build with no modern output says that it has no manifest', async () => {
    const data = { renderModernChunks: false };
    const { manifest, warnings } = await build('vite', {
      files,
      options: { routes },
      configure,
      data,
    });
    expect(manifest).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining('renderModernChunks')]);
  });
});

viteModes('vite');

test('under experimental.bundledDev the app runs with an empty manifest', async () => {
  const origin = await isolated(startDevServer, 'vite', {
    dir: createProject({ ...files, 'public/favicon.ico': '' }),
    options: { routes, html: true },
    configure: (config) => void (config.experimental = { bundledDev: true }),
  });
  try {
    await withTab(async (tab) => {
      await tab.goto(`${origin}a`);
      await tab.waitForSelector('p.a');
      expect(await tab.evaluate(() => window.atStart)).toBe('{}');
      await tab.goto('about:blank');
    });
  } finally {
    await isolated(() => globalThis.devServer.close());
  }
});
