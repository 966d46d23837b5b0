// Small builds whose output stays in memory, for tests that need no browser.
const { entry, image, page, library } = require('./app');
const { isolated } = require('./isolated');
const { createProject } = require('./project');

const named = (name) => `import(/* webpackChunkName: "${name}" */ './pages/${name}.js')`;

/** An entry with a stylesheet, and three pages whose chunks have their names. */
const APP = {
  'src/main.js': entry(
    { '/users': named('users'), '/about': named('about'), '/': named('home') },
    './main.css',
  ),
  'src/main.css': 'body { margin: 0 }',
  'src/pages/home.js': page('home'),
  'src/pages/about.js': page('about', './about.css'),
  'src/pages/about.css': '.about { background: url(./team.svg) }',
  'src/pages/team.svg': image('team'),
  'src/pages/users.js': page('users'),
  'src/other.js': library('other'),
};

const ROUTES = {
  './pages/home.js': '/',
  './pages/about.js': '/about',
  './pages/users.js': '/users/:id',
};

/** What `APP` and `ROUTES` give, by the config below. */
const FILES = {
  '*': ['/main.css', '/main.js'],
  '/': ['/home.js'],
  '/about': ['/about.css', '/about.js', '/team.svg'],
  '/users/:id': ['/users.js'],
};

/** Runs in the isolated process, where `require` resolves from test/support. */
async function run(bundler, { configure, ...job }) {
  const { createFsFromVolume, Volume } = require('memfs');
  const { configFor, problemsOf, toolsFor } = require('./webpack');
  const tools = toolsFor(bundler);
  const config = configFor(tools, { ...job, options: undefined });
  Object.assign(config.output, { filename: '[name].js', assetModuleFilename: '[name][ext]' });
  config.optimization.emitOnErrors = true;
  config.plugins = [new tools.Extract(), ...(job.options ? [new tools.Plugin(job.options)] : [])];
  globalThis.calls = [];
  configure?.(config, { ...tools, data: job.data });

  const volume = new Volume();
  const compiler = tools.bundler(config);
  compiler.outputFileSystem = createFsFromVolume(volume);
  const stats = await require('node:util').promisify(compiler.run.bind(compiler))();
  const { relative, resolve } = require('node:path');
  const output = Object.entries(volume.toJSON())
    .filter(([, text]) => text !== null)
    .map(([file, text]) => [relative(config.output.path, resolve(file)).replace(/\\/g, '/'), text]);
  const problems = problemsOf(stats);
  await new Promise((done) => compiler.close(done));
  return { ...problems, output: Object.fromEntries(output), calls: globalThis.calls };
}

let appDir;

/**
 * Builds `APP` with `ROUTES`, unless `files` or `options` say otherwise, and never throws on the
 * bundler's errors. Callbacks may push to the global `calls`, which the result has too.
 */
async function tryBuild(options, { bundler = 'webpack', files, ...job } = {}) {
  const dir = files ? createProject({ ...APP, ...files }) : (appDir ??= createProject(APP));
  const built = await isolated(run, bundler, {
    dir,
    options: options && { routes: ROUTES, ...options },
    ...job,
  });
  const json = built.output['manifest.json'];
  return { ...built, dir, manifest: json && JSON.parse(json) };
}

/** The same, for a build that must give no error and no warning. */
async function buildClean(options, job) {
  const built = await tryBuild(options, job);
  expect([...built.errors, ...built.warnings]).toEqual([]);
  return built;
}

/** The messages of a build, without the plugin's name, which each must start with. */
async function messagesOf(options, job) {
  const { errors, warnings } = await tryBuild(options, job);
  const strip = (message) => {
    // Rspack draws a mark and a bar before a message.
    const text = message.replace(/^ *[×⚠│] ?/gm, '').trim();
    expect(text).toMatch(/^route-manifest-plugin: /);
    return text.replace('route-manifest-plugin: ', '');
  };
  return { errors: errors.map(strip), warnings: warnings.map(strip) };
}

/** A manifest as `{ pattern: hrefs }`. */
const hrefsOf = (manifest) =>
  Object.fromEntries(
    Object.entries(manifest).map(([pattern, entry]) => [
      pattern,
      (entry.files ?? entry).map(({ href }) => href),
    ]),
  );

/** What a script leaves in `window.__rmanifest`, run in an empty page that loads nothing. */
function inlinedIn(script) {
  const element = { setAttribute() {} };
  const document = {
    baseURI: 'http://localhost/',
    head: { appendChild() {} },
    createElement: () => element,
    getElementsByTagName: () => [],
  };
  const window = { document, URL, location: { pathname: '' }, setTimeout() {} };
  require('node:vm').runInNewContext(script, Object.assign(window, { window, self: window }));
  return window.atStart && JSON.parse(window.atStart);
}

module.exports = { buildClean, FILES, hrefsOf, inlinedIn, messagesOf, named, ROUTES, tryBuild };
