// Every JavaScript example in the README and docs runs.
const { execFileSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const { setTimeout: sleep } = require('node:timers/promises');
const { withTab } = require('../support/browser');
const { isolated } = require('../support/isolated');
const { readFiles } = require('../support/project');
const { listen, serve } = require('../support/site');
const { BLOCKS, build, createApp, ROUTER } = require('./examples');

function kindOf({ file = '', code }) {
  if (/^(server|page)\.mjs$/.test(file)) return file;
  if (/from 'route-manifest-plugin\/(client|react)'/.test(code)) return 'browser';
  return file.includes('.config.') || code.includes('module.exports') ? 'config' : 'plugin';
}

const examples = (kind) =>
  BLOCKS.filter((block) => block.language === 'js' && kindOf(block) === kind).map((block) => [
    block.place,
    block,
  ]);

/** The classes that an example may use without importing them again. */
const IMPORTS = `const RouteManifestPlugin = require('route-manifest-plugin');
const PreloadPlugin = require('route-manifest-plugin/preload');
const HtmlWebpackPlugin = require('html-webpack-plugin');
const { fromDirectory } = require('route-manifest-plugin/pages');
const routes = { './pages/Home.js': '/', './pages/Post.js': ['/blog/:slug', '/kitchen/:id'] };`;

async function buildWith(file, code) {
  const readsRouter = /\brouter:/.test(code) || !/\broutes\b|Preload|FileManifest/.test(code);
  const config = file.endsWith('.mjs') ? code : `${IMPORTS}\n{${code}}`;
  const dir = createApp({ ...(readsRouter && ROUTER), [file]: config });
  expect(await build(dir, file)).toEqual([]);
  return { dir, output: readFiles(`${dir}/dist`) };
}

function expectResult({ output }) {
  const text = output['manifest.json'] ?? output['rmanifest.json'] ?? output['index.html'];
  expect(text).toMatch(/\.js"/);
}

test.each(examples('config'))('the config at %s builds', async (_, { file, code }) => {
  expectResult(await buildWith(file ?? 'webpack.config.js', code));
});

test.each(examples('plugin'))('the plugin at %s builds', async (_, { code }) => {
  const own = /^const (\w+) = \{\n {2}apply/.exec(code)?.[1];
  const plugins = own ? `${code} [new RouteManifestPlugin({ routes }), ${own}]` : code;
  const entries = `{ main: './src/main.js', admin: './src/admin.js', 'service-worker': './src/admin.js' }`;
  const config = `const console = { log() {} };
    module.exports = {
      entry: ${code.includes('entries:') ? entries : "'./src/main.js'"},
      plugins: [new HtmlWebpackPlugin(), eval(${JSON.stringify(plugins)})].flat(),
    };`;
  expectResult(await buildWith('webpack.config.js', config));
});

test.each(examples('page.mjs'))('the program at %s prints what follows it', (_, block) => {
  const declared = BLOCKS.find(({ file }) => file === 'assets.yaml');
  const cwd = createApp({ 'assets.yaml': declared.code, 'page.mjs': block.code });
  expect(execFileSync(process.execPath, ['page.mjs'], { cwd }).toString()).toBe(block.next.code);
});

describe('with a build', () => {
  let dir, manifest;
  beforeAll(async () => {
    const built = await buildWith(
      'webpack.config.js',
      `module.exports = { output: { publicPath: '/' }, plugins: [new RouteManifestPlugin({ routes })] };`,
    );
    [dir, manifest] = [built.dir, JSON.parse(built.output['manifest.json'])];
  });

  test.each(examples('server.mjs'))('the server at %s sends hints and tags', async (_, block) => {
    const probe = http.createServer();
    const origin = await listen(probe);
    await once(probe.close(), 'close');
    fs.writeFileSync(`${dir}/server.mjs`, block.code);
    fs.writeFileSync(`${dir}/dist/index.html`, '<script src="/main.js"></script>');
    const env = { ...process.env, PORT: new URL(origin).port };
    const server = spawn(process.execPath, ['server.mjs'], { cwd: dir, env, stdio: 'ignore' });
    try {
      let response;
      while (!response && server.exitCode === null) {
        response = await fetch(`${origin}/blog/hello`).catch(() => sleep(50));
      }
      const [{ href }] = manifest['/blog/:slug'];
      const { headers } = await fetch(`${origin}/manifest.json`);
      expect(String(headers.get('cache-control'))).not.toMatch(/max-age=[1-9]/);
      expect(response.headers.get('link')).toContain(`<${href}>`);
      expect(await response.text()).toContain(
        block.code.includes('tags(') ? `src="${href}"` : '<script src="/main.js">',
      );
    } finally {
      server.kill();
    }
  });

  test.each(examples('browser'))('the code at %s prefetches a route', async (_, { code }) => {
    const render = `import { createRoot } from 'react-dom/client';
      createRoot(document.querySelector('div')).render([createElement(App, { key: 1 }), createElement(EagerMenu, { key: 2 })]);`;
    const isReact = code.includes('/react');
    const stdin = { contents: isReact ? code + render : code, resolveDir: dir };
    const options = { stdin, bundle: true, format: 'esm', outfile: `${dir}/dist/example.js` };
    await isolated((options) => void require('esbuild').buildSync(options), options);
    fs.writeFileSync(
      `${dir}/dist/index.html`,
      `<div><a href="/blog/hello">Hello</a></div><script src="/main.js"></script>
      <script type="module" src="/example.js"></script>`,
    );
    const site = await serve({ dir: `${dir}/dist` });
    await withTab(async (tab) => {
      const prefetched = tab.waitForResponse(site.origin + manifest['/blog/:slug'][0].href);
      await tab.goto(site.origin);
      await prefetched;
      expect(tab.errors).toEqual([]);
    });
  });
});
