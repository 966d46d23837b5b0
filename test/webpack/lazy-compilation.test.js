// Under `lazyCompilation`, a page's module is not built until someone visits it.
const { page } = require('../support/app');
const { withPage } = require('../support/browser');
const { isolated } = require('../support/isolated');
const { createProject } = require('../support/project');

const FILES = {
  'src/main.js': `import { createBrowserRouter } from 'react-router';
    const routes = [
      { path: '/a', lazy: () => import('./pages/a.js') },
      { path: '/b', lazy: () => import('@/pages/b') },
    ];
    createBrowserRouter(routes);
    routes.find(({ path }) => path === location.pathname)?.lazy().then((page) => page.default());`,
  'src/pages/a.js': page('a', './a.css'),
  'src/pages/a.css': '.a { top: 0 }',
  'src/pages/b.js': page('b'),
};

function configure(config, { name }) {
  config.externals = { 'react-router': '{ createBrowserRouter() {} }' };
  config.resolve.alias = { '@': `${config.context}/src` };
  const lazyCompilation = { entries: false, imports: true };
  if (name === 'rspack') config.lazyCompilation = lazyCompilation;
  else
    config.experiments.lazyCompilation = {
      ...lazyCompilation,
      backend: { listen: { host: '127.0.0.1' } },
    };
}

const OPTIONS = {
  "the router's table": {},
  'keys by path': { routes: { 'src/pages/a.js': '/a', 'src/pages/b.js': '/b' } },
  'a directory': {
    routes: (...args) => require('route-manifest-plugin/pages').fromDirectory('src/pages')(...args),
  },
};

describe.each(['webpack', 'rspack'])('%s', (bundler) => {
  test.each(Object.entries(OPTIONS))('routes from %s', async (_, options) => {
    const job = { dir: createProject(FILES), options, configure };
    const start = (...args) => require('./dev-server').start(...args);
    const origin = await isolated(start, bundler, job);
    const manifest = async () => (await fetch(`${origin}/manifest.json`)).json();
    const hrefsOf = async (pattern) => (await manifest())[pattern].map(({ href }) => href).sort();
    try {
      expect(Object.keys(await manifest()).sort()).toEqual(['*', '/a', '/b']);
      await withPage(async (tab) => {
        await tab.goto(`${origin}/a`);
        await tab.waitForSelector('.a');
        // The first visit gets the page by a hot update.
        const fetched = [];
        tab.on('request', (request) => fetched.push(new URL(request.url()).pathname));
        await tab.reload();
        await tab.waitForSelector('.a');
        const listed = [...(await hrefsOf('*')), ...(await hrefsOf('/a'))];
        const isCode = (href) =>
          /\.(js|css)$/.test(href) && !href.includes('lazy-compilation-using');
        expect(listed.sort()).toEqual(fetched.filter(isCode).sort());
        expect(listed.filter((href) => href.endsWith('.css'))).toHaveLength(1);
      });
      expect(await isolated(() => require('./dev-server').messages())).toEqual([]);
    } finally {
      await isolated(() => require('./dev-server').stop());
    }
  });
});
