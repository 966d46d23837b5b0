// Routes from file names.
const { entry, page } = require('../../support/app');

const load = (...names) => `Promise.all([${names.map((name) => `import('./pages/${name}.js')`)}])`;

const NAMES = [
  '_layout',
  'index',
  'users/layout',
  'users/[id]',
  '(shop)/_layout',
  '(shop)/cart',
  'docs/[...rest]',
];

module.exports = {
  'routes from a directory': {
    files: {
      ...Object.fromEntries(NAMES.map((name) => [`src/pages/${name}.js`, page(name)])),
      'src/main.js': entry({
        '/users/': load('_layout', 'users/layout', 'users/[id]'),
        '/cart': load('_layout', '(shop)/_layout', '(shop)/cart'),
        '/docs/': load('_layout', 'docs/[...rest]'),
        '/': load('_layout', 'index'),
      }),
    },
    routes: (...args) => require('route-manifest-plugin/pages').fromDirectory('src/pages')(...args),
    visits: ['/', '/users/7', '/cart', '/docs/a/b'],
  },
};
