// Bundlers know a file by its real path, and users by the path that they wrote.
const fs = require('node:fs');
const path = require('node:path');
const { entry, page } = require('../../support/app');
const { build } = require('../../support/build');
const { createProject } = require('../../support/project');

const MAIN = entry({ '/a': './pages/a.js', '/shop/b': './pages/shop/b.js' });

/** Where the two pages really are, and the link through which the app imports one or both. */
const LAYOUTS = [
  ['the folder of pages', 'kit/a.js', 'kit/shop/b.js', { 'src/pages': 'kit' }],
  ['a folder among the pages', 'src/pages/a.js', 'kit/b.js', { 'src/pages/shop': 'kit' }],
  ['a page', 'kit/first.js', 'src/pages/shop/b.js', { 'src/pages/a.js': 'kit/first.js' }],
];

const ROUTES = [
  { 'src/pages/a.js': '/a', 'src/pages/shop/b.js': '/shop/b' },
  (...args) => require('route-manifest-plugin/pages').fromDirectory('src/pages')(...args),
];

async function expectPagesListed(bundler, job) {
  for (const routes of ROUTES) {
    const { manifest, output, warnings } = await build(bundler, { ...job, options: { routes } });
    const codeOf = (key) => manifest[key].map(({ href }) => output[href.slice(1)]).join();
    expect(warnings).toEqual([]);
    expect(Object.keys(manifest).sort()).toEqual(['*', '/a', '/shop/b']);
    expect(codeOf('/a')).toContain('page-a');
    expect(codeOf('/shop/b')).toContain('page-b');
  }
}

function projectOf(a, b, links = {}) {
  const dir = createProject({ 'src/main.js': MAIN, [a]: page('page-a'), [b]: page('page-b') });
  for (const [link, target] of Object.entries(links)) {
    fs.symlinkSync(path.join(dir, target), path.join(dir, link));
  }
  return dir;
}

describe.each(['webpack', 'rspack', 'rollup', 'vite'])('%s', (bundler) => {
  test.each(LAYOUTS)('%s is a symbolic link', (_, ...layout) =>
    expectPagesListed(bundler, { dir: projectOf(...layout) }),
  );

  test('the project is reached through a symbolic link', () => {
    const dir = path.join(createProject(), 'link');
    fs.symlinkSync(projectOf('src/pages/a.js', 'src/pages/shop/b.js'), dir);
    return expectPagesListed(bundler, { dir });
  });
});

test.each(['webpack', 'rspack', 'rollup', 'vite'])('%s is told to keep links', (bundler) =>
  expectPagesListed(bundler, {
    dir: projectOf(...LAYOUTS[0].slice(1)),
    configure(config, { name }) {
      if (name === 'rollup') config.preserveSymlinks = true;
      else config.resolve = name === 'vite' ? { preserveSymlinks: true } : { symlinks: false };
    },
  }),
);
