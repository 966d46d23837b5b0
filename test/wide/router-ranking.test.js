// The routers that `npm test` leaves out, each against its own matcher.
const path = require('node:path');
const esbuild = require('esbuild');
const { ranksLike, reactRouter, vueRouter, vueRouter3, write } = require('../routers/ranking');
const { withTab } = require('../support/browser');
const { requireFrom, toolchainFolder } = require('../support/toolchain');

const older = requireFrom('routers-older');

/** Code that imports from the `routers` toolchain, as one script. */
const bundle = (contents, options) =>
  esbuild.buildSync({
    stdin: { contents, resolveDir: toolchainFolder('routers') },
    bundle: true,
    write: false,
    ...options,
  }).outputFiles[0].text;

const load = (contents) =>
  new Function(`${bundle(contents, { globalName: 'all', conditions: ['worker'] })}; return all`)();

test('React Router 6', () => reactRouter(older('react-router-dom-6')));

test('Vue Router 3', () => vueRouter3(older('vue-router')));

test('Vue Router 5', () => vueRouter(load(`export { createRouterMatcher } from 'vue-router';`)));

test('React Router 5', () => {
  const { createElement: h } = older('react');
  const { renderToStaticMarkup } = older('react-dom/server');
  const { Route, StaticRouter, Switch } = older('react-router-dom');
  const propsOf = ({ path: own, flag }, parent) => ({
    path: `${parent}/${own}`,
    exact: flag === 'exact',
  });
  const toCode = (rows, parent) =>
    `<Switch>${rows
      .map((row) => {
        const props = propsOf(row, parent);
        return `<Route {...${JSON.stringify(props)}}>{createElement(lazy(() => import('./${row.id}')))}${toCode(row.children, props.path)}</Route>`;
      })
      .join('')}</Switch>`;
  const toElement = (rows, parent) =>
    h(
      Switch,
      null,
      ...rows.map((row) =>
        h(
          Route,
          propsOf(row, parent),
          `${row.id} `,
          toElement(row.children, propsOf(row, parent).path),
        ),
      ),
    );
  return ranksLike({
    segments: [':%', ':%?', '@:%', '(a|x)'],
    last: ['*', ':%+'],
    flags: ['exact', 'exact'],
    source: (
      rows,
    ) => `import { createElement, lazy } from 'react'; import { render } from 'react-dom';
      import { BrowserRouter, Route, Switch } from 'react-router-dom';
      render(<BrowserRouter>${toCode(rows, '')}</BrowserRouter>);`,
    pick: (rows, urls) =>
      urls.map(
        (location) =>
          renderToStaticMarkup(h(StaticRouter, { location }, toElement(rows, ''))).match(/P\d+/g) ??
          undefined,
      ),
  });
});

test('Solid Router', () => {
  const file = path.join(
    toolchainFolder('routers'),
    'node_modules/@solidjs/router/dist/routing.js',
  );
  const { createBranches, getRouteMatches } = load(`export * from ${JSON.stringify(file)};`);
  const toRoute = ({ id, path: own, children }) => ({
    path: `/${own}`,
    info: id,
    children: children.map(toRoute),
  });
  return ranksLike({
    segments: [':%', ':%?'],
    last: ['*rest'],
    whole: [''],
    source: (
      rows,
    ) => `import { createComponent, lazy } from 'solid-js'; import { render } from 'solid-js/web'; import { Router } from '@solidjs/router';
      render(() => createComponent(Router, { children: ${write(rows, (row, children) => `{ path: '/${row.path}', component: lazy(LOAD), children: ${children} }`)} }));`,
    pick(rows, urls) {
      const branches = createBranches(rows.map(toRoute));
      return urls
        .map((url) => getRouteMatches(branches, url).map(({ route }) => route.info))
        .map((ids) => (ids.length > 0 ? ids : undefined));
    },
  });
});

test("Angular's router", () =>
  withTab(async (tab) => {
    await tab.addScriptTag({
      content: bundle(`import '@angular/compiler';
        import { APP_BASE_HREF } from '@angular/common';
        import { provideLocationMocks } from '@angular/common/testing';
        import { Component, provideZonelessChangeDetection } from '@angular/core';
        import { createApplication } from '@angular/platform-browser';
        import { provideRouter, Router } from '@angular/router';
        const Page = Component({ template: '' })(class {});
        const providers = [provideZonelessChangeDetection(), provideRouter([]), provideLocationMocks(), { provide: APP_BASE_HREF, useValue: '/' }];
        const ready = createApplication({ providers });
        window.pick = async (rows, urls) => {
          const router = (await ready).injector.get(Router);
          const picked = [];
          for (const url of urls) {
            const ids = [];
            const toRoute = ({ id, path, flag, children }) => ({
              path, pathMatch: flag || 'prefix', loadComponent: async () => (ids.push(id), Page),
              ...(children.length > 0 && { children: children.map(toRoute) }),
            });
            router.resetConfig(rows.map(toRoute));
            const isFound = await router.navigateByUrl(url, { onSameUrlNavigation: 'reload' }).catch(() => false);
            picked.push(isFound && ids.length > 0 ? ids : null);
          }
          return picked;
        };`),
    });
    await ranksLike({
      segments: [':%'],
      whole: ['', '**'],
      flags: ['full'],
      runs: 40,
      source: (rows) => `import { provideRouter } from '@angular/router';
        provideRouter(${write(rows, (row, children) => `{ path: '${row.path}', pathMatch: '${row.flag || 'prefix'}', loadComponent: LOAD, children: ${children} }`)});`,
      pick: (rows, urls) => tab.evaluate((args) => window.pick(...args), [rows, urls]),
    });
  }));
