// Runs several compilers, or one several times. It runs in the isolated process.
const fs = require('node:fs');
const path = require('node:path');
const { toolsFor } = require('../support/webpack');

/** A config for `src/<name>.js`, with one manifest plugin. */
function configOf(dir, name, options, from = 'route-manifest-plugin/files') {
  return {
    name,
    mode: 'production',
    context: dir,
    entry: { [name]: `./src/${name}.js` },
    output: { path: path.join(dir, 'dist'), publicPath: '/', filename: '[name].[contenthash].js' },
    optimization: { minimize: false },
    plugins: [new (require(from).WebpackManifestPlugin)(options)],
  };
}

const compilerOf = (bundler, config) => toolsFor(bundler).bundler(config);

/** Runs once, and gives the error messages. */
function run(compiler) {
  return new Promise((resolve, reject) => {
    compiler.run((error, stats) => {
      if (error) reject(error);
      else resolve(stats.toJson({ all: false, errors: true }).errors.map((e) => e.message));
    });
  });
}

/** Builds and closes, and gives the error messages. */
async function runOnce(bundler, config) {
  const compiler = compilerOf(bundler, config);
  const errors = await run(compiler);
  await new Promise((resolve) => compiler.close(resolve));
  return errors;
}

/** Watches. `until(condition)` settles after the first build that makes the condition true. */
function watch(compiler) {
  let onBuild;
  const watching = compiler.watch({ aggregateTimeout: 5 }, (...result) => onBuild(...result));
  return {
    until: (condition) =>
      new Promise((resolve, reject) => {
        onBuild = (error, stats) => (error ? reject(error) : condition(stats) && resolve(stats));
      }),
    close: () => new Promise((resolve) => watching.close(resolve)),
  };
}

/** Makes the compiler of `config` wait at its `hook` for the `otherHook` of `other`. */
function holdUntil(config, hook, other, otherHook) {
  const reached = new Promise((resolve) => {
    other.plugins.push(({ hooks }) => hooks[otherHook].tap('test', () => void resolve()));
  });
  config.plugins.push(({ hooks }) => hooks[hook].tapPromise('test', () => reached));
}

const read = (dir, name = 'manifest.json') => fs.readFileSync(path.join(dir, 'dist', name), 'utf8');

module.exports = { compilerOf, configOf, holdUntil, read, run, runOnce, watch };
