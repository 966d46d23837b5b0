// How code is split.
const { entry, layout, library, page, PLAIN } = require('../../support/app');

const WITH_VENDOR = {
  files: {
    ...PLAIN.files,
    'src/main.js': entry({ '/a': './a.js', '/b': './b.js' }, './vendor.js'),
    'src/a.js': page('a', './shared.js', './vendor.js'),
    'src/vendor.js': library('vendor'),
  },
  routes: PLAIN.routes,
};

module.exports = {
  'a chunk that pages share': {
    ...PLAIN,
    check: ({ manifest }) => expect(manifest['/a']).toHaveLength(2),
  },

  "an entry's vendor chunk": {
    ...WITH_VENDOR,
    webpack(config) {
      const vendor = { test: /vendor/, name: 'vendor', chunks: 'all', enforce: true };
      config.optimization.splitChunks.cacheGroups = { vendor };
    },
    rollup: (config) => void (config.output.manualChunks = { vendor: ['src/vendor.js'] }),
    vite(config) {
      const groups = [{ name: 'vendor', test: /vendor/ }];
      config.build.rolldownOptions.output.codeSplitting = { groups };
    },
    check: ({ manifest }) => expect(manifest['*'].length).toBeGreaterThan(1),
  },

  'a runtime chunk': {
    ...PLAIN,
    only: ['webpack'],
    webpack: (config) => void (config.optimization.runtimeChunk = 'single'),
  },

  'nested lazy layouts that are not mapped': {
    files: {
      'src/main.js': entry({ '/admin': './admin.js', '/home': './home.js' }),
      'src/home.js': page('home'),
      'src/admin.js': layout({ '/admin/users': './users.js', '/admin/log': './log.js' }, './ui.js'),
      'src/users.js': layout({ '/admin/users/new': './new.js' }, './ui.js'),
      'src/log.js': page('log', './ui.js', './table.js'),
      'src/new.js': page('new', './table.js'),
      'src/ui.js': library('ui'),
      'src/table.js': library('table'),
    },
    routes: { './home.js': '/home', './log.js': '/admin/log', './new.js': '/admin/users/new' },
  },

  'a layout that the router loads beside its pages': {
    files: {
      'src/main.js': entry({
        '/shop/cart': "Promise.all([import('./shop.js'), import('./cart.js')])",
        '/shopping': './list.js',
      }),
      'src/shop.js': page('shop'),
      'src/cart.js': page('cart'),
      'src/list.js': page('list'),
    },
    routes: {
      './shop.js': { layout: '/shop' },
      './cart.js': '/shop/cart',
      './list.js': '/shopping',
    },
  },

  'pages that link to each other': {
    files: {
      'src/main.js': entry({ '/a': './a.js', '/deep': './outer.js' }),
      'src/a.js': `${page('a')}window.next = () => import('./b.js');`,
      'src/outer.js': layout({ '/deep': './inner.js' }),
      'src/inner.js': layout({ '/deep/b': './b.js' }),
      'src/b.js': `${page('b')}window.next = () => import('./a.js');`,
    },
    routes: { 'src/a.js': '/a', 'src/b.js': '/deep/b' },
  },

  'two pages in one named chunk': {
    files: {
      'src/main.js': entry({
        '/a': 'import(/* webpackChunkName: "both" */ "./a.js")',
        '/b': 'import(/* webpackChunkName: "both" */ "./b.js")',
      }),
      'src/a.js': layout({ '/a/child': './child.js' }),
      'src/b.js': page('b'),
      'src/child.js': page('child'),
    },
    routes: { './a.js': '/a', './b.js': '/b', './child.js': '/a/child' },
    rollup: (config) => void (config.output.manualChunks = { both: ['src/a.js', 'src/b.js'] }),
    vite(config) {
      const groups = [{ name: 'both', test: /src.[ab]\.js/ }];
      config.build.rolldownOptions.output.codeSplitting = { groups };
    },
  },

  'several imports for one pattern, and several patterns for one import': {
    files: {
      ...PLAIN.files,
      'src/main.js': entry({
        '/both': "Promise.all([import('./a.js'), import('./b.js')])",
        '/a': './a.js',
      }),
    },
    routes: { 'src/a.js': ['/a', '/both'], 'src/b.js': '/both' },
  },

  "an import that is mapped to '*'": {
    files: {
      ...PLAIN.files,
      'src/main.js': `${entry({ '/a': './a.js' })}window.shown = Promise.all([window.shown, import('./b.js')]);`,
    },
    routes: { 'src/a.js': '/a', 'src/b.js': '*' },
  },

  'a page with no files of its own, before a wider pattern': {
    files: {
      ...PLAIN.files,
      'src/main.js': entry({ '/x/a': './a.js', '/x/': './b.js' }, './a.js'),
      'src/a.js': `${page('a')}window.a = 1;`,
    },
    routes: { 'src/a.js': '/x/a', 'src/b.js': '/x/:id' },
    visits: ['/x/a', '/x/1'],
    warns: /dynamically imported/,
    check: ({ manifest }) => expect(manifest['/x/a']).toEqual([]),
  },

  'eager imports and require.ensure': {
    only: ['webpack'],
    files: {
      ...PLAIN.files,
      'src/main.js': entry({
        '/a': 'import(/* webpackMode: "eager" */ "./a.js")',
        '/old': "new Promise((done) => require.ensure([], (require) => done(require('./old.js'))))",
      }),
      'src/old.js': layout({ '/old/b': './b.js' }),
    },
    routes: { 'src/a.js': '/a', 'src/b.js': '/old/b' },
  },

  'a chunk that webpackPreload fetches with its parent': {
    only: ['webpack'],
    files: {
      ...PLAIN.files,
      'src/a.js': `${page('a')}window.later = () => import(/* webpackPreload: true */ './chart.js');`,
      'src/chart.js': library('chart'),
    },
    routes: PLAIN.routes,
  },

  'a worker': {
    only: ['webpack', 'vite'],
    files: {
      ...PLAIN.files,
      'src/a.js': `export default () => new Promise((done) => {
        new Worker(new URL('./worker.js', import.meta.url)).onmessage = done;
      });`,
      'src/worker.js': 'postMessage(1);',
    },
    routes: PLAIN.routes,
  },

  'several entries': {
    files: {
      ...PLAIN.files,
      'src/admin.js': entry({ '/admin/users': './users.js' }, './shared.js'),
      'src/users.js': page('users'),
    },
    entries: { main: './src/main.js', admin: './src/admin.js' },
    routes: { ...PLAIN.routes, 'src/users.js': '/admin/users' },
    options: { entries: { main: '/*', admin: ['/admin', '/admin/*'] } },
    site: { page: (url) => (url.startsWith('/admin') ? 'admin.html' : 'index.html') },
    visits: ['/a', '/nowhere', '/admin', '/admin/users'],
  },

  'an entry that depends on another': {
    only: ['webpack'],
    ...WITH_VENDOR,
    webpack(config, { Html }) {
      config.entry = {
        base: './src/vendor.js',
        main: { import: './src/main.js', dependOn: 'base' },
      };
      config.plugins[1] = new Html({ chunks: ['base', 'main'] });
    },
  },
};
