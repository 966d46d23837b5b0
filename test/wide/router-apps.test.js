// Apps on the routers that `npm test` leaves out, built with their own plugins and no options.
const { judge } = require('../conformance/suite');
const { pages, START, withoutJsx } = require('../support/router-app');

/** Lets the app's sources find a toolchain's packages before the project's own. */
const inToolchain = (name, configure = () => {}) =>
  new Function(`return (config, tools) => {
    const { toolchainFolder, requireFrom } = require('./toolchain');
    const dir = config.root ?? config.context;
    const modules = toolchainFolder('${name}') + '/node_modules';
    require('node:fs').rmSync(dir + '/node_modules');
    require('node:fs').symlinkSync(modules, dir + '/node_modules', 'junction');
    const plugin = (request) => require(requireFrom('${name}').resolve(request));
    (${configure})(config, { ...tools, dir, modules, plugin });
  }`)();

const reactPages = (...names) =>
  pages(names, (name) => `export default () => <article>${name}</article>;`);

const REACT_START = `import { lazy, Suspense } from 'react'; import { render } from 'react-dom';\n${START}`;

const vuePage = (more = '') => `<template><article>Page</article></template>${more}`;

const VUE_FILES = {
  'src/pages/index.vue': vuePage(),
  'src/pages/users.vue': '<template><main><RouterView /></main></template>',
  'src/pages/users/index.vue': vuePage(),
  'src/pages/users/[id].vue': vuePage('<style>article { color: red }</style>'),
  'src/pages/[...all].vue': vuePage(),
};

const vueMain = (
  head,
) => `import { createApp } from 'vue'; import { createRouter, createWebHistory, RouterView } from 'vue-router';
  ${head}\n${START}
  createApp(RouterView).use(createRouter({ history: createWebHistory(import.meta.env.BASE_URL), routes })).mount(root);`;

const fileRoute = (
  id,
  options,
) => `import { createFileRoute, Outlet } from '@tanstack/react-router';
  export const Route = createFileRoute('${id}')({ ${options} });`;

const APPS = {
  'React Router 5': {
    on: ['webpack', 'vite'],
    configure: inToolchain('routers-older'),
    files: withoutJsx({
      ...reactPages('Home', 'Hay', 'User'),
      'src/Barn.js': `import { lazy } from 'react'; import { Route, Switch, useRouteMatch } from 'react-router-dom';
        const Hay = lazy(() => import('./Hay.js'));
        export default () => <Switch><Route path={useRouteMatch().path + '/hay'} component={Hay} /><Route><article /></Route></Switch>;`,
      'src/main.js': `import { BrowserRouter, Redirect, Route, Switch } from 'react-router-dom'; ${REACT_START}
        const [Home, Barn, User] = [lazy(() => import('./Home.js')), lazy(() => import('./Barn.js')), lazy(() => import('./User.js'))];
        render(<BrowserRouter><Suspense fallback={null}><Switch><Route exact path="/" component={Home} /><Route path="/barn"><Barn /></Route>
          <Route path="/@:name" component={User} /><Redirect to="/" /></Switch></Suspense></BrowserRouter>, root);`,
    }),
    visits: ['/', '/barn', '/barn/hay/7', '/@ada', '/no/where'],
  },

  'React Router 6': {
    on: ['rspack'],
    configure: inToolchain('routers-older', (config, { modules }) => {
      config.resolve.alias = { 'react-router-dom': `${modules}/react-router-dom-6` };
    }),
    files: withoutJsx({
      ...reactPages('Post', 'Posts'),
      'src/main.js': `import { HashRouter, Route, Routes } from 'react-router-dom'; ${REACT_START}
        const [Post, Posts] = [lazy(() => import('./Post.js')), lazy(() => import('./Posts.js'))];
        render(<HashRouter basename="/app"><Suspense fallback={null}><Routes><Route path="blog"><Route index element={<Posts />} /><Route path=":slug" element={<Post />} /></Route></Routes></Suspense></HashRouter>, root);`,
    }),
    visits: ['/#/app/blog', '/#/app/blog/hi'],
  },

  "Vue Router 3, with webpack's older ways to split code": {
    on: ['webpack', 'rspack'],
    configure: inToolchain('routers-older', (config) => (config.amd = {})),
    files: {
      ...pages(
        ['A', 'B', 'C', 'views/D'],
        (name) => `export default { render: (h) => h('article', '${name}') };`,
      ),
      'src/areas/a.js': `export default [{ path: '/a', component: () => import('../A.js') }];`,
      'src/main.js': `import Vue from 'vue'; import Router from 'vue-router'; ${START}
        const areas = require.context('./areas', false, /\\.js$/);
        const view = (name) => () => import(\`./views/\${name}.js\`);
        const routes = [...areas.keys().flatMap((key) => areas(key).default),
          { path: '/b', component: (resolve) => require(['./B.js'], resolve) },
          { path: '/c', component: (resolve) => require.ensure([], () => resolve(require('./C.js'))) },
          { path: '*', component: view('D') }];
        Vue.use(Router);
        new Vue({ el: root, router: new Router({ routes }), render: (h) => h('router-view') });`,
    },
    visits: ['/#/a', '/#/b', '/#/c', '/#/d'],
  },

  'Vue Router 5, with routes from files': {
    on: ['vite'],
    configure: inToolchain('routers', (config, { dir, plugin }) => {
      config.plugins.unshift(
        plugin('vue-router/vite').default({ root: dir, dts: false }),
        plugin('@vitejs/plugin-vue').default(),
      );
    }),
    files: {
      ...VUE_FILES,
      'src/pages/about.vue': vuePage(`<script setup>definePage({ alias: ['/us'] });</script>`),
      'src/main.js': vueMain(`import { routes } from 'vue-router/auto-routes';`),
    },
    visits: ['/', '/users', '/users/7', '/us', '/no/where'],
  },

  'vite-plugin-pages, with layouts': {
    on: ['vite'],
    configure: inToolchain('routers', (config, { plugin }) => {
      const layouts = plugin('vite-plugin-vue-layouts-next/dist/index.mjs').default({
        importMode: () => 'async',
      });
      config.plugins.push(
        plugin('@vitejs/plugin-vue').default(),
        plugin('vite-plugin-pages').default(),
        layouts,
      );
    }),
    files: {
      ...VUE_FILES,
      'src/pages/about.vue': vuePage('<route>{ meta: { layout: "bare" } }</route>'),
      'src/layouts/default.vue': '<template><div><RouterView /></div></template>',
      'src/layouts/bare.vue': '<template><p><RouterView /></p></template>',
      'src/main.js':
        vueMain(`import pages from '~pages'; import { setupLayouts } from 'virtual:generated-layouts';
        const routes = setupLayouts(pages);`),
    },
    visits: ['/', '/users', '/users/7', '/about', '/no/where'],
  },

  'TanStack Router, with routes from files': {
    on: ['vite'],
    entries: { main: './src/main.tsx' },
    warns: /"use client"/,
    configure: inToolchain('routers', (config, { plugin }) => {
      config.plugins.unshift(
        plugin('@tanstack/router-plugin/vite').tanstackRouter({
          target: 'react',
          autoCodeSplitting: true,
        }),
      );
    }),
    files: {
      'src/routes/__root.tsx': `import { createRootRoute } from '@tanstack/react-router'; export const Route = createRootRoute();`,
      'src/routes/index.tsx': fileRoute('/', 'component: () => <article>Home</article>'),
      'src/routes/_frame.tsx': fileRoute(
        '/_frame',
        'component: () => <main><Outlet /></main>, errorComponent: () => <p>Oops</p>',
      ),
      'src/routes/_frame/posts.$id.tsx': fileRoute(
        '/_frame/posts/$id',
        'component: () => <article>Post</article>',
      ),
      'src/routes/(help)/faq.lazy.tsx': `import { createLazyFileRoute } from '@tanstack/react-router';
        export const Route = createLazyFileRoute('/(help)/faq')({ component: () => <article>FAQ</article> });`,
      'src/routes/$.tsx': fileRoute('/$', 'component: () => <article>Lost</article>'),
      'src/main.tsx': `import { createRoot } from 'react-dom/client'; import { createRouter, RouterProvider } from '@tanstack/react-router';
        import { routeTree } from './routeTree.gen'; ${START}
        createRoot(root).render(<RouterProvider router={createRouter({ routeTree })} />);`,
    },
    visits: ['/', '/posts/7', '/faq', '/no/where'],
  },

  'Solid Router': {
    on: ['vite'],
    entries: { main: './src/main.jsx' },
    configure: inToolchain('routers', (config, { plugin }) => {
      const solid = plugin('vite-plugin-solid');
      config.plugins.push((solid.default ?? solid)());
    }),
    files: {
      ...pages(
        ['Post', 'Lost'],
        (name) => `export default () => <article>${name}</article>;`,
        'jsx',
      ),
      'src/Frame.jsx': 'export default (props) => <main>{props.children}</main>;',
      'src/main.jsx': `import { For, lazy } from 'solid-js'; import { render } from 'solid-js/web'; import { Navigate, Route, Router } from '@solidjs/router'; ${START}
        const Post = lazy(() => import('./Post.jsx'));
        render(() => <Router base="/app"><Route path="/blog" component={lazy(() => import('./Frame.jsx'))}>
            <For each={['/', '/:slug']}>{(path) => <Route path={path} component={Post} />}</For></Route>
          <Route path="/old" component={() => <Navigate href="/blog" />} /><Route path="*all" component={lazy(() => import('./Lost.jsx'))} /></Router>, root);`,
    },
    visits: ['/app/blog', '/app/blog/hi', '/app/old', '/app/no/where'],
  },

  "Angular's router": {
    on: ['rspack'],
    entries: { main: './src/main.ts' },
    configure: inToolchain('routers', (config, { Html }) => {
      const jsc = {
        parser: { syntax: 'typescript', decorators: true },
        transform: { legacyDecorator: true },
        target: 'es2022',
      };
      config.module.rules.push({ test: /\.ts$/, loader: 'builtin:swc-loader', options: { jsc } });
      config.resolve.extensions = ['.ts', '...'];
      config.plugins[1] = new Html({
        templateContent:
          '<!doctype html><html><head><base href="/farm/"></head><body><app-root></app-root></body></html>',
      });
    }),
    files: {
      ...pages(
        ['Tree', 'Hay', 'Lost'],
        (name) => `import { Component } from '@angular/core';
        @Component({ selector: 'app-${name}', template: '<article>${name}</article>' }) export default class ${name} {}`,
        'ts',
      ),
      'src/orchard.ts': `export const rows = [{ path: ':tree', loadComponent: () => import('./Tree') }];`,
      'src/barn.ts': `import { NgModule } from '@angular/core'; import { RouterModule } from '@angular/router';
        @NgModule({ imports: [RouterModule.forChild([{ path: '', loadComponent: () => import('./Hay') }])] }) export class Barn {}`,
      'src/main.ts': `import '@angular/compiler'; import { Component, provideZonelessChangeDetection } from '@angular/core';
        import { bootstrapApplication } from '@angular/platform-browser'; import { provideRouter, RouterOutlet } from '@angular/router'; ${START}
        @Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' }) class App {}
        bootstrapApplication(App, { providers: [provideZonelessChangeDetection(), provideRouter([
          { path: '', pathMatch: 'full', redirectTo: 'barn' },
          { path: 'orchard', loadChildren: () => import('./orchard').then((m) => m.rows) },
          { path: 'barn', loadChildren: () => import('./barn').then((m) => m.Barn) },
          { path: '**', loadComponent: () => import('./Lost') }])] });`,
    },
    visits: ['/farm/', '/farm/orchard/oak', '/farm/barn/x', '/farm/no'],
  },
};

const rows = Object.entries(APPS).flatMap(([name, app]) =>
  app.on.map((bundler) => [name, bundler, app]),
);

test.each(rows)('%s, on %s', (_, bundler, app) =>
  judge(bundler, { ...app, [bundler]: app.configure }),
);
