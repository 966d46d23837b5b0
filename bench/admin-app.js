// Builds the app in `admin`, which has the weight of a real one.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const dir = path.join(__dirname, 'admin');

const UNDER_LAYOUT = {
  'src/pages/Dashboard.jsx': '/dashboard',
  'src/pages/Orders.jsx': '/orders',
  'src/pages/Profile.jsx': '/profile',
  'src/pages/Help.jsx': '/help/:topic',
  'src/pages/Reports.jsx': '/reports',
  'src/pages/Settings.jsx': '/settings',
};

/** What the plugin reads from the app's router, written by hand. */
const routes = {
  ...UNDER_LAYOUT,
  'src/Layout.jsx': Object.values(UNDER_LAYOUT),
  'src/pages/SignIn.jsx': '/sign-in',
};

/** The app has dependencies of its own, since nothing else needs a UI library. */
function installAdmin() {
  if (fs.existsSync(path.join(dir, 'node_modules'))) return;
  execSync('npm ci --ignore-scripts --no-audit --no-fund', { cwd: dir, stdio: ['ignore', 2, 2] });
}

function configureVite(config, { data: { out } }) {
  Object.assign(config.build, { outDir: out, emptyOutDir: true });
  // The UI library has "use client" in each module, of which the bundler warns.
  config.build.rolldownOptions.onwarn = (warning, warn) => {
    if (warning.code !== 'MODULE_LEVEL_DIRECTIVE') warn(warning);
  };
}

function configureRspack(config, { Html, data: { out } }) {
  const page = fs.readFileSync(path.join(dir, 'index.html'), 'utf8');
  config.output.path = out;
  config.optimization = {};
  config.plugins[1] = new Html({ templateContent: page.replace(/<script.*/, '') });
  const jsc = {
    parser: { jsx: true, syntax: 'ecmascript' },
    transform: { react: { runtime: 'automatic' } },
  };
  config.module.rules.push({ test: /\.jsx$/, loader: 'builtin:swc-loader', options: { jsc } });
}

/** A production build with `vite` or `rspack` into the folder `out`. Gives the manifest's path. */
async function buildAdmin(bundler, out, options) {
  const [support, main, configure, manifest] = {
    vite: ['vite', 'index.html', configureVite, 'rmanifest.json'],
    rspack: ['webpack', './src/main.jsx', configureRspack, 'manifest.json'],
  }[bundler];
  const job = { dir, options, entries: { main }, configure, data: { out } };
  const { errors, warnings } = await require(`../test/support/${support}`).run(bundler, job);
  if (errors.length + warnings.length > 0) throw new Error([...errors, ...warnings].join('\n'));
  return path.join(out, manifest);
}

module.exports = { buildAdmin, installAdmin, routes };
