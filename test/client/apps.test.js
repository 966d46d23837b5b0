// Built apps, in which a click after the prefetch must need no network.
const path = require('node:path');
const { library } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { serve } = require('../support/site');
const { rest, until } = require('./stage');

const page = (name, ...imports) => `${imports.map((file) => `import '${file}';`).join('')}
import { createElement as h } from 'react';
export default () => h('h1', null, '${name}');`;

/** A React Router app whose menu is `wrap(Menu)`. No link leads to /admin. */
const filesWith = (head) => ({
  'src/main.js': `${head}
import { createElement as h, lazy, StrictMode, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { Link, Route, Routes } from 'react-router';

const Menu = wrap(() =>
  h('nav', null, h(Link, { to: '/about' }, 'about'), ' ', h(Link, { to: '/users/7' }, 'user')));
const route = (path, load) => h(Route, { path, Component: lazy(load) });
const routes = h(Routes, null,
  h(Route, { path: '/', element: null }),
  route('/about', () => import(/* webpackChunkName: "about" */ './about.js')),
  route('/users/:id', () => import(/* webpackChunkName: "user" */ './user.js')),
  route('/admin', () => import(/* webpackChunkName: "admin" */ './admin.js')));
createRoot(document.body.appendChild(document.createElement('div')))
  .render(h(StrictMode, null, h(Router, routerProps, h(Menu), h(Suspense, null, routes))));`,
  'src/about.js': page('About', './shared.js', './about.css'),
  'src/user.js': page('User', './shared.js'),
  'src/admin.js': page('Admin'),
  'src/shared.js': library('shared'),
  'src/about.css': 'h1 { color: red }',
});

const options = {
  routes: { './about.js': '/about', './user.js': '/users/:id', './admin.js': '/admin' },
};

function configure(config, { data }) {
  config.resolve.alias = { 'route-manifest-plugin/react': data.react };
  // quicklink calls what `require` gives it, so it needs the CommonJS builds of its dependencies.
  config.resolve.mainFields = ['main'];
  config.optimization.splitChunks.cacheGroups = { shared: { test: /shared\.js/, name: 'shared' } };
}

const router = (name, props = '{}') =>
  `import { ${name} as Router } from 'react-router'; const routerProps = ${props};`;

const ours = (options) => `import { withPrefetch } from 'route-manifest-plugin/react';
const wrap = (Menu) => withPrefetch(Menu, ${options});`;

// Without a `limit`, the React build of quicklink 3.0.2 fetches nothing.
const QUICKLINK = `import { withQuicklink } from 'quicklink/dist/react/hoc.js';
const wrap = (Menu) => withQuicklink(Menu, { limit: 100 });`;

test.each([
  [
    'withPrefetch under a base path',
    router('BrowserRouter', `{ basename: '/shop' }`) + ours(`{ base: '/shop' }`),
    '/shop/',
  ],
  ['withPrefetch and a hash router', router('HashRouter') + ours(''), '/'],
  ["quicklink's withQuicklink", router('BrowserRouter') + QUICKLINK, '/'],
])('a React Router app with %s navigates without requests', async (_, head, start) => {
  const data = { react: path.join(__dirname, '../../dist/esm/client/react.js') };
  const { out } = await build('webpack', { files: filesWith(head), options, configure, data });
  const site = await serve({ dir: out, cache: 'max-age=600' });
  await withTab(async (tab) => {
    await tab.goto(site.origin + start);
    await until(() => site.log.length >= 5);
    await rest(tab);
    expect(
      site.log
        .splice(0)
        .map((url) => url.replace(/\.\w{8}\./, '.'))
        .sort(),
    ).toEqual(['/about.css', '/about.js', '/main.js', '/shared.js', '/user.js']);

    for (const [link, heading] of [
      ['about', 'About'],
      ['user', 'User'],
    ]) {
      await tab.click(`a:text("${link}")`);
      await tab.waitForSelector(`h1:text("${heading}")`);
    }
    await rest(tab);
    expect([site.log, site.documents, tab.errors]).toEqual([[], [start], []]);
  });
});
