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

describe.each(['webpack', 'rspack'])('%s', (bundler) => {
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
});
