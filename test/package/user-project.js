// The package as a user gets it: made from a copy of the checkout, installed outside it by npm.
const { exec, execFile } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { createProject, writeFiles } = require('../support/project');

const root = path.join(__dirname, '../..');

// Under a git hook these would point git at the checkout, and NODE_PATH would lend its modules.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(GIT_|NODE_PATH$)/.test(name)),
);

// Not flags, so that they reach the npm that builds a git dependency.
Object.assign(env, { npm_config_prefer_offline: 'true', npm_config_audit: 'false' });

const outputOf = (start) =>
  new Promise((resolve, reject) => {
    start((error, stdout) => (error ? reject(new Error(error.message + stdout)) : resolve(stdout)));
  });

/** Runs a command line in a folder, and gives its output. A shell finds npm on Windows too. */
const shell = (cwd, command) => outputOf((done) => exec(command, { cwd, env }, done));

const node = (cwd, ...args) =>
  outputOf((done) => execFile(process.execPath, args, { cwd, env }, done));

/** Runs a command of one of the checkout's own packages in a folder. */
function tool(cwd, name, command, ...args) {
  const folder = path.join(root, 'node_modules', name);
  const { bin } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return node(cwd, path.join(folder, bin[command] ?? bin), ...args);
}

/** The checkout's files in a new folder, so that building there leaves its `dist` alone. */
function copyCheckout() {
  const dir = createProject({}, { bare: true });
  const filter = (file) => !/^(node_modules|dist|\.git)$/.test(path.basename(file));
  fs.cpSync(root, dir, { recursive: true, filter });
  return dir;
}

/** Gives the path of the tarball that `npm pack` makes. */
async function pack() {
  const dir = copyCheckout();
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(dir, 'node_modules'), 'junction');
  await shell(dir, 'npm pack');
  const name = fs.readdirSync(dir).find((file) => file.endsWith('.tgz'));
  return path.join(dir, name);
}

/** Gives the path of a repository with the checkout's files in one commit. */
async function commit() {
  const dir = copyCheckout();
  const settings = '-c user.name=Test -c user.email=test@example.com -c commit.gpgsign=false';
  await shell(dir, `git init -q && git add -A && git ${settings} commit -q -m Package`);
  return dir;
}

/** Gives the path of an empty project with `spec` in it, and `others` at the checkout's versions. */
async function install(spec, others) {
  const dir = createProject({ 'package.json': '{ "private": true }' }, { bare: true });
  const pinned = others.map((name) => `${name}@${require(`${name}/package.json`).version}`);
  await shell(dir, `npm install "${spec}" ${pinned.join(' ')}`);
  return dir;
}

const CONFIG = `{
  mode: 'development',
  entry: './src/main.js',
  output: { publicPath: '/', clean: true },
  plugins: [new RouteManifestPlugin({ routes: (request) => request.slice(1, -3) })],
}`;

const CONFIGS = {
  CommonJS: [
    'plain.cjs',
    `const RouteManifestPlugin = require('route-manifest-plugin');
module.exports = ${CONFIG};`,
  ],
  'an ES module with the default import': [
    'default.mjs',
    `import RouteManifestPlugin from 'route-manifest-plugin';
export default ${CONFIG};`,
  ],
  'an ES module with the named import': [
    'named.mjs',
    `import { RouteManifestPlugin } from 'route-manifest-plugin';
export default ${CONFIG};`,
  ],
  'TypeScript compiled to CommonJS': [
    'typed.cts',
    `import RouteManifestPlugin from 'route-manifest-plugin';
import type { Configuration } from 'webpack';
const config: Configuration = ${CONFIG};
export = config;`,
  ],
  'TypeScript compiled to an ES module': [
    'typed.mts',
    `import { RouteManifestPlugin } from 'route-manifest-plugin';
import type { Configuration } from 'webpack';
export default ${CONFIG} satisfies Configuration;`,
  ],
};

const APP = {
  'src/main.js': "import(/* webpackChunkName: 'about' */ './about.js');",
  'src/about.js': "document.title = 'About';",
  'build.mjs': `import webpack from 'webpack';
const { default: config } = await import(process.argv[2]);
webpack(config, (error, stats) => {
  if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString());
});`,
};

/** Strict, and with the declarations of packages checked too. */
const TSC_FLAGS = ['--strict', '--module', 'node20', '--target', 'es2023', '--types', 'node'];
const tsc = (dir, ...args) =>
  tool(dir, 'typescript', 'tsc', '--skipDefaultLibCheck', ...TSC_FLAGS, ...args);

/**
 * Declares the tests that build an app in the project that `dirOf()` gives, from each config. Those
 * in TypeScript are slow, since `tsc` then checks webpack's own types.
 */
function buildsFromEachConfig(dirOf, { typeScript = true } = {}) {
  describe('builds an app from a config in', () => {
    const configs = Object.entries(CONFIGS).filter(
      ([, [file]]) => typeScript || file.endsWith('js'),
    );
    beforeAll(async () => {
      writeFiles(dirOf(), { ...APP, ...Object.fromEntries(Object.values(CONFIGS)) });
      if (typeScript) await tsc(dirOf(), 'typed.cts', 'typed.mts');
    });

    test.each(configs)('%s', async (_, [file]) => {
      const dist = path.join(dirOf(), 'dist');
      fs.rmSync(dist, { recursive: true, force: true });
      await node(dirOf(), 'build.mjs', `./${file.replace(/ts$/, 'js')}`);
      expect(JSON.parse(fs.readFileSync(path.join(dist, 'manifest.json'), 'utf8'))).toEqual({
        '/about': [{ type: 'script', href: '/about.js' }],
        '*': [{ type: 'script', href: '/main.js' }],
      });
    });
  });
}

/** How long npm may take: with an empty cache, it downloads all that builds the package. */
const INSTALL_TIMEOUT = 600_000;

module.exports = {
  buildsFromEachConfig,
  commit,
  install,
  INSTALL_TIMEOUT,
  node,
  pack,
  shell,
  tool,
  tsc,
};
