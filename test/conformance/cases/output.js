// How files are named and served.
const { PLAIN, STYLED } = require('../../support/app');

const only = ['webpack'];
const withVite = ['webpack', 'vite'];

module.exports = {
  'ES module output': {
    ...STYLED,
    only: withVite,
    webpack(config, { Html, name }) {
      if (name !== 'rspack') config.experiments.outputModule = true;
      Object.assign(config.output, { module: true, chunkFormat: 'module', chunkLoading: 'import' });
      config.plugins[1] = new Html({ scriptLoading: 'module' });
    },
    check({ manifest }) {
      const scripts = manifest['/a'].filter(({ type }) => type === 'script');
      expect(scripts.map(({ module }) => module)).toEqual([true, true]);
    },
  },

  'a hash in the query': {
    ...STYLED,
    only,
    webpack(config, { Extract }) {
      config.output.filename = '[name].js?v=[contenthash:8]';
      config.output.assetModuleFilename = '[name][ext]?v=[contenthash:8]';
      config.plugins[0] = new Extract({ filename: '[name].css?v=[contenthash:8]' });
    },
  },

  'publicPath auto': {
    ...STYLED,
    only,
    // The runtime compares its absolute URLs with a tag's text, and so would add a second tag.
    tags: { hints: true },
    webpack(config) {
      config.output.publicPath = 'auto';
      config.output.filename = 'js/[name].[contenthash:8].js';
    },
  },

  'publicPath as a function': {
    ...STYLED,
    only,
    webpack: (config) => void (config.output.publicPath = () => '/static/'),
    site: { mount: '/static/' },
  },

  'publicPath on a CDN': {
    ...STYLED,
    only: withVite,
    cdn: true,
    vite: (config, { data }) => void (config.base = `${data.cdn}/`),
    webpack: (config, { data }) => void (config.output.publicPath = `${data.cdn}/`),
  },

  'publicPath with [fullhash]': {
    ...PLAIN,
    only,
    webpack: (config) => void (config.output.publicPath = '/v/[fullhash]/'),
    site: ({ output }) => ({ mount: /\/v\/\w+\//.exec(output['index.html'])[0] }),
  },

  'names with [chunkhash]': {
    ...STYLED,
    only,
    webpack: (config) => void (config.output.filename = '[name].[chunkhash:8].js'),
  },

  'development mode': {
    ...STYLED,
    only: withVite,
    vite(config) {
      config.mode = 'development';
      config.build.minify = false;
      config.build.rolldownOptions.output.entryFileNames = '[name].js';
    },
    webpack(config) {
      Object.assign(config, { mode: 'development', devtool: 'eval' });
      config.output.filename = '[name].js';
    },
  },

  'minimized, with source maps, licence files and compressed copies': {
    only: withVite,
    vite: (config) => void Object.assign(config.build, { sourcemap: true, license: true }),
    files: { ...STYLED.files, 'src/shared.js': '/*! @license MIT */ window.shared = 1;' },
    routes: STYLED.routes,
    webpack(config) {
      const Compression = require('compression-webpack-plugin');
      config.devtool = 'source-map';
      config.optimization.minimize = true;
      config.plugins.push(new Compression({ minRatio: Infinity }));
    },
    options: { assets: () => 'file' },
  },
};
