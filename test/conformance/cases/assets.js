// Stylesheets, images and fonts.
const { entry, image, imagePage, page, PLAIN, STYLED } = require('../../support/app');

const WITH_IMAGES = {
  files: {
    ...PLAIN.files,
    'src/a.js': imagePage('url', "import url from './a.svg';"),
    'src/b.js': imagePage("new URL('./b.svg', import.meta.url)"),
    'src/a.svg': image('a'),
    'src/b.svg': image('b'),
  },
  routes: PLAIN.routes,
};

// Rollup has no CSS or asset handling of its own.
const only = ['webpack', 'vite'];

module.exports = {
  'extracted CSS and the files that it names': {
    ...STYLED,
    only,
    check({ manifest }) {
      const types = new Set(manifest['/a'].map(({ type }) => type));
      expect([...types].sort()).toEqual(['font', 'image', 'script', 'style']);
    },
  },

  "the bundler's built-in CSS": {
    ...STYLED,
    only: ['webpack'],
    webpack(config, { name }) {
      config.plugins.shift();
      if (name === 'rspack') config.module.rules[0] = { test: /\.css$/, type: 'css' };
      else config.module.rules.shift();
      config.experiments.css = name === 'rspack' ? undefined : true;
    },
  },

  'CSS in a folder, with relative URLs': {
    ...STYLED,
    only,
    vite(config) {
      config.build.rolldownOptions.output.assetFileNames = '[ext]/[name].[hash][extname]';
      config.experimental = {
        renderBuiltUrl: (_, { hostType }) => ({ relative: hostType === 'css' }),
      };
    },
    webpack(config, { Extract }) {
      config.plugins[0] = new Extract({ filename: 'css/[name].[contenthash:8].css' });
      config.module.rules[0].use[0] = { loader: Extract.loader, options: { publicPath: '../' } };
    },
  },

  'CSS inside scripts': {
    ...STYLED,
    only: ['webpack'],
    webpack: (config) => void (config.module.rules[0].use[0] = 'style-loader'),
  },

  'a stylesheet that pages share': {
    only,
    files: { ...STYLED.files, 'src/b.js': page('a', './a.css') },
    routes: STYLED.routes,
  },

  'a lazy stylesheet with no script': {
    only,
    files: {
      ...PLAIN.files,
      'src/main.js': entry({ '/a': "import('./a.css').then(() => [])", '/b': './b.js' }),
      'src/a.css': 'body { color: red }',
    },
    routes: { 'src/a.css': '/a', 'src/b.js': '/b' },
  },

  'images that scripts name': { ...WITH_IMAGES, only },

  'images on another origin than the scripts': {
    ...WITH_IMAGES,
    only,
    cdn: true,
    vite(config, { data }) {
      const renderBuiltUrl = (name) => (name.endsWith('.svg') ? `${data.cdn}/${name}` : undefined);
      config.experimental = { renderBuiltUrl };
    },
    webpack(config, { data }) {
      config.module.rules[1].generator = { publicPath: `${data.cdn}/` };
    },
  },

  'file names that need encoding': {
    only,
    files: {
      ...STYLED.files,
      'src/a.js': imagePage('url', "import url from './smörgås bord.svg';"),
      'src/main.css': 'body { background: url("./old paper.svg") }',
      'src/smörgås bord.svg': image('table'),
      'src/old paper.svg': image('paper'),
    },
    routes: STYLED.routes,
  },
};
