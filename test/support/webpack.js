// Builds a project with webpack or Rspack. It runs in the isolated process: see build.js.
const path = require('node:path');
const { requireFrom } = require('./toolchain');

function rspackNamed(name) {
  if (name === 'rspack') return require('@rspack/core');
  return requireFrom('rspack-1')(name === 'rspack-1' ? '@rspack/core' : name);
}

/** The bundler, and its usual plugins under one set of names. */
function toolsFor(name) {
  const Plugin = require('route-manifest-plugin');
  if (name.startsWith('rspack')) {
    const { rspack } = rspackNamed(name);
    const Extract = rspack.CssExtractRspackPlugin;
    return { name: 'rspack', Plugin, bundler: rspack, Extract, Html: rspack.HtmlRspackPlugin };
  }
  const [Extract, Html] = [require('mini-css-extract-plugin'), require('html-webpack-plugin')];
  return { name, Plugin, bundler: require(name), Extract, Html };
}

/** Rspack 1 has these features of Rspack 2 behind flags. */
function enableExperiments({ experiments, module, output }) {
  experiments.outputModule = Boolean(output.module);
  experiments.css = module.rules.every(({ type }) => type !== 'javascript/auto');
}

/** An ordinary production config: hashed names, extracted CSS, a page for each entry. */
function configFor(tools, job) {
  const { dir, options, entries = { main: './src/main.js' }, configure, data } = job;
  const { Plugin, Extract, Html } = tools;
  const pageOf = (name) => (name === 'main' ? 'index.html' : `${name}.html`);
  const config = {
    mode: 'production',
    context: dir,
    entry: { ...entries },
    devtool: false,
    performance: false,
    output: {
      path: path.join(dir, 'dist'),
      publicPath: '/',
      filename: '[name].[contenthash:8].js',
      assetModuleFilename: 'media/[name].[contenthash:8][ext]',
      clean: true,
    },
    resolve: {},
    experiments: {},
    module: {
      rules: [
        { test: /\.css$/, type: 'javascript/auto', use: [Extract.loader, 'css-loader'] },
        { test: /\.(svg|png|woff2?)$/, type: 'asset/resource' },
      ],
    },
    // Minimizing takes most of a small build's time, so only the tests that need it turn it on.
    optimization: { minimize: false, splitChunks: { minSize: 0 } },
    plugins: [
      new Extract({ filename: '[name].[contenthash:8].css' }),
      ...Object.keys(entries).map((name) => new Html({ filename: pageOf(name), chunks: [name] })),
      ...(options ? [new Plugin(options)] : []),
    ],
  };
  configure?.(config, { ...tools, data });
  if (tools.bundler.rspackVersion?.startsWith('1.')) enableExperiments(config);
  return config;
}

function problemsOf({ compilation }) {
  const messages = (list) => [...list].map(({ message }) => message);
  return { errors: messages(compilation.errors), warnings: messages(compilation.warnings) };
}

async function run(name, job) {
  const tools = toolsFor(name);
  const compiler = tools.bundler(configFor(tools, job));
  const stats = await new Promise((resolve, reject) => {
    compiler.run((error, result) => (error ? reject(error) : resolve(result)));
  });
  const problems = problemsOf(stats);
  await new Promise((resolve) => compiler.close(resolve));
  return problems;
}

module.exports = { configFor, problemsOf, run, toolsFor };
