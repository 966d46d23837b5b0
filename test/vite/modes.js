// Server builds, watch mode and the dev server, on any version of Vite.
const { PLAIN, STYLED } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { isolated } = require('../support/isolated');
const { createProject, readFiles } = require('../support/project');
const { serve } = require('../support/site');

const { files, routes } = STYLED;

const startDevServer = async (name, job) => {
  const { createServer } = await require('./vite').importVite(name);
  const server = { host: '127.0.0.1', port: 0, watch: null };
  const config = { ...require('./vite').configFor(job, name), server, logLevel: 'silent' };
  globalThis.devServer = await (await createServer(config)).listen();
  return globalThis.devServer.resolvedUrls.local[0];
};

function viteModes(bundler) {
  test('an SSR build is left alone', async () => {
    const configure = ({ build, root }) => {
      build.ssr = true;
      build.rolldownOptions.input = `${root}/src/main.js`;
    };
    const dir = createProject(files);
    const plain = await build(bundler, { dir, configure });
    const built = await build(bundler, { dir, configure, options: { routes, html: true } });
    expect(Object.keys(plain.output)).toContain('main.mjs');
    expect(built).toMatchObject({ warnings: [] });
    expect(built.output).toEqual(plain.output);
  });

  // Vite 5 has no environments.
  if (bundler !== 'vite-5') {
    test.each([false, true])(
      "a server environment in the same folder leaves the client's manifest (shared plugins: %s)",
      async (sharedPlugins) => {
        const buildApp = async (name, job, sharedPlugins) => {
          const { build, ...config } = require('./vite').configFor(job, name);
          const ssr = { build: { ssr: 'src/main.js', emptyOutDir: false } };
          const { createBuilder } = await require('./vite').importVite(name);
          const app = { builder: { sharedPlugins }, environments: { client: { build }, ssr } };
          await (await createBuilder({ ...config, ...app, logLevel: 'silent' })).buildApp();
        };
        const dir = createProject(files);
        await isolated(buildApp, bundler, { dir, options: { routes } }, sharedPlugins);
        const output = readFiles(`${dir}/dist`);
        const [{ href }] = JSON.parse(output['rmanifest.json'])['*'];
        expect(output['index.html']).toContain(href);
        expect(output[href.slice(1)]).toContain('__rmanifest=JSON');
        expect(output['main.mjs']).not.toContain('__rmanifest=JSON');
      },
    );
  }

  test("of a library's formats, the modules get the manifest", async () => {
    const { manifest, output, warnings } = await build(bundler, {
      files: PLAIN.files,
      options: { routes },
      configure({ build, root }) {
        delete build.rolldownOptions.input;
        build.lib = { entry: `${root}/src/main.js`, name: 'kit', fileName: 'kit' };
      },
    });
    expect(warnings).toEqual([]);
    expect(manifest['*']).toEqual([{ type: 'script', href: '/kit.mjs', module: true }]);
    expect(output['kit.umd.js']).not.toContain('__rmanifest=JSON');
  });

  test('in watch mode, the manifest follows the pages', async () => {
    const watch = async (name, job) => {
      const fs = require('node:fs');
      const config = require('./vite').configFor(job, name);
      config.build.watch = {};
      const watcher = await (
        await require('./vite').importVite(name)
      ).build({ ...config, logLevel: 'silent' });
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
    expect(await isolated(watch, bundler, { dir, options: { routes } })).toEqual([
      ['/a', '*'],
      ['/b', '*'],
    ]);
  });

  test('under vite dev the app runs with an empty manifest, also in a page from another server', async () => {
    const scripts = (origin) =>
      ['@vite/client', 'src/main.js'].map(
        (src) => `<script type="module" src="${origin}${src}"></script>`,
      );
    const options = { routes, html: true, budgets: { '*': 1 } };
    const origin = await isolated(startDevServer, bundler, {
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
}

module.exports = { startDevServer, viteModes };
