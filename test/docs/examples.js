// The code blocks of the README and docs, and the app that they are written for.
const fs = require('node:fs');
const path = require('node:path');
const { page } = require('../support/app');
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
    file: /^(?:\/\/|#) ([\w.]+)\n/.exec(found[2])?.[1],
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

/** The app with more files, in a folder from which this package and our own tools resolve. */
function createApp(files) {
  const dir = path.join(createProject(), 'app');
  writeFiles(dir, { ...APP, ...files });
  fs.mkdirSync(`${dir}/node_modules`);
  fs.symlinkSync(root, `${dir}/node_modules/route-manifest-plugin`, 'junction');
  return dir;
}

module.exports = { BLOCKS, createApp, PAGES, read, root };
