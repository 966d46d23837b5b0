// Whole toolchains, run by their own commands on apps like their templates.
const { execFile, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const { match } = require('../../dist/manifest/match');
const { BLOCKS } = require('../docs/examples');
const { withPage, withTab } = require('../support/browser');
const { createProject, readFiles } = require('../support/project');
const { serve } = require('../support/site');
const { toolchainFolder } = require('../support/toolchain');

const PLUGIN = JSON.stringify(require.resolve('route-manifest-plugin'));
const WEB_APP_MANIFEST = '{ "short_name": "Shop", "start_url": ".", "display": "standalone" }';

const APP = {
  'public/manifest.json': WEB_APP_MANIFEST,
  'src/index.js': `import { createElement as h, lazy, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter, RouterProvider } from 'react-router-dom';
import './index.css';
const Home = lazy(() => import('./Home'));
const User = lazy(() => import('./User'));
const router = createBrowserRouter([
  { path: '/', element: h(Home) },
  { path: '/users/:id', element: h(User) },
]);
createRoot(document.getElementById('root')).render(h(Suspense, null, h(RouterProvider, { router })));`,
  'src/index.css': 'body { margin: 0 }',
  'src/Home.js': "export default function Home() { return 'Page: home'; }",
  'src/User.js': "import './User.css'; export default function User() { return 'Page: user'; }",
  'src/User.css': '#root { color: teal }',
};

function projectOn(toolchain, files) {
  const dir = createProject({ ...APP, ...files }, { bare: true });
  const modules = path.join(toolchainFolder(toolchain), 'node_modules');
  fs.symlinkSync(modules, path.join(dir, 'node_modules'), 'junction');
  return dir;
}

// Jest's NODE_ENV would choose the toolchain's mode.
const envWith = (more) => ({ ...process.env, NODE_ENV: undefined, NO_COLOR: '1', ...more });

async function run(dir, args, env) {
  const options = { cwd: dir, env: envWith(env) };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, options);
  return stdout + stderr;
}

async function open(tab, url) {
  await tab.goto(url);
  await tab.getByText('Page:').waitFor();
}

/** The user's file stays, and ours lists what Chromium fetches. */
async function expectBothManifests(out, log) {
  const output = readFiles(out);
  expect(output['manifest.json']).toBe(WEB_APP_MANIFEST);
  expect(log.match(/route manifest is named "route-manifest.json"/g)).toHaveLength(1);
  const manifest = JSON.parse(output['route-manifest.json']);
  expect(Object.keys(manifest).sort()).toEqual(['*', '/', '/users/:id']);
  for (const url of ['/', '/users/7']) {
    const site = await serve({ dir: out });
    await withTab(async (tab) => {
      await open(tab, site.origin + url);
      await tab.settled();
      expect(await tab.evaluate(() => window.__rmanifest)).toEqual(manifest);
    });
    const listed = match(manifest, url).files.map(({ href }) => href);
    expect(site.log.sort()).toEqual(listed.sort());
  }
}

test('Create React App, on a CI server, where it takes warnings for errors', async () => {
  const dir = projectOn('create-react-app', {
    'package.json': '{ "name": "shop", "browserslist": ["last 1 chrome version"] }',
    'public/index.html': '<!doctype html><html><head></head><body><div id="root"></div>',
    // What CRACO and react-app-rewired do.
    'build.js': `process.env.NODE_ENV = 'production';
      const id = require.resolve('react-scripts/config/webpack.config');
      const config = require(id)('production');
      config.cache = false;
      config.plugins.push(new (require(${PLUGIN}))({ html: true }));
      require.cache[id].exports = () => config;
      require('react-scripts/scripts/build');`,
  });
  const env = { CI: 'true', DISABLE_ESLINT_PLUGIN: 'true', GENERATE_SOURCEMAP: 'false' };
  await expectBothManifests(path.join(dir, 'build'), await run(dir, ['build.js'], env));
});

describe.each(['@rsbuild/core', 'rsbuild-1'])('%s', (name) => {
  const bin = path.join(toolchainFolder('rsbuild'), 'node_modules', name, 'bin/rsbuild.js');
  const documented = BLOCKS.find(({ file }) => file === 'rsbuild.config.ts');
  const projectWith = (more) =>
    projectOn('rsbuild', {
      'src/server.js': "import('./Home');",
      'documented.mjs': documented.code.replace("'route-manifest-plugin'", PLUGIN),
      'rsbuild.config.mjs': `import config from './documented.mjs';
        export default { ...config, server: { host: '127.0.0.1' }, ...${JSON.stringify(more)} };`,
    });

  test('a web and a node environment in one folder, built twice', async () => {
    const node = { source: { entry: { server: './src/server.js' } }, output: { target: 'node' } };
    const dir = projectWith({ environments: { web: {}, node } });
    await run(dir, [bin, 'build']);
    await expectBothManifests(path.join(dir, 'dist'), await run(dir, [bin, 'build']));
    const ofServer = Object.entries(readFiles(path.join(dir, 'dist'))).filter(([file]) =>
      file.startsWith('server.'),
    );
    expect(ofServer.map(([, code]) => code.includes('rmanifest'))).toEqual([false]);
  });

  test('the development server, which compiles pages as they are visited', async () => {
    const server = spawn(process.execPath, [bin, 'dev'], { cwd: projectWith({}), env: envWith() });
    let log = '';
    for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text));
    try {
      while (!/http:\/\/[\w.]+:\d+/.test(log)) await once(server.stdout, 'data');
      const origin = `http://127.0.0.1:${/http:\/\/[\w.]+:(\d+)/.exec(log)[1]}`;
      const textOf = async (file) => (await fetch(`${origin}/${file}`)).text();
      await withPage(async (tab) => {
        await open(tab, `${origin}/users/7`);
        await open(tab, `${origin}/users/7`);
        const manifest = await tab.evaluate(() => window.__rmanifest);
        expect(manifest).toEqual(JSON.parse(await textOf('route-manifest.json')));
        expect(Object.keys(manifest).sort()).toEqual(['*', '/', '/users/:id']);
        expect(manifest['/users/:id'].map(({ type }) => type)).toContain('style');
      });
      expect(await textOf('manifest.json')).toBe(WEB_APP_MANIFEST);
      const messages = new Set(log.match(/route-manifest-plugin: .{27}/g));
      expect([...messages]).toEqual(['route-manifest-plugin: The route manifest is named']);
    } finally {
      server.kill();
    }
  });
});
