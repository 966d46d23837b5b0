// The code blocks of the README and docs, and the app that they are written for.
const fs = require('node:fs');
const path = require('node:path');
const { page } = require('../support/app');
const { isolated } = require('../support/isolated');
const { createProject, writeFiles } = require('../support/project');

const root = path.join(__dirname, '../..');

const PAGES = ['README.md', 'CONTRIBUTING.md'].concat(
  fs.readdirSync(`${root}/docs`).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
);

const read = (name) => fs.readFileSync(path.join(root, name), 'utf8');

/** Each block, with the `file` that its first line names and the block that comes `next`. */
const BLOCKS = PAGES.flatMap((name) => {
  const text = read(name);
  const blocks = [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map((found) => ({
    place: `${name}:${text.slice(0, found.index).split('\n').length}`,
    language: found[1],
    code: found[2],
    file: /^(?:\/\/|#) ([\w./]+)\n/.exec(found[2])?.[1],
  }));
  return blocks.map((block, index) => ({ ...block, next: blocks[index + 1] }));
});

const MAIN = `const load = {
  home: () => import(/* webpackChunkName: "home" */ './pages/Home.js'),
  post: () => import('./pages/Post.js'),
  frame: () => import('./pages/Frame.js'),
};
window.shown = load[location.pathname === '/' ? 'home' : 'post']().then((page) => page.default());`;

const APP = {
  'index.html': '<!doctype html><head><script type="module" src="/src/index.js"></script></head>',
  'src/index.js': MAIN,
  'src/main.js': MAIN,
  'src/admin.js': 'window.admin = true;',
  'src/pages/Home.js': page('home'),
  'src/pages/Post.js': page('post'),
  'src/pages/Frame.js': page('frame'),
};

const ROUTED = `import { createRouter, createWebHistory } from 'vue-router';
window.router = createRouter({
  history: createWebHistory(),
  routes: [
    { path: '/', component: () => import('./pages/Home.js') },
    { path: '/blog/:slug', component: () => import('./pages/Post.js') },
  ],
});`;

/** What gives the app a router, for the examples that map no page by hand. */
const ROUTER = { 'src/index.js': ROUTED, 'src/main.js': ROUTED };

const SHOP_PAGE = '<!doctype html><head><script type="module" src="/src/main.jsx"></script></head>';

/** The guide's app. */
const SHOP = {
  'index.html': `${SHOP_PAGE}<div id="root"></div>`,
  'src/main.jsx': BLOCKS.find(({ file }) => file === 'src/main.jsx').code,
  'src/Layout.jsx': `import { Suspense } from 'react';
    import { Outlet } from 'react-router';
    export const Component = () => <main><p>Shop</p><Suspense><Outlet /></Suspense></main>;`,
  'src/Home.jsx': `import { Link } from 'react-router';
    export default () => <Link to="/products/1">Our product</Link>;`,
  'src/Product.jsx': 'export default () => <h1>Product</h1>;',
};

/** The app with more files, in a folder from which this package and our own tools resolve. */
function createApp(files) {
  const dir = path.join(createProject(), 'app');
  writeFiles(dir, { ...APP, ...files });
  fs.mkdirSync(`${dir}/node_modules`);
  fs.symlinkSync(root, `${dir}/node_modules/route-manifest-plugin`, 'junction');
  return dir;
}

/** Builds with a config file, as the bundler's command would, and gives its messages. */
async function runConfig(dir, file) {
  process.chdir(dir);
  process.env.NODE_ENV = 'production';
  const { default: config } = await import(require('node:url').pathToFileURL(file));
  const messages = [];
  // React Router has a "use client", of which Vite's React plugin would drop the warning too.
  const onwarn = ({ code, message }) => code === 'MODULE_LEVEL_DIRECTIVE' || messages.push(message);
  if (file.startsWith('vite')) {
    const build = { rolldownOptions: { onwarn, checks: { pluginTimings: false } } };
    await (await import('vite')).build({ ...config, build, configFile: false, logLevel: 'silent' });
  } else if (file.startsWith('rollup')) {
    await (await require('rollup').rollup({ ...config, onwarn })).write(config.output);
  } else {
    const bundler = file.startsWith('rspack') ? require('@rspack/core').rspack : require('webpack');
    const configs = [config].flat().map((one) => ({ mode: 'none', ...one }));
    const { stats } = await require('node:util').promisify((done) => bundler(configs, done))();
    for (const { compilation } of stats) {
      [...compilation.errors, ...compilation.warnings].forEach(onwarn);
    }
  }
  process.chdir('/');
  return messages;
}

const build = (dir, file) => isolated(runConfig, dir, file);

module.exports = { BLOCKS, build, createApp, PAGES, read, root, ROUTER, SHOP };
