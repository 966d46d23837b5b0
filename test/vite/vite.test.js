// Vite's base, environments and dev server.
const { entry, page, STYLED } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { isolated } = require('../support/isolated');
const { createProject } = require('../support/project');
const { serve } = require('../support/site');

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

test('an SSR build is left alone', async () => {
  const configure = ({ build, root }) => {
    build.ssr = true;
    build.rolldownOptions.input = `${root}/src/main.js`;
  };
  const dir = createProject(files);
  const plain = await build('vite', { dir, configure });
  const built = await build('vite', { dir, configure, options: { routes, html: true } });
  expect(Object.keys(plain.output)).toContain('main.mjs');
  expect(built).toMatchObject({ warnings: [] });
  expect(built.output).toEqual(plain.output);
});

test('in watch mode, the manifest follows the pages', async () => {
  const watch = async (job) => {
    const fs = require('node:fs');
    const config = require('./vite').configFor(job);
    config.build.watch = {};
    const watcher = await (await import('vite')).build({ ...config, logLevel: 'silent' });
    const read = () => JSON.parse(fs.readFileSync(`${job.dir}/dist/rmanifest.json`));
    const builtWith = (pattern) =>
      new Promise((resolve, reject) => {
        watcher.on('event', ({ code, error }) => {
          if (code === 'ERROR') reject(error);
          if (code === 'END' && pattern in read()) resolve(Object.keys(read()));
        });
      });
    const first = await builtWith('/a');
    const second = builtWith('/b');
    // The watcher may start to listen only some time after the first build.
    const edit = () => fs.writeFileSync(`${job.dir}/src/main.js`, "import('./b.js');");
    const timer = setInterval(edit, 300);
    const keys = [first, await second.finally(() => clearInterval(timer))];
    await watcher.close();
    return keys;
  };
  const dir = createProject({ ...files, 'src/main.js': "import('./a.js');" });
  expect(await isolated(watch, { dir, options: { routes } })).toEqual([
    ['/a', '*'],
    ['/b', '*'],
  ]);
});

test('under vite dev the app runs with an empty manifest, also in a page from another server', async () => {
  const start = async (job) => {
    const { createServer } = await import('vite');
    const server = { host: '127.0.0.1', port: 0, watch: null };
    const config = { ...require('./vite').configFor(job), server, logLevel: 'silent' };
    globalThis.devServer = await (await createServer(config)).listen();
    return globalThis.devServer.resolvedUrls.local[0];
  };
  const scripts = (origin) =>
    ['@vite/client', 'src/main.js'].map(
      (src) => `<script type="module" src="${origin}${src}"></script>`,
    );
  const options = { routes, html: true, budgets: { '*': 1 } };
  const origin = await isolated(start, {
    dir: createProject({ ...files, 'public/favicon.ico': '' }),
    options,
  });
  const backend = await serve({
    dir: createProject({ 'index.html': `${scripts(origin).join('')}<body>` }),
  });
  try {
    await withTab(async (tab) => {
      await tab.goto(`${origin}a`);
      await tab.waitForSelector('p.a');
      expect(await tab.evaluate(() => window.atStart)).toBe('{}');
      expect(tab.errors).toEqual([]);

      await tab.goto(`${backend.origin}/b`);
      await tab.waitForSelector('p.b');
      expect(await tab.evaluate(() => window.atStart)).toBe('{}');
      await tab.goto('about:blank');
    });
  } finally {
    await isolated(() => globalThis.devServer.close());
  }
});
