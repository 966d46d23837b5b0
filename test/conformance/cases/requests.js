// How an import() names its target.
const { entry, layout, page, PLAIN } = require('../../support/app');

const TEMPLATE = {
  'src/main.js': entry({ '/p/': 'import(`./pages/${location.pathname.slice(3)}.js`)' }),
  'src/pages/one.js': page('one'),
  'src/pages/two.js': page('two'),
};

module.exports = {
  'a template-string import': {
    files: TEMPLATE,
    routes: { 'src/pages/one.js': '/p/one', 'src/pages/two.js': '/p/two' },
    // Rollup leaves such an import to the browser.
    rollup: false,
  },

  'a template-string import, with routes from a function': {
    files: TEMPLATE,
    routes: (source, { request = source }) => request.replace(/^\.\/pages\/(\w+)\.js$/, '/p/$1'),
    rollup: false,
  },

  'an alias': {
    files: { ...PLAIN.files, 'src/main.js': entry({ '/a': '@/a.js', '/b': '@/b.js' }) },
    routes: { '@/a.js': '/a', 'src/b.js': '/b' },
    webpack: (config) => void (config.resolve.alias = { '@': `${config.context}/src` }),
    rollup(config, { dir }) {
      const resolveId = (id) => (id.startsWith('@/') ? `${dir}/src${id.slice(1)}` : null);
      config.plugins.unshift({ name: 'alias', resolveId });
    },
    vite: (config) => void (config.resolve = { alias: { '@': `${config.root}/src` } }),
  },

  'the same relative request in two folders': {
    files: {
      'src/main.js': entry({ '/x': './x/index.js', '/y': './y/index.js' }),
      'src/x/index.js': layout({ '/x/list': './list.js' }),
      'src/y/index.js': layout({ '/y/list': './list.js' }),
      'src/x/list.js': page('x'),
      'src/y/list.js': page('y'),
    },
    routes: { 'src/x/list.js': '/x/list', 'src/y/list.js': '/y/list' },
  },

  'an import in a module that the entry imports': {
    files: {
      ...PLAIN.files,
      'src/main.js': "import './router.js';",
      'src/router.js': entry({ '/a': './a.js', '/b': './b.js' }),
    },
    routes: PLAIN.routes,
  },
};
