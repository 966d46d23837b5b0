const HEAD = `import { createFileRoute, createHashHistory, createLazyRoute, createRootRoute, createRootRouteWithContext, createRoute, createRouter, lazyRouteComponent, redirect } from '@tanstack/react-router';\n`;

module.exports = {
  'the builder': {
    files: {
      'main.tsx': `${HEAD}const root = createRootRouteWithContext<object>()({ notFoundComponent: lazyRouteComponent(() => import('./Lost')) });
        const page = (parent, path, load) => createRoute({ getParentRoute: () => parent, path, component: lazyRouteComponent(load) });
        const frame = createRoute({ getParentRoute: () => root, id: 'frame', component: lazyRouteComponent(() => import('./Frame')) });
        const yard = page(frame, 'yard', () => import('./Yard'));
        const well = createRoute({ getParentRoute: () => yard, path: '$id' }).lazy(() => import('./well').then((m) => m.Route));
        const home = createRoute({ getParentRoute: () => root, path: '/', beforeLoad() { throw redirect({ to: '/yard' }); } });
        const routeTree = root.addChildren([home, frame.addChildren([yard.addChildren({ well, index: page(yard, '/', () => import('./Gate')) })]), page(root, 'files/$', () => import('./Files'))]);
        export const router = createRouter({ routeTree, basepath: '/shop', history: createHashHistory() });`,
      'well.tsx': `${HEAD}export const Route = createLazyRoute('/yard/$id')({ component: () => <p /> });`,
    },
    visits: {
      '/shop': 'Frame Yard Gate',
      '/shop/yard/7': 'Frame Yard well',
      '/shop/files': 'Files',
      '/shop/files/a/b': 'Files',
    },
    hash: true,
  },
};
