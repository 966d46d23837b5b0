// What only webpack and Rspack can build.
const { entry, layout, library, page, PLAIN, STYLED } = require('../../support/app');

const only = ['webpack'];

module.exports = {
  'a template-string import through an alias': {
    only,
    files: {
      'src/main.js': entry({ '/p/': 'import(`@/views/${location.pathname.slice(3)}`)' }),
      'src/views/one.js': page('one'),
      'src/views/two/index.js': page('two'),
    },
    routes: (request) => request.replace(/^@\/views\/(\w+)$/, '/p/$1'),
    webpack: (config) => void (config.resolve.alias = { '@': `${config.context}/src` }),
  },

  'a template-string import in one chunk': {
    only,
    files: {
      'src/main.js': entry({
        '/p/': 'import(/* webpackMode: "lazy-once" */ `./p/${location.pathname.slice(3)}.js`)',
      }),
      'src/p/one.js': page('one'),
      'src/p/two.js': page('two'),
    },
    routes: { 'src/p/one.js': '/p/one', 'src/p/two.js': '/p/two' },
  },

  'chunks split by maxSize': {
    ...STYLED,
    only,
    webpack: (config) =>
      void Object.assign(config.optimization.splitChunks, { chunks: 'all', maxSize: 1 }),
  },

  'all lazy chunks merged into the entry': {
    ...PLAIN,
    only,
    webpack: (config) => void (config.output.asyncChunks = false),
  },

  'a chunk limit that merges pages': {
    ...PLAIN,
    only,
    webpack(config, { bundler }) {
      config.plugins.push(new bundler.optimize.LimitChunkCountPlugin({ maxChunks: 2 }));
    },
  },

  'a WebAssembly module': {
    only,
    files: {
      ...PLAIN.files,
      'src/a.js': page('a', './empty.wasm'),
      'src/empty.wasm': Buffer.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]),
    },
    routes: PLAIN.routes,
    options: { assets: (href) => (href.endsWith('.wasm') ? 'fetch' : 'script') },
    webpack: (config) => void (config.experiments.asyncWebAssembly = true),
  },

  'a module that is shared through module federation': {
    only,
    files: {
      'src/main.js': entry({ '/a': './a.js', '/b': './b.js' }),
      'src/a.js': page('a', 'kit'),
      'src/b.js': page('b'),
      'lib/kit/index.js': library('kit'),
    },
    routes: PLAIN.routes,
    webpack(config, { bundler }) {
      const { ModuleFederationPluginV1: Federation = bundler.container.ModuleFederationPlugin } =
        bundler.container;
      config.resolve.modules = ['lib', 'node_modules'];
      const shared = { kit: { version: '1.0.0', requiredVersion: false } };
      config.plugins.push(new Federation({ name: 'app', shared }));
    },
  },

  'an entry that only imports the app lazily': {
    only,
    files: {
      ...PLAIN.files,
      'src/main.js': entry({ '/': './app.js' }),
      'src/app.js': layout({ '/a': './a.js', '/b': './b.js' }),
    },
    routes: { ...PLAIN.routes, './app.js': '*' },
  },

  "webpack's own HTML output": {
    ...STYLED,
    only,
    rspack: false,
    'webpack-oldest': false,
    webpack(config) {
      config.plugins.splice(0, 2);
      config.module.rules.shift();
      Object.assign(config.output, { html: true, htmlFilename: 'index.html' });
      Object.assign(config.experiments, { html: true, css: true });
    },
  },

  'an HTML file as the entry': {
    only,
    rspack: false,
    'webpack-oldest': false,
    files: {
      ...PLAIN.files,
      'src/index.html': '<!doctype html><body><script src="./main.js"></script>',
    },
    routes: PLAIN.routes,
    webpack(config) {
      config.plugins.splice(0, 2);
      config.entry = { index: './src/index.html' };
      config.output.htmlFilename = 'index.html';
      config.experiments.html = true;
    },
  },

  'an app with too many routes to inline literally': {
    only,
    files: {
      ...STYLED.files,
      'src/main.js': entry({ '/a': './a.js', '/b': './b.js' }, './main.css'),
    },
    routes: { 'src/a.js': '/a', 'src/b.js': Array.from({ length: 200 }, (_, n) => `/b/${n}`) },
    options: { headers: true },
    visits: ['/a', '/b/199'],
    check({ output }) {
      const [, code] = Object.entries(output).find(([name]) => /^main.*js$/.test(name));
      expect(code).toContain('Object.defineProperty(window,"__rmanifest"');
    },
  },
};
