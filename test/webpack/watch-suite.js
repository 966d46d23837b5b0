// A rebuild keeps what it can of the last one. The judge is a new compiler on the same files.
const { entry, image, library, page } = require('../support/app');
const { isolated } = require('../support/isolated');
const { inlinedIn } = require('../support/memory-build');
const { createProject } = require('../support/project');

const router = (...names) =>
  entry(Object.fromEntries(names.map((name) => [`/${name}`, `./${name}.js`])));

const FILES = {
  'src/main.js': router('a', 'b'),
  'src/a.js': page('a', './a.css'),
  'src/a.css': '.a { top: 0 }',
  'src/b.js': page('b'),
  'src/c.js': page('c'),
  'src/a.svg': image('a'),
  'src/shared.js': library('shared'),
};

/** Each with whether it changes the manifest. */
const EDITS = [
  ["a page's text", false, { 'src/b.js': page('edited') }],
  ['a new route', true, { 'src/main.js': router('a', 'b', 'c') }],
  ['a library in one page', false, { 'src/b.js': page('b', './shared.js') }],
  ['that library in two', true, { 'src/c.js': page('c', './shared.js') }],
  ['a rule in a stylesheet', false, { 'src/a.css': '.a { top: 1px }' }],
  ['an image in a stylesheet', true, { 'src/a.css': '.a { background: url(./a.svg) }' }],
  ['that image as a mask', true, { 'src/a.css': '.a { mask: url(./a.svg) }' }],
  ["that image's content", true, { 'src/a.svg': image('edited') }],
  ['a route in a page', true, { 'src/b.js': `${page('b')}window.go = () => import('./a.js');` }],
  ['a route that moves there', true, { 'src/main.js': router('b', 'c') }],
  ['a stylesheet that is gone', true, { 'src/a.js': page('a') }],
];

const watchEdits = (...args) =>
  isolated((...all) => require('../webpack/watch-session').watchEdits(...all), ...args);

/** What a build says of its routes, in each of the three places. */
const routesIn = ({ manifest, page, script, errors, warnings }) => ({
  manifest,
  page,
  inlined: inlinedIn(script),
  messages: [...errors, ...warnings],
});

/** Code that uses names from a module. */
const using = (names, from) => `import { ${names} } from '${from}';\nwindow.used = [${names}];\n`;
const SHARING = { 'src/b.js': page('b', './shared.js'), 'src/c.js': page('c', './shared.js') };
const PADDING = `window.padding = '${'x'.repeat(3000)}';\n`;

/**
 * Edits that change the manifest though the entry stays as it is, and mostly the files' names too.
 * Each has the files that it starts from and those that it changes.
 */
const QUIET_EDITS = {
  'a page that another one imports grows past minSize': {
    files: { 'src/a.js': page('a', './b.js') },
    edit: { 'src/b.js': PADDING + page('b') },
    minSize: 2000,
  },
  'a page starts to use what it imports': {
    files: {
      'src/a.js': `import { x } from './kit/x.js';\n${page('a')}`,
      'src/b.js': using('x', './kit/x.js') + page('b'),
      'src/c.js': using('x', './kit/x.js') + page('c'),
      'src/kit/x.js': 'export const x = [];',
    },
    edit: { 'src/a.js': using('x', './kit/x.js') + page('a') },
  },
  'an export moves to another module of a barrel': {
    files: {
      'src/a.js': using('moved', './kit/index.js') + page('a'),
      'src/b.js': using('x, y', './kit/index.js') + page('b'),
      'src/c.js': using('x, y', './kit/index.js') + page('c'),
      'src/kit/index.js': "export * from './x.js';\nexport * from './y.js';",
      'src/kit/x.js': 'export const x = [], moved = [];',
      'src/kit/y.js': 'export const y = [];',
    },
    edit: {
      'src/kit/x.js': 'export const x = [];',
      'src/kit/y.js': 'export const y = [], moved = [];',
    },
    namesChunks: true,
  },
  'a page joins a shared chunk, with hot updates': {
    files: SHARING,
    edit: { 'src/a.js': page('a', './shared.js') },
    hot: true,
  },
  'a page leaves a shared chunk, with hot updates': {
    files: { ...SHARING, 'src/a.js': page('a', './shared.js') },
    edit: { 'src/a.js': page('a') },
    hot: true,
  },
  'a weak reference becomes a strong one': {
    files: { ...SHARING, 'src/a.js': "window.id = require.resolveWeak('./shared.js');" },
    edit: { 'src/a.js': "window.id = require.resolve('./shared.js');" },
  },
  'a layout trades one page for another': {
    files: { 'src/main.js': router('b'), 'src/b.js': router('a') },
    edit: { 'src/b.js': router('c') },
  },
  'an import() gets a webpackPreload comment': {
    files: { 'src/b.js': `${page('b')}window.go = () => import('./shared.js');` },
    edit: {
      'src/b.js': `${page('b')}window.go = () => import(/* webpackPreload: true */ './shared.js');`,
    },
  },
  'a page with a hash in its name is edited': {
    edit: { 'src/a.js': page('edited') },
    hashes: true,
  },
  'so is one beside a page that preloads': {
    files: {
      'src/b.js': `${page('b')}window.go = () => import(/* webpackPreload: true */ './shared.js');`,
    },
    edit: { 'src/a.js': page('edited') },
    hashes: true,
  },
};

function configureQuiet({ optimization, output, plugins }, { bundler, data }) {
  const { minSize = 0, hashes, hot, namesChunks } = data;
  if (hot) plugins.push(new bundler.HotModuleReplacementPlugin());
  optimization.splitChunks = { minSize };
  if (hashes) output.chunkFilename = '[name].[contenthash:8].js';
  if (!namesChunks) return;
  const groupOf = (name) => ({ name, test: new RegExp(`kit.${name}`), enforce: true });
  optimization.splitChunks.cacheGroups = { x: groupOf('x'), y: groupOf('y') };
}

function watchSuite(bundler) {
  test.each(Object.keys(QUIET_EDITS))('the manifest follows when %s', async (name) => {
    const { files, edit, ...data } = QUIET_EDITS[name];
    const dir = createProject({
      ...FILES,
      'src/main.js': router('a', 'b', 'c'),
      'src/a.js': page('a'),
      'src/kit/package.json': '{ "sideEffects": false }',
      ...files,
    });
    const options = { routes: { './a.js': '/a', './b.js': '/b', './c.js': '/c' } };
    const job = { dir, options, data, configure: configureQuiet };
    const [before, after] = await watchEdits(bundler, job, [edit]);
    expect(routesIn(after)).toEqual(routesIn(after.fresh));
    expect(after.manifest).not.toEqual(before.manifest);
  });

  test('the file, the inlined copy and the page follow each edit', async () => {
    const options = { routes: (request) => request.slice(1, -3), html: true };
    const job = { dir: createProject(FILES), options };
    const results = await watchEdits(
      bundler,
      job,
      EDITS.map(([, , files]) => files),
    );
    EDITS.forEach(([edit, changes], index) => {
      const [before, after] = results.slice(index);
      expect({ edit, ...routesIn(after) }).toEqual({ edit, ...routesIn(after.fresh) });
      expect(inlinedIn(after.script)).toEqual(after.manifest);
      const isChanged = JSON.stringify(before.manifest) !== JSON.stringify(after.manifest);
      expect([edit, isChanged]).toEqual([edit, changes]);
    });
  });

  test("an edit of a path in the router's table changes the manifest", async () => {
    const table = (path) => `import { createBrowserRouter } from 'react-router';
      window.router = createBrowserRouter([{ path: '${path}', lazy: () => import('./b.js') }]);`;
    const dir = createProject({ ...FILES, 'src/main.js': table('/old') });
    const configure = (config) => void (config.externals = { 'react-router': 'ReactRouter' });
    const results = await watchEdits(bundler, { dir, options: {}, configure }, [
      { 'src/b.js': page('edited') },
      { 'src/main.js': table('/new') },
    ]);
    expect(results.map(({ manifest }) => Object.keys(manifest).sort())).toEqual([
      ['*', '/old'],
      ['*', '/old'],
      ['*', '/new'],
    ]);
  });

  test('a warning stays for as long as its cause', async () => {
    const options = { routes: { './a.js': '/a', './c.js': '/c' } };
    const job = { dir: createProject(FILES), options };
    const results = await watchEdits(bundler, job, [
      { 'src/b.js': page('edited') },
      { 'src/main.js': router('a', 'c') },
    ]);
    expect(results.map(({ warnings }) => warnings.length)).toEqual([1, 1, 0]);
  });
}

module.exports = { watchSuite };
