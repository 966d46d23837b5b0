// A compiler in watch mode whose rebuilds a test asks for. It runs in the isolated process.
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const { createFsFromVolume, Volume } = require('memfs');
const { configFor, problemsOf, toolsFor } = require('../support/webpack');

function createCompiler(bundler, { configure, ...job }) {
  const tools = toolsFor(bundler);
  const config = configFor(tools, job);
  config.mode = 'development';
  Object.assign(config.output, { filename: '[name].js', clean: false });
  config.plugins[0] = new tools.Extract();
  configure?.(config, { ...tools, data: job.data });
  const compiler = tools.bundler(config);
  compiler.outputFileSystem = createFsFromVolume(new Volume());
  return compiler;
}

function resultOf({ outputFileSystem, outputPath }, stats) {
  const read = (name) => outputFileSystem.readFileSync(path.join(outputPath, name), 'utf8');
  const [manifest, page, script] = ['manifest.json', 'index.html', 'main.js'].map(read);
  return { ...problemsOf(stats), manifest: JSON.parse(manifest), page, script };
}

async function buildAfresh(bundler, job) {
  const compiler = createCompiler(bundler, job);
  const result = resultOf(compiler, await promisify(compiler.run.bind(compiler))());
  await promisify(compiler.close.bind(compiler))();
  return result;
}

/**
 * Builds once, and again after each of `edits`, which are `{ path: text }`. Each result has `fresh`:
 * what a new compiler makes of the same files.
 */
async function watchEdits(bundler, job, edits) {
  const compiler = createCompiler(bundler, job);
  // The test says what changed, so that no rebuild depends on the file system's clock.
  let notify;
  compiler.watchFileSystem = {
    watch(...args) {
      notify = args[5];
      return { close() {}, pause() {} };
    },
  };
  let settle;
  const nextBuild = () => new Promise((done, fail) => (settle = (e, s) => (e ? fail(e) : done(s))));
  let built = nextBuild();
  const watching = compiler.watch({}, (...result) => settle(...result));
  const results = [];
  try {
    for (const files of [undefined, ...edits]) {
      if (files) {
        built = nextBuild();
        const changed = Object.entries(files).map(([name, text]) => {
          fs.writeFileSync(path.join(job.dir, name), text);
          return path.join(job.dir, name);
        });
        compiler.inputFileSystem.purge();
        const times = new Map(changed.map((file) => [file, { safeTime: Date.now() }]));
        notify(null, times, new Map(), new Set(changed), new Set());
      }
      const result = resultOf(compiler, await built);
      results.push({ ...result, fresh: await buildAfresh(bundler, job) });
    }
  } finally {
    await promisify(watching.close.bind(watching))();
  }
  return results;
}

module.exports = { watchEdits };
