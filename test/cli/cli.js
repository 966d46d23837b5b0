// Runs the command as a user does, on folders whose sizes the tests know.
const { spawnSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { bin } = require('route-manifest-plugin/package.json');
const { createProject } = require('../support/project');

const BIN = path.join(__dirname, '../..', bin['route-manifest']);

/** The test runner's own colour settings must not reach the command. */
const ENV = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined };

function cli(cwd, args, env = {}) {
  const options = { cwd, encoding: 'utf8', env: { ...ENV, ...env }, maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], options);
  return { status, stdout, stderr };
}

/** The output of a command that must succeed and print no warning. */
function output(cwd, ...args) {
  const { stdout, ...rest } = cli(cwd, args);
  expect(rest).toEqual({ status: 0, stderr: '' });
  return stdout;
}

const json = (cwd, ...args) => JSON.parse(output(cwd, ...args, '--json'));

/** The one line that a command must fail with. */
function reason(cwd, args, status = 1) {
  const result = cli(cwd, args);
  expect(result).toEqual({
    status,
    stdout: '',
    stderr: expect.stringMatching(/^route-manifest: .+\n$/),
  });
  return result.stderr;
}

/** Text that gzip roughly halves. */
const noise = (seed, length) =>
  createHash('shake256', { outputLength: length / 2 })
    .update(seed)
    .digest('hex');

/** What the report should say of files with these contents. */
const totalOf = (contents) => ({
  files: contents.length,
  raw: contents.reduce((sum, content) => sum + Buffer.byteLength(content), 0),
  gzip: contents.reduce((sum, content) => sum + gzipSync(content).length, 0),
});

const SIZES = {
  'main.js': 4000,
  'main.css': 600,
  'lib/chart.js': 9000,
  'user.js': 2000,
  'new.js': 200,
  'home.js': 100,
  'photo.png': 30000,
};
const FILES = Object.fromEntries(Object.entries(SIZES).map(([n, size]) => [n, noise(n, size)]));

const ROUTES = {
  '/': ['home.js'],
  '/users/new': ['lib/chart.js', 'new.js'],
  '/users/:id': ['lib/chart.js', 'user.js', 'photo.png'],
  '/users/*': [],
  '*': ['main.css', 'main.js'],
};

const TYPES = {
  '.js': 'script',
  '.css': 'style',
  '.png': 'image',
  '.woff': 'font',
  '.woff2': 'font',
};

const manifestOf = (routes = ROUTES, prefix = '/') =>
  Object.fromEntries(
    Object.entries(routes).map(([pattern, names]) => [
      pattern,
      names.map((name) => ({ type: TYPES[path.extname(name)], href: prefix + encodeURI(name) })),
    ]),
  );

/** A project with `files` in the folder `out`, the manifest `at` a path, and `others`. */
function site(options = {}) {
  const { manifest = manifestOf(), files = FILES, out = 'dist', others } = options;
  const { at = `${out}/manifest.json` } = options;
  const built = Object.entries(files).map(([name, content]) => [`${out}/${name}`, content]);
  const all = { ...Object.fromEntries(built), [at]: JSON.stringify(manifest), ...others };
  return createProject(all, { bare: true });
}

/** A site of `count` routes, each with a file of its own and one of ten shared ones. */
function largeSite(count) {
  const routes = {};
  const files = { 'main.js': noise('main', 4000) };
  for (let index = 0; index < count; index++) {
    const [shared, own] = [`lib-${index % 10}.js`, `page-${index}.js`];
    routes[`/section-${index % 10}/page-${index}/:id`] = [shared, own];
    files[shared] = noise(shared, 1000);
    files[own] = noise(own, 100 + 2 * index);
  }
  return site({ manifest: manifestOf({ ...routes, '*': ['main.js'] }), files });
}

const routeOf = (report, pattern) => report.routes.find((route) => route.pattern === pattern);

/** A terminal table's rows as lists of cells. */
const cellsOf = (text) => text.split('\n').map((line) => line.trim().split(/ {2,}/));

const kB = (bytes) => (bytes < 1000 ? `${bytes} B` : `${(bytes / 1000).toFixed(1)} kB`);

module.exports = {
  BIN,
  cellsOf,
  cli,
  ENV,
  FILES,
  json,
  kB,
  largeSite,
  manifestOf,
  noise,
  output,
  reason,
  routeOf,
  ROUTES,
  site,
  totalOf,
};
