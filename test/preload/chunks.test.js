// Which files belong to which page.
const { entry, image, layout, library, page } = require('../support/app');
const { isolated } = require('../support/isolated');
const { createProject } = require('../support/project');
const {
  APP,
  buildPages,
  configure,
  dataOf,
  hintsIn,
  named,
  SETUPS,
  TWO_PAGES,
} = require('./pages');

const namesIn = (lines) => lines.map((line) => line.split(' ')[1].replace(/.*\//, '')).sort();

describe.each(SETUPS)('%s', (setup) => {
  test('each page gets its own files, and with allAssets those of no chunk too', async () => {
    const { lines } = await buildPages(setup, {
      entries: TWO_PAGES.entries,
      files: { ...TWO_PAGES.files, 'public/logo.svg': image('logo'), 'icon.svg': image('icon') },
      html: [
        { chunks: ['main'], favicon: 'icon.svg' },
        { filename: 'admin.html', chunks: ['admin'] },
      ],
      preload: { include: 'allAssets' },
      change({ plugins }, { bundler }) {
        const Copy = bundler.CopyRspackPlugin ?? require('copy-webpack-plugin');
        plugins.push(new Copy({ patterns: ['public'] }));
      },
    });
    expect(namesIn(lines()).join(' ')).toBe(
      'a.css a.js a.svg a.woff2 b.js logo.svg main.css main.js paper.svg',
    );
    expect(namesIn(lines('admin.html')).join(' ')).toBe(
      'admin.css admin.js admin.svg admin.woff logo.svg users.js',
    );
  });

  test('one HTML plugin that makes a page for each entry', async () => {
    const { lines } = await buildPages(setup, {
      ...TWO_PAGES,
      html: { filename: '[name].html' },
      preload: { include: ['b'], excludeHtmlNames: ['admin.html'] },
    });
    expect([lines('main.html'), lines('admin.html')]).toEqual([['preload /b.js script'], []]);
  });

  test('an entry has the lazy chunks of one that it depends on, and not the reverse', async () => {
    const { lines } = await buildPages(setup, {
      files: TWO_PAGES.files,
      entries: { main: './src/main.js', admin: { import: './src/admin.js', dependOn: 'main' } },
      html: [{ chunks: ['main'] }, { filename: 'admin.html' }],
      preload: { fileWhitelist: [/\.js$/] },
    });
    expect(namesIn(lines())).toEqual(['a.js', 'b.js']);
    expect(namesIn(lines('admin.html'))).toEqual(['a.js', 'b.js', 'users.js']);
  });

  test('a chunk is lazy for one page though it is initial for another', async () => {
    const { lines } = await buildPages(setup, {
      entries: TWO_PAGES.entries,
      files: {
        'src/main.js': entry({ '/': named('a') }),
        'src/a.js': page('a', './shared.js'),
        'src/admin.js': library('admin', './shared.js'),
        'src/shared.js': library('shared'),
      },
      change({ optimization: { splitChunks } }) {
        splitChunks.cacheGroups = { shared: { test: /shared/, name: 'shared', chunks: 'all' } };
      },
    });
    expect([namesIn(lines()), lines('admin.html')]).toEqual([['a.js', 'shared.js'], []]);
  });

  test('chunks that import each other', async () => {
    const { lines } = await buildPages(setup, {
      files: {
        'src/main.js': entry({ '/a': named('a'), '/b': named('b') }),
        'src/a.js': layout({ '/': named('b') }),
        'src/b.js': layout({ '/a': named('a'), '/c': named('c') }),
        'src/c.js': layout({ '/': named('a') }),
      },
    });
    expect(namesIn(lines())).toEqual(['a.js', 'b.js', 'c.js']);
  });

  test("a worker's chunks are prefetched, and never preloaded", async () => {
    const { lines } = await buildPages(setup, {
      files: {
        'src/main.js': `new Worker(/* webpackChunkName: "work" */ new URL('./work.js', import.meta.url));`,
        'src/work.js': `${named('b')};`,
        'src/b.js': library('b'),
      },
      preload: [{ rel: 'prefetch' }, { rel: 'preload' }],
    });
    expect(lines()).toEqual(['prefetch /b.js', 'prefetch /work.js']);
  });

  test('the public path may hold the full hash, or be set for an entry', async () => {
    const { hints } = await buildPages(setup, {
      files: TWO_PAGES.files,
      entries: { main: './src/main.js', admin: { import: './src/admin.js', publicPath: '/own/' } },
      output: { publicPath: '/[fullhash:6]/' },
      preload: { include: ['b', 'users'] },
    });
    expect(hints()[0].href).toMatch(/^\/[\da-f]{6}\/b\./);
    expect(hints('admin.html')[0].href).toMatch(/^\/own\/users\./);
  });

  test('a rebuild renews the hints, though the initial files keep their names', async () => {
    const rebuild = async (name, job) => {
      const fs = require('node:fs');
      const { configFor, toolsFor } = require('./webpack');
      const tools = toolsFor(name);
      const compiler = tools.bundler({ ...configFor(tools, job), mode: 'development' });
      const read = (file) => fs.readFileSync(`${job.dir}/${file}`, 'utf8');
      let watching;
      await new Promise((resolve, reject) => {
        watching = compiler.watch({ aggregateTimeout: 0 }, (error) => {
          if (error) return reject(error);
          if (fs.existsSync(`${job.dir}/dist/c.js`)) return resolve();
          fs.writeFileSync(`${job.dir}/src/b.js`, read('src/next.js'));
        });
      });
      await new Promise((resolve) => watching.close(resolve));
      return read('dist/index.html');
    };
    const files = { ...APP, 'src/next.js': `${named('c')};`, 'src/c.js': page('c') };
    const html = await isolated(rebuild, setup.replace(/\+.*/, ''), {
      dir: createProject(files),
      configure,
      data: dataOf(setup, {
        output: { filename: '[name].js' },
        change: (config, { Extract }) => void (config.plugins[0] = new Extract()),
      }),
    });
    expect(hintsIn(html).map(({ href }) => href)).toContain('/c.js');
  });
});
