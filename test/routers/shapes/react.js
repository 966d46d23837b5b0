const HEAD = `import { createContext, lazy, memo, Suspense, useContext, useMemo, useState, Fragment, Component } from 'react';
import { BrowserRouter, HashRouter, Navigate, Outlet, Route, RouterProvider, Routes, createBrowserRouter, createHashRouter, createRoutesFromElements, redirect, useRoutes } from 'react-router-dom';\n`;

const lazies = (...names) =>
  names.map((name) => `const ${name} = lazy(() => import('./${name}'));\n`).join('');

const mount = (element) =>
  `import { createRoot } from 'react-dom/client';\ncreateRoot(document.body).render(${element});`;

/** An app whose `code` declares `routes` for a data router. */
const data = (code, visits, more = {}) => ({
  visits,
  ...more,
  files: {
    'main.tsx': `${HEAD}${code}\nconst router = createBrowserRouter(routes);\n${mount('<RouterProvider router={router} />')}`,
    ...more.files,
  },
});

/** An app whose `code` declares `App`, which a router is put around. */
const jsx = (code, visits, more = {}) => ({
  visits,
  ...more,
  files: {
    'main.tsx': `${HEAD}${code}\n${mount(more.root ?? '<BrowserRouter><App /></BrowserRouter>')}`,
    ...more.files,
  },
});

module.exports = {
  'objects: lazy parents, index routes, loaders and error components': data(
    `${lazies('Moss', 'Oops')}
    const Gate = ({ children }) => (window.user ? children : <Navigate to="/in" />);
    const adapt = (client) => ({ default: Component, ...rest }) => ({ ...rest, Component });
    const routes = [{ lazy: () => import('./Frame'), errorElement: <Oops />, children: [
      { index: true, Component: () => <p /> },
      { path: 'moss', element: <Gate><Moss /></Gate> },
      { path: 'bark/:id?', lazy: () => import('./bark').then(adapt(window.client)) },
      { path: 'fern', async lazy() { const { Fern } = await import('./Fern'); return { Component: Fern }; } },
      { path: 'seed', lazy: { Component: async () => (await import('./Seed')).default, loader: async () => (await import('./seeds')).loader } },
      { path: 'feed', loader: async () => (await import('./api')).feed(), element: <p /> },
      { path: 'old', element: <Navigate to="../moss" replace /> },
      { path: 'older', loader: () => redirect('/fern') },
    ] }];`,
    {
      '/': 'Frame',
      '/moss': 'Frame Moss',
      '/bark': 'Frame bark',
      '/bark/7': 'Frame bark',
      '/fern': 'Frame Fern',
      '/seed': 'Frame seeds Seed',
      '/feed': 'Frame api',
      '/old': 'Frame Moss',
      '/older': 'Frame Fern',
      '/x': null,
    },
  ),

  'home-made wrappers': data(
    `import loadable from '@loadable/component'; import { Loadable, lazyImport, retrying, make } from './wrappers';
    const A = Loadable(lazy(() => import('./A')));
    const { B } = lazyImport(() => import('./B'), 'B');
    const C = retrying(() => import('./C'));
    const D = loadable(() => import('./D'), { fallback: <p /> });
    const wrap = (Page) => <Suspense fallback={null}><Page /></Suspense>;
    const routes = [{ path: 'a', element: <A /> }, { path: 'b', element: <B /> }, { path: 'c', Component: memo(C) }, { path: 'd', element: <D /> },
      { path: 'e', element: wrap(lazy(() => import('./E'))) }, { path: 'f', Component: make(() => import('./F')) }];`,
    { '/a': 'A', '/b': 'B', '/c': 'C', '/d': 'D', '/e': 'E', '/f': 'F' },
    {
      files: {
        'wrappers.tsx': `${HEAD}export const Loadable = (Page) => (props) => <Suspense><Page {...props} /></Suspense>;
          export const lazyImport = (load, name) => Object.create({ [name]: lazy(() => load().then((m) => ({ default: m[name] }))) });
          export const retrying = (load) => lazy(async () => { for (let n = 0; ; n++) try { return await load(); } catch (e) { if (n > 2) throw e; } });
          export function make(load) { return class extends Component { componentDidMount() { load().then((m) => this.setState(m)); } render() { return this.state?.default ? <this.state.default /> : null; } }; }`,
      },
    },
  ),

  createRoutesFromElements: data(
    `${lazies('Shell', 'A', 'B')}
    const more = <><Route path="b/*" element={<B />} /></>;
    const routes = createRoutesFromElements(<Route path="/" element={<Shell />}><Route path="a" element={<A />} />{more}<Route path="c" lazy={() => import('./C')} /></Route>);`,
    { '/': 'Shell', '/a': 'Shell A', '/b': 'Shell B', '/b/x/y': 'Shell B', '/c': 'Shell C' },
  ),

  'a router that a component makes': {
    files: {
      'main.tsx': `${HEAD}import { create } from './router';
        const App = () => { const router = useMemo(() => create(window.client), []); return <RouterProvider router={router} />; };\n${mount('<App />')}`,
      'router.tsx': `${HEAD}const paths = { a: { path: '/a' } };
        export const create = (client) => createHashRouter([{ path: paths.a.path, lazy: () => import('./A') }], { basename: '/shop' });`,
    },
    visits: { '/shop/a': 'A' },
    hash: true,
  },

  'a table mapped into routes, under a lazy layout': jsx(
    `${lazies('Layout', 'SignIn')}
    const App = () => <Suspense><Routes><Route path="/in" element={<SignIn />} /><Route path="*" element={<Layout />} /></Routes></Suspense>;`,
    {
      '/in': 'SignIn',
      '/a': 'Layout A',
      '/b/7': 'Layout B',
      '/': 'Layout A',
      '/heading': 'Layout',
    },
    {
      files: {
        'Layout.tsx': `import { Content } from './parts'; export default () => <main><nav /><Content /></main>;`,
        'parts/index.ts': `import Content from './Content'; export { Content };`,
        'parts/Content.tsx': `${HEAD}import { Box } from 'ui'; import menu from '../menu';
          export default memo(() => <Box><Routes>{menu.map((m, i) => m.view && <Route key={i} path={m.to} element={<m.view />} />)}<Route path="/" element={<Navigate to="a" />} /></Routes></Box>);`,
        'menu.ts': `${HEAD}${lazies('A', 'B')}export default [{ to: '/heading' }, { to: '/a', view: A }, { to: '/b/:id', view: B }];`,
      },
    },
  ),

  'descendant tables three deep': jsx(
    `${lazies('Barn')}const App = () => <Routes><Route path="/barn/:id/*" element={<Barn />} /></Routes>;`,
    {
      '/barn/1': 'Barn Door',
      '/barn/1/loft/hay': 'Barn Loft Hay',
      '/barn/1/loft': 'Barn Loft',
      '/barn/1/x': 'Barn',
    },
    {
      files: {
        'Barn.tsx': `${HEAD}${lazies('Door', 'Loft')}export default function Barn() { return useRoutes([{ index: true, element: <Door /> }, { path: 'loft/*', element: <Loft /> }]); }`,
        'Loft.tsx': `${HEAD}${lazies('Hay')}export default class extends Component { render() { return <Routes><Route path="hay" element={<Hay />} /></Routes>; } }`,
      },
    },
  ),

  'a helper that renders routes, with layouts and guards': jsx(
    `const table = [{ path: '/in', page: lazy(() => import('./SignIn')) },
      { path: '/app', layout: lazy(() => import('./Shell')), guard: ({ children }) => children, routes: [{ path: 'a', page: lazy(() => import('./A')) }] }];
    const render = (rows = []) => rows.map(({ path, page: Page = Outlet, layout: Layout = Fragment, guard: Guard = Fragment, routes }) =>
      <Route key={path} path={path} element={<Guard><Layout><Page /></Layout></Guard>}>{render(routes)}</Route>);
    const App = () => <Routes>{render(table)}</Routes>;`,
    { '/in': 'SignIn', '/app/a': 'Shell A' },
  ),

  'a table for guests and one for members': jsx(
    `${lazies('SignIn', 'Home', 'Admin')}
    const Session = createContext();
    function App() {
      const { user } = useContext(Session);
      if (!user) return <Routes><Route path="/in" element={<SignIn />} /><Route path="*" element={<Navigate to="/in" />} /></Routes>;
      return <Routes><Route path="/" element={<Home />} />{user.isAdmin && <Route path="/admin" element={<Admin />} />}</Routes>;
    }`,
    { '/in': 'SignIn', '/': 'Home', '/admin': 'Admin', '/x': 'SignIn' },
  ),

  "a package's wrapper around Routes, and a basename": jsx(
    `import * as Sentry from '@sentry/react'; ${lazies('A')}
    const Traced = Sentry.withSentryReactRouterV6Routing(Routes);
    const App = () => <Traced><Route path="a" element={<A />} /></Traced>;`,
    { '/shop/a': 'A' },
    {
      root: '<BrowserRouter basename={process.env.PUBLIC_URL}><App /></BrowserRouter>',
      defines: { 'process.env.PUBLIC_URL': '"/shop"' },
    },
  ),

  "a page's dialog is no part of its route": jsx(
    `import Page from './Page'; const App = () => <Routes><Route path="/" element={<Page />} /></Routes>;`,
    { '/': '' },
    {
      root: '<HashRouter><App /></HashRouter>',
      hash: true,
      files: {
        'Page.tsx': `${HEAD}${lazies('Dialog')}export default () => { const [isOpen] = useState(false); return <div><h1>Hi</h1>{isOpen && <Dialog />}</div>; };`,
      },
    },
  ),

  'a page that an eager module only wraps': data(
    `import { A, b } from './pages'; const routes = [{ path: 'a', element: <A /> }, b];`,
    { '/a': 'A', '/b': 'B' },
    {
      files: {
        'pages.tsx': `${HEAD}const Inner = lazy(() => import('./A')); export const A = () => <Suspense><Inner /></Suspense>;\nexport const b = { path: 'b', Component: lazy(() => import('./B')) };`,
      },
    },
  ),

  "a redirect that keeps the URL's parameters": jsx(
    `import { useParams } from 'react-router-dom'; ${lazies('Tab')}
    const pathOf = (id = ':id') => \`/item/\${id === ':id' ? id : encodeURIComponent(id)}/tab\`;
    const First = () => <Navigate to={pathOf(useParams().id)} />;
    const App = () => <Routes><Route path="/item/:id" element={<First />} /><Route path={pathOf()} element={<Tab />} /></Routes>;`,
    { '/item/7': 'Tab' },
  ),

  'a wrapper that is handed the whole route': data(
    `import { Framed } from 'frame';
    const routes = [{ path: '/a', component: lazy(() => import('./A')) }].map((route) => ({ path: route.path, element: <Framed route={route} /> }));`,
    { '/a': 'A' },
  ),

  'a page that an effect loads is reported': data(
    `import Editor from './EditorLoader'; const routes = [{ path: '/edit', element: <Editor /> }];`,
    { '/edit': '' },
    {
      unclaimed: ['Editor'],
      files: {
        'EditorLoader.tsx': `${HEAD}import { useEffect } from 'react';
          export default () => { const [Page, setPage] = useState(); useEffect(() => { import('./Editor').then(setPage); }, []); return Page && <Page.default />; };`,
      },
    },
  ),

  'the children of a splat': jsx(
    `${lazies('Shell', 'List', 'User')}
    const App = () => <Routes><Route path="users/*" element={<Shell />}><Route index element={<List />} /><Route path=":id" element={<User />} /></Route></Routes>;`,
    { '/users': 'Shell List', '/users/7': 'Shell User', '/users/7/x': 'Shell' },
  ),

  'a guard that waits, and then shows a lazy layout with a lazy header': data(
    `import Guard from './Guard'; ${lazies('A')}
    const routes = [{ element: <Guard />, children: [{ path: '/a', element: <A /> }] }];`,
    { '/a': 'Layout Header A' },
    {
      files: {
        'Guard.tsx': `${HEAD}import { Box, Modal, Spinner, useAuth } from 'ui'; ${lazies('Layout', 'Header', 'Help')}
          export default () => { if (useAuth().loading) return <Spinner />; return <Layout><Box><Header /></Box><Modal><Help /></Modal><Outlet /></Layout>; };`,
      },
    },
  ),

  'a table that other modules add to': data(
    `import { routes } from './registry'; import './feature';`,
    { '/a': 'A' },
    {
      files: {
        'registry.ts':
          'export const routes = []; export const register = (path, Component) => { routes.push({ path, Component }); };',
        'feature.tsx': `${HEAD}import { register } from './registry'; register('/a', lazy(() => import('./A')));`,
      },
    },
  ),

  'roles that are set later decide nothing': jsx(
    `import { can } from './roles'; ${lazies('A')}const App = () => <Routes>{can('a') && <Route path="/a" element={<A />} />}</Routes>;`,
    { '/a': 'A' },
    {
      files: {
        'roles.ts':
          'let roles = []; export const set = (given) => { roles = given; }; export const can = (role) => roles.includes(role);',
      },
    },
  ),

  'routes from elements that the app goes on to change': data(
    `${lazies('A', 'B')}const routes = createRoutesFromElements(<Route path="/o"><Route path="x/y" element={<Navigate to="../a" />} /><Route path="a" element={<A />} /></Route>)
      .map((route) => ({ ...route, element: <B /> }));`,
    { '/o/a': 'B A', '/o/x/y': 'B A' },
  ),

  'a lazy app around the table': {
    files: {
      'main.tsx': `${HEAD}${lazies('App')}${mount('<BrowserRouter><Suspense><App /></Suspense></BrowserRouter>')}`,
      'App.tsx': `${HEAD}${lazies('A')}export default () => <Routes><Route path="/a" element={<A />} /></Routes>;`,
    },
    visits: { '/a': 'App A' },
  },

  'routes from a registry are found by their shape': data(
    `import { registry } from 'plugins'; import './feature'; const routes = [{ path: '/', element: <p /> }, ...registry.all()];`,
    { '/feature': 'Feature' },
    {
      files: {
        'feature.tsx': `import { registry } from 'plugins'; registry.add({ path: '/feature', lazy: () => import('./Feature') });`,
      },
    },
  ),

  'routes that are found while navigating are reported': {
    files: {
      'main.tsx': `${HEAD}export default createBrowserRouter([{ path: '/', lazy: () => import('./A') }], { async patchRoutesOnNavigation({ patch }) { patch(null, (await import('./more')).routes); } });`,
    },
    visits: { '/': 'A' },
    unread: ['rows'],
    unclaimed: ['more'],
  },

  'a lazy screen that stands in for the whole table is reported': jsx(
    `${lazies('A', 'SignIn')}const App = () => (window.user ? <Routes><Route path="/a" element={<A />} /></Routes> : <SignIn />);`,
    { '/a': 'A' },
    { unclaimed: ['SignIn'] },
  ),
};
