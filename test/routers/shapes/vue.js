const HEAD = `import { createRouter, createWebHistory, createWebHashHistory } from 'vue-router';
import { defineAsyncComponent, h } from 'vue';\n`;

/** A module that makes a router of `routes`, which `code` declares. */
const router = (code, history = 'createWebHistory()') =>
  `${HEAD}${code}\nexport const router = createRouter({ history: ${history}, routes });`;

const app = (code, visits, more = {}) => ({
  visits,
  ...more,
  files: { 'router.ts': router(code, more.history), ...more.files },
});

const row = (path, page, more = '') =>
  `{ path: '${path}', component: () => import('./${page}'), ${more} }`;

module.exports = {
  'parents, aliases, named views and redirects': app(
    `const routes = [
      { path: '/', redirect: { name: 'porch' } },
      { path: '/old/:id', redirect: (to) => '/shed/' + to.params.id },
      { path: '/inbox', alias: ['/mail'], components: { default: () => import('./Inbox'), rail: () => import('./Rail') } },
      { path: '/eager', component: { render: () => h('p') } },
      { path: '/shed', component: () => import('./Shed'), children: [
        ${row('', 'Porch', "name: 'porch'")}, ${row(':id', 'Tool')}, ${row('/loose', 'Loose')},
        { path: 'back', redirect: '/inbox' },
      ] },
      ${row('/:all(.*)*', 'Lost')},
    ];`,
    {
      '/': 'Shed Porch',
      '/old/7': 'Shed Tool',
      '/mail': 'Inbox Rail',
      '/eager': '',
      '/shed/7': 'Shed Tool',
      '/loose': 'Shed Loose',
      '/shed/back': 'Inbox Rail',
      '/a/b': 'Lost',
    },
  ),

  'constraints, choices and text before a parameter': app(
    `const routes = [${row('/:kind(new|top)', 'Feed')}, ${row('/@:user', 'User')}, ${row('/post/:id(\\\\d+)', 'Post')},
      ${row('/post/draft', 'Draft')}, ${row('/docs/:page?', 'Docs')}, ${row('/:slug', 'Page')}];`,
    {
      '/new': 'Feed',
      '/top': 'Feed',
      '/@ada': 'User',
      '/post/7': 'Post',
      '/post/draft': 'Draft',
      '/docs': 'Docs',
      '/docs/a': 'Docs',
      '/other': 'Page',
    },
  ),

  'tables over several files, with enums and path functions': app(
    `import * as Screens from './screens';
    import { shed } from './areas';
    import { Paths, URLS, below } from './paths';
    const routes = [...shed].concat({ path: Paths.Gate, component: Screens.Gate }, [{ path: below(URLS.shed.path, ':id'), component: Screens.Tool }]);`,
    { '/gate': 'Gate', '/shed': 'Shed', '/shed/7': 'Tool' },
    {
      files: {
        'screens.ts': `export const Gate = () => import('./Gate'); export function Tool() { return import('./Tool'); }`,
        'areas/index.ts': `export * from './shed'; export * from './other';`,
        'areas/other.ts': 'export const other = 1;',
        'areas/shed.ts': `import { URLS } from '../paths'; export const shed = [{ path: URLS.shed.path, component: () => import('./Shed') }];`,
        'paths.ts': `export enum Paths { Gate = '/gate' }
          export const URLS = Object.freeze({ shed: { path: '/shed' } });
          export const below = (...parts: string[]) => parts.map((part) => part.replace(/\\/$/, '')).join('/');`,
      },
    },
  ),

  'helpers that sort, recurse and push': app(
    `const menu = [
      { slug: 'b', rank: 2, view: () => import('./B'), items: [{ slug: 'c', view: () => import('./C') }] },
      { slug: 'a', rank: 1, view: () => import('./A') },
      { slug: 'heading', rank: 3 },
    ];
    function flatten(items, prefix = '', out = []) {
      for (const { slug, view, items: below = [] } of items) {
        const path = \`\${prefix}/\${slug}\`;
        if (view) out.push({ path, component: view });
        flatten(below, path, out);
      }
      return out;
    }
    const routes = flatten([...menu].sort((x, y) => x.rank - y.rank)).reduce((all, one) => [...all, one], []);`,
    { '/a': 'A', '/b': 'B', '/b/c': 'C', '/heading': null },
  ),

  'a template import that a helper fills in': app(
    `const view = (name: string) => () => import(\`./views/\${name}.vue\`);
    const routes = ['Fern', 'Moss'].map((name) => ({ path: '/' + name.toLowerCase(), component: view(name) }));`,
    { '/fern': 'Fern.vue', '/moss': 'Moss.vue' },
  ),

  'pages that are looked up by a coded name': app(
    `const layouts = { base: () => import('./Base') };
    const views = { home: () => import('./Home'), user_list: () => import('./Users') };
    const written = [{ name: 'home', path: '/home', component: 'layout.base$view.home' },
      { name: 'user', path: '/user', component: 'layout.base', children: [{ name: 'user_list', path: '/user/list', component: 'view.user_list' }] }];
    function pick(table, name) {
      if (!table[name]) throw new Error(name + ' is missing');
      return table[name];
    }
    function convert(route) {
      const { name, path, component, children, ...rest } = route;
      const result = { name, path, ...rest };
      try {
        if (component.includes('$')) {
          const [layout, view] = component.split('$');
          return [{ path, component: pick(layouts, layout.slice(7)), children: [{ name, path: '', component: pick(views, view.replace('view.', '')) }] }];
        }
        result.component = component.startsWith('layout.') ? pick(layouts, component.slice(7)) : pick(views, component.slice(5));
      } catch (error) {
        console.error(error);
        return [];
      }
      if (children?.length) Object.assign(result, { redirect: { name: children[0].name }, children: children.flatMap(convert) });
      return [result];
    }
    const routes = written.flatMap((route) => convert(route));`,
    { '/home': 'Base Home', '/user/list': 'Base Users', '/user': 'Base Users' },
  ),

  'an eager glob, as Vite writes it': app(
    `import * as a from './areas/a'; import * as b from './areas/b';
    const modules = Object.assign({ './areas/a.ts': a, './areas/b.ts': b });
    const routes = [];
    Object.keys(modules).forEach((key) => {
      const table = modules[key].default || {};
      routes.push(...(Array.isArray(table) ? [...table] : [table]));
    });`,
    { '/a': 'A', '/b': 'B' },
    {
      files: {
        'areas/a.ts': `export default ${row('/a', 'A')};`,
        'areas/b.ts': `export default [${row('/b', 'B')}];`,
      },
    },
  ),

  'layouts that a virtual module puts around pages': app(
    `import { setupLayouts } from './layouts';
    const routes = setupLayouts([${row('/', 'Home')}, ${row('/in', 'SignIn', "meta: { layout: 'bare' }")}]);`,
    { '/': 'Default Home', '/in': 'Bare SignIn' },
    {
      files: {
        'layouts.ts': `const layouts = { default: () => import('./Default'), bare: () => import('./Bare') };
          export const setupLayouts = (routes) => routes.map((route) => ({
            path: route.path, component: layouts[route.meta?.layout || 'default'], children: [{ ...route, path: '' }] }));`,
      },
    },
  ),

  'wrappers, async loaders and a guard that imports': app(
    `const retry = (load, times = 3) => new Promise((resolve, reject) => load().then(resolve).catch((e) => times ? setTimeout(() => retry(load, times - 1).then(resolve), 9) : reject(e)));
    const page = (load) => defineAsyncComponent({ loader: load, delay: 0 });
    const routes = [
      { path: '/a', component: page(() => import('./A')) },
      { path: '/b', component: async () => (await import('./B')).default },
      { path: '/c', component: () => retry(() => import('./C')) },
      { path: '/d', component: () => import('./D'), async beforeEnter() { await import('./guard'); } },
    ];`,
    { '/a': 'A', '/b': 'B', '/c': 'C', '/d': 'D guard' },
  ),

  'both arms of a condition, and the one arm of a known one': app(
    `const routes = [...(matchMedia('(pointer: coarse)').matches ? [${row('/phone', 'Phone')}] : [${row('/desk', 'Desk')}])];
    if (import.meta.env.DEV) routes.push({ path: '/debug', component: {} });
    if (window.flags?.labs) routes.push(${row('/labs', 'Labs')});`,
    { '/phone': 'Phone', '/desk': 'Desk', '/labs': 'Labs', '/debug': null },
    { defines: { 'import.meta.env': '{"DEV":false}' } },
  ),

  'a table that reaches addRoute through a store': app(
    `export const staff = [${row('/payroll', 'Payroll')}, { path: 'help', component: {} }, ${row('/hours', 'Hours')}];
    const routes = [${row('/in', 'SignIn')}];`,
    { '/payroll': 'Payroll', '/hours': 'Hours', '/in': 'SignIn' },
    {
      files: {
        'guard.ts': `import { router } from './router'; import store from 'the-store';
          router.beforeEach(async () => { (await store.dispatch('permitted')).forEach((one) => router.addRoute(one)); });
          export const again = async () => { for (const one of await store.dispatch('permitted')) router.addRoute(one); };`,
      },
    },
  ),

  'found routes that may be put under a lazy layout are reported': app(
    `export const staff = [${row('/payroll', 'Payroll')}];\nconst routes = [${row('/', 'Frame', "redirect: '/payroll', children: []")}];`,
    { '/payroll': 'Payroll' },
    {
      unread: ['parent'],
      files: {
        'guard.ts': `import { router } from './router'; import { permitted } from 'access';
          export async function allow() { const root = router.getRoutes().find(Boolean); root.children.push(...(await permitted())); router.addRoute(root); }`,
      },
    },
  ),

  'a sort by a rank that a package may replace': app(
    `import { isEmpty } from 'checks';
    const rows = [${row('/a', 'A', 'rank: 2')}, ${row('/', 'Frame', 'rank: 1')}];
    rows.forEach((one) => { if (isEmpty(one.rank)) one.rank = 9; });
    const [first, ...rest] = rows.sort((x, y) => x.rank - y.rank);
    const routes = [{ ...first, children: rest }];`,
    { '/a': 'Frame A' },
  ),

  'what follows an early return may not happen': app(
    `const routes = [${row('/p', 'P', `children: [${row('a', 'A')}]`)}];
    routes.forEach((route) => { if (window.can(route)) return; route.children = []; });`,
    { '/p/a': 'P A' },
  ),

  'an imported table that is changed in place': app(
    `import routes from './table'; routes.forEach((route) => { route.path = '/app' + route.path; });`,
    { '/app/a': 'A', '/a': null },
    { files: { 'table.ts': `export default [${row('/a', 'A')}];` } },
  ),

  'a guard that only redirects': app(
    `const routes = [{ path: '/', component: {}, beforeEnter: (to, from, next) => next('/a') }, ${row('/a', 'A')}];`,
    { '/': 'A' },
  ),

  'addRoute under a named parent': app(
    `const routes = [${row('/admin', 'Admin', "name: 'admin'")}];`,
    { '/admin/audit': 'Admin Audit' },
    {
      files: {
        'plugin.ts': `import { router } from './router'; export function install() { router.addRoute('admin', ${row('audit', 'Audit')}); }`,
      },
    },
  ),

  'routes from a server are reported, with the pages that they may name': app(
    `export const fixed = [${row('/payroll', 'Payroll')}];\nconst routes = [${row('/in', 'SignIn')}];`,
    { '/in': 'SignIn', '/payroll': 'Payroll' },
    {
      unclaimed: ['One', 'Two'],
      files: {
        'menu.ts': `const views = { one: () => import('./One'), two: () => import('./Two') };
          export const convert = (routes) => routes.map((route) => ({ ...route, component: views[route.component] }));`,
        'guard.ts': `import { router } from './router'; import store from 'the-store';
          router.beforeEach(async () => { (await store.fromServer()).forEach((one) => router.addRoute(one)); });`,
      },
    },
  ),

  'a path that only the run time knows is reported': app(
    `const routes = [{ path: window.adminPath, component: () => import('./Admin') }, ${row('/a', 'A')}];`,
    { '/a': 'A' },
    { unread: ['path'], unclaimed: ['Admin'] },
  ),

  'a base from the build': app(
    `const routes = [${row('/a', 'A')}];`,
    { '/shop/a': 'A', '/a': null },
    {
      history: 'createWebHistory(import.meta.env.BASE_URL)',
      defines: { 'import.meta.env': '{"BASE_URL":"/shop/"}' },
    },
  ),
  "the page's base": app(
    `const routes = [${row('/a', 'A')}];`,
    { '/shop/a': 'A' },
    { documentBase: '/shop/' },
  ),
  'a base from the run time is reported': app(
    `const routes = [${row('/a', 'A')}];`,
    { '/a': 'A' },
    { history: 'createWebHistory(window.base)', unread: ['base'] },
  ),
  'and can be given': app(
    `const routes = [${row('/a', 'A')}];`,
    { '/x/a': 'A' },
    { history: 'createWebHistory(window.base)', hints: { base: '/x' } },
  ),

  'a history that an env file chooses': app(
    `const routes = [${row('/a', 'A')}];
    const histories = { hash: createWebHashHistory, history: createWebHistory };
    const { VITE_MODE = 'history' } = import.meta.env;`,
    { '/a': 'A' },
    {
      history: "histories[VITE_MODE]('/sub/')",
      defines: { 'import.meta.env': '{"VITE_MODE":"hash"}' },
      hash: true,
    },
  ),

  'a router that a function makes': {
    files: {
      'make.ts': `${HEAD}export default function make({ routes, base }) { return createRouter({ history: createWebHistory(base), routes }); }`,
      'main.ts': `import make from './make'; async function start() { await 0; make({ base: '/app', routes: [${row('/a', 'A')}] }); } start();`,
    },
    visits: { '/app/a': 'A' },
  },

  'a router that vite-ssg makes': {
    files: {
      'main.ts': `import { ViteSSG } from 'vite-ssg'; export const createApp = ViteSSG({}, { routes: [${row('/a', 'A')}], base: '/app/' });`,
    },
    visits: { '/app/a': 'A' },
  },

  'version 3: by order, with hash history unless it says otherwise': {
    files: {
      'router.js': `import Vue from 'vue'; import Router from 'vue-router'; Vue.use(Router);
        export default new Router({ routes: [${row('*', 'Lost')}, ${row('/:id', 'Any')}, ${row('/never', 'Never')},
          { path: '/a/b', component: (resolve) => import('./Old').then(resolve) }] });`,
    },
    visits: { '/never': 'Any', '/a/b': 'Old', '/a/c': 'Lost' },
    hash: true,
  },

  'a computed request in the AMD form is reported': app(
    `const view = (name) => (resolve) => require(['./views/' + name], resolve);
    const routes = [{ path: '/a', component: view('A') }];`,
    { '/a': '' },
    { unread: ['page'] },
  ),

  'a table that never ends': app(
    `const routes = [${row('/a', 'A')}];\nfor (let n = 0; n >= 0; n++) routes.push({ path: '/p' + n, component: {} });`,
    {},
    { unread: ['endless'], unclaimed: ['A'] },
  ),
  'a helper that calls itself for ever': app(
    `const more = (n) => [{ path: '/p' + n, component: {} }, ...more(n + 1)];\nconst routes = more(0);`,
    {},
    { unread: ['endless', 'rows'] },
  ),
  'a route that is its own child': app(
    `const own = ${row('/a', 'A', 'children: []')}; own.children.push(own);\nconst routes = [own];`,
    { '/a': 'A' },
    { unread: ['endless'] },
  ),
};
