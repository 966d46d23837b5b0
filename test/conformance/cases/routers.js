// Apps on real routers, with no options.
const { packages, pages, START, WITH_PACKAGES, withoutJsx } = require('../../support/router-app');

const REACT = {
  react: 'lazy, Suspense',
  'react/jsx-runtime': 'jsx, jsxs, Fragment',
  'react-dom/client': 'createRoot',
};

const reactPages = (...names) =>
  pages(names, (name) => `export default () => <article>${name}</article>;`);

/** Makes the files when a bundler first needs them. */
function app(makeFiles, spec) {
  let files;
  return {
    ...WITH_PACKAGES,
    ...spec,
    get files() {
      return (files ??= makeFiles());
    },
  };
}

module.exports = {
  'React Router: lazy parents, a descendant table and a redirect': app(
    () => ({
      ...packages({
        ...REACT,
        'react-router': 'createBrowserRouter, Navigate, Outlet, Route, RouterProvider, Routes',
      }),
      ...withoutJsx({
        ...reactPages('Post', 'Hay', 'Lost', 'Oops'),
        'src/Frame.js': `import { Outlet } from 'react-router'; export const Component = () => <main><Outlet /></main>;`,
        'src/Barn.js': `import { lazy } from 'react'; import { Route, Routes } from 'react-router';
          const Hay = lazy(() => import('./Hay.js'));
          export default () => <Routes><Route index element={<article />} /><Route path="hay" element={<Hay />} /></Routes>;`,
        'src/main.js': `import { lazy, Suspense } from 'react'; import { createRoot } from 'react-dom/client';
          import { createBrowserRouter, Navigate, RouterProvider } from 'react-router';
          ${START}
          const show = (load) => { const Page = lazy(load); return <Suspense><Page /></Suspense>; };
          const router = createBrowserRouter([
            { path: '/', element: <article /> },
            { lazy: () => import('./Frame.js'), HydrateFallback: () => null, errorElement: show(() => import('./Oops.js')), children: [
              { path: 'blog/:slug?', element: show(() => import('./Post.js')) },
              { path: 'barn/*', element: show(() => import('./Barn.js')) },
            ] },
            { path: 'old', element: <Navigate to="/blog/new" /> },
            { path: '*', element: show(() => import('./Lost.js')) },
          ]);
          createRoot(root).render(<RouterProvider router={router} />);`,
      }),
    }),
    { visits: ['/barn/hay', '/barn', '/', '/blog', '/old', '/no/where'] },
  ),

  'Vue Router: a base, named views, an alias and text before a parameter': app(
    () => ({
      ...packages({
        vue: 'createApp, h',
        'vue-router': 'createRouter, createWebHistory, RouterView',
      }),
      ...pages(
        ['User', 'Inbox', 'Rail', 'Page'],
        (name) =>
          `import { h } from 'vue'; export default { render: () => h('article', '${name}') };`,
      ),
      'src/Frame.js': `import { h } from 'vue'; import { RouterView } from 'vue-router';
        export default { render: () => [h(RouterView), h(RouterView, { name: 'rail' })] };`,
      'src/main.js': `import { createApp } from 'vue'; import { createRouter, createWebHistory, RouterView } from 'vue-router';
        ${START}
        const routes = [
          { path: '/:slug', component: () => import('./Page.js') },
          { path: '/@:user', component: () => import('./User.js') },
          { path: '/', component: () => import('./Frame.js'), redirect: { name: 'inbox' }, children: [
            { path: 'inbox', name: 'inbox', alias: '/mail', components: { default: () => import('./Inbox.js'), rail: () => import('./Rail.js') } },
          ] },
        ];
        createApp(RouterView).use(createRouter({ history: createWebHistory('/shop/'), routes })).mount(root);`,
    }),
    { visits: ['/shop/@ada', '/shop/about', '/shop/mail', '/shop/'] },
  ),

  'TanStack Router: the builder, with hash history': app(
    () => ({
      ...packages({
        ...REACT,
        '@tanstack/react-router':
          'createHashHistory, createRootRoute, createRoute, createRouter, lazyRouteComponent, Outlet, RouterProvider',
      }),
      ...withoutJsx({
        ...reactPages('Well', 'Gate'),
        'src/Yard.js': `import { Outlet } from '@tanstack/react-router'; export default () => <main><Outlet /></main>;`,
        'src/main.js': `import { createRoot } from 'react-dom/client';
          import { createHashHistory, createRootRoute, createRoute, createRouter, lazyRouteComponent, RouterProvider } from '@tanstack/react-router';
          ${START}
          const top = createRootRoute();
          const page = (parent, path, load) => createRoute({ getParentRoute: () => parent, path, component: lazyRouteComponent(load) });
          const yard = page(top, 'yard', () => import('./Yard.js'));
          const routeTree = top.addChildren([yard.addChildren([page(yard, '$id', () => import('./Well.js')), page(yard, '/', () => import('./Gate.js'))])]);
          createRoot(root).render(<RouterProvider router={createRouter({ routeTree, history: createHashHistory() })} />);`,
      }),
    }),
    // A server cannot see a fragment.
    { visits: ['/#/yard/7', '/#/yard'], compare: [], only: ['rspack', 'vite'] },
  ),
};
