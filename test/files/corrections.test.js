// Where the file differs from webpack-manifest-plugin's, as docs/file-manifest.md describes.
const fs = require('node:fs');
const { WEBPACKS } = require('../support/build');
const { createProject } = require('../support/project');
const { serve } = require('../support/site');
const { APP, buildBoth, buildWith, fileAt } = require('./app');

describe.each(WEBPACKS)('%s', (bundler) => {
  test('a warm cache gives the same bytes as a cold one', async () => {
    const dir = createProject({
      ...APP,
      'src/admin.js': `import copy from '../emit-loader.js!./copy.txt'; console.log(copy);`,
      'src/copy.txt': APP['src/terms.txt'],
      // Logs each run, to show that the second build ran no loader.
      'emit-loader.js': APP['emit-loader.js'].replace(
        'this.emitFile',
        `require('node:fs').appendFileSync(this.rootContext + '/runs.log', 'x'); $&`,
      ),
    });
    // A file that has only just changed is not trusted to the cache.
    for (const name of ['emit-loader.js', ...fs.readdirSync(`${dir}/src`).map((n) => `src/${n}`)]) {
      fs.utimesSync(`${dir}/${name}`, 1e9, 1e9);
    }
    const change = (config, { name }) => {
      const directory = `${config.context}/cache`;
      config.devtool = 'source-map';
      config.cache =
        name === 'rspack'
          ? { type: 'persistent', storage: { type: 'filesystem', directory } }
          : { type: 'filesystem', cacheDirectory: directory };
    };
    const cold = await buildWith('ours', bundler, { dir, change });
    const warm = await buildWith('ours', bundler, { dir, change });

    expect(fs.readFileSync(`${dir}/runs.log`, 'utf8')).toBe('xx');
    expect(warm.output['manifest.json']).toBe(cold.output['manifest.json']);
    for (const key of ['docs/terms.txt?lang=en', 'docs/copy.txt']) {
      expect(warm.output[fileAt(warm.manifest[key])]).toBe(APP['src/terms.txt']);
    }
  });

  test('identical sources that share one output file each get a key, also on a warm cache', async () => {
    const same = ['imported', 'second', 'by-url', 'in-css', 'inlined'];
    const pictures = {
      ...Object.fromEntries(same.map((name) => [`src/${name}.png`, 'same'])),
      'src/css-1.png': 'only in CSS',
      'src/css-2.png': 'only in CSS',
      'src/alone.png': 'sane',
      'copied/one.png': 'copied',
      // Rspack's copy plugin keeps no record of a file whose name was taken.
      'copied/two.png': bundler === 'rspack' ? 'also copied' : 'copied',
    };
    const files = {
      ...pictures,
      'src/main.js': `import a from './imported.png'; import b from './second.png';
        import c from './inlined.png?inline'; import d from './alone.png'; import './main.css';
        console.log(a, b, c, d, new URL('./by-url.png', import.meta.url));`,
      'src/main.css': 'a { background: url(./in-css.png), url(./css-1.png), url(./css-2.png) }',
    };
    const dir = createProject(files);
    for (const name in files) fs.utimesSync(`${dir}/${name}`, 1e9, 1e9);
    const change = (config, { name, bundler }) => {
      const Copy = bundler.CopyRspackPlugin ?? require('copy-webpack-plugin');
      config.output.assetModuleFilename = '[contenthash][ext]';
      config.module.rules.push({ resourceQuery: /inline/, type: 'asset/inline' });
      config.plugins.push(new Copy({ patterns: [{ from: 'copied', to: '[contenthash][ext]' }] }));
      if (name !== 'rspack')
        config.cache = { type: 'filesystem', cacheDirectory: `${config.context}/cache` };
    };
    const expected = Object.entries(pictures)
      .map(([name, content]) => [name.split('/')[1], content])
      .filter(([name]) => name !== 'inlined.png');
    for (let run = 0; run < 2; run++) {
      const { manifest, output } = await buildWith('ours', bundler, {
        dir,
        change,
        entries: { main: './src/main.js' },
      });
      const keys = Object.keys(manifest).filter((key) => key.includes('.png'));
      expect(keys.map((key) => [key, output[fileAt(manifest[key])]]).sort()).toEqual(
        expected.sort(),
      );
    }
  });

  test("a loader's asset info reaches the build", async () => {
    const { warnings } = await buildWith('ours', bundler, {
      change(config, { bundler }) {
        config.plugins.push((compiler) =>
          compiler.hooks.emit.tap('test', (compilation) => {
            const { info } = compilation.getAssets().find(({ name }) => name.startsWith('docs/'));
            compilation.warnings.push(new bundler.WebpackError(`immutable: ${info.immutable}`));
          }),
        );
      },
    });
    expect(warnings).toEqual([expect.stringContaining('immutable: true')]);
  });

  test('every file is listed, with each compressed copy under the key of its original', async () => {
    const { manifest, output } = await buildWith('ours', bundler, {
      plugins: [{}, { fileName: 'entry-keys.json', useEntryKeys: true }],
      change(config) {
        const Compression = require('compression-webpack-plugin');
        config.devtool = 'source-map';
        for (const algorithm of ['gzip', 'brotliCompress']) {
          const exclude = /\.(gz|br)$/;
          config.plugins.push(new Compression({ algorithm, exclude, minRatio: Infinity }));
        }
      },
    });
    const others = Object.keys(output).filter((name) => !/^(manifest|entry-keys)\.json/.test(name));
    expect(Object.values(manifest).map(fileAt).sort()).toEqual(others);
    for (const key of ['main.js', 'main.css', 'robots.txt', 'media/logo.png']) {
      expect(manifest[`${key}.gz`]).toBe(`${manifest[key]}.gz`);
      expect(manifest[`${key}.br`]).toBe(`${manifest[key]}.br`);
    }
    const byEntry = JSON.parse(output['entry-keys.json']);
    expect(byEntry['main.css.gz']).toBe(manifest['main.css.gz']);
    expect(Object.keys(byEntry).filter((key) => key.includes('.json'))).toEqual([]);
  });

  test("a chunk's script comes after its stylesheet, so useEntryKeys gives the script", async () => {
    const generate = (seed, files, entries) => entries.main;
    const { manifest, output } = await buildWith('ours', bundler, {
      plugins: [{ useEntryKeys: true }, { fileName: 'main.json', generate }],
      change(config) {
        config.output.filename = '0-[name].js';
        config.optimization.runtimeChunk = 'single';
      },
    });
    expect(manifest.main).toBe('/0-main.js');
    const stylesheet = expect.stringMatching(/^main\.\w+\.css$/);
    expect(JSON.parse(output['main.json'])).toEqual(['0-runtime.js', stylesheet, '0-main.js']);
  });

  test('a function may give the public path', async () => {
    const change = (config) => void (config.output.publicPath = () => '/from-function/');
    const { manifest, output } = await buildWith('ours', bundler, { change });
    expect(manifest['main.js']).toMatch(/^\/from-function\/main\./);
    expect(output['index.html']).toContain(manifest['main.js']);
  });

  test('each URL fetches its file, whatever characters the name has', async () => {
    const names = ['a b.png', 'é.png', '100%.png', 'hot-update-banner.png'];
    const files = Object.fromEntries(names.map((name) => [`public/${name}`, name]));
    const { ours, theirs } = await buildBoth(bundler, {
      files: { ...files, 'src/main.js': '' },
      entries: { main: './src/main.js' },
    });
    const site = await serve({ dir: ours.out });
    for (const name of names) {
      const url = ours.manifest[name];
      expect(new URL(url, site.origin).pathname).toBe(url);
      expect(await (await fetch(site.origin + url)).text()).toBe(name);
    }
    expect(theirs.manifest['a b.png']).toContain(' ');
    expect(theirs.manifest).not.toHaveProperty(['hot-update-banner.png']);
  });

  test('[fullhash] is filled in, in the publicPath option and in the output folder', async () => {
    const { output } = await buildWith('ours', bundler, {
      plugins: [{ publicPath: '/[fullhash]/', writeToFileEmit: true }],
      change: (config) => void (config.output.path += '/[fullhash]'),
    });
    const written = Object.keys(output).filter((name) => name.endsWith('manifest.json'));
    expect(written).toEqual([expect.stringMatching(/^[\da-f]+\/manifest\.json$/)]);
    const urls = Object.values(JSON.parse(output[written[0]]));
    expect([...urls.map(fileAt), ...written].sort()).toEqual(Object.keys(output));
  });

  test('an absolute fileName holds when the output folder is set later, as its default is', async () => {
    const { output } = await buildWith('ours', bundler, {
      plugins: [],
      change(config, { api }) {
        const folder = config.output.path;
        delete config.output.path;
        config.plugins.push(new api.WebpackManifestPlugin({ fileName: `${folder}/files.json` }));
        config.plugins.push((compiler) => void (compiler.options.output.path = folder));
      },
    });
    expect(output).toHaveProperty([fileAt(JSON.parse(output['files.json'])['main.js'])]);
  });

  test('keys, URLs and the file have forward slashes', async () => {
    const { output } = await buildWith('ours', bundler, {
      plugins: [{ fileName: 'meta\\files.json', publicPath: '\\static\\' }],
      entries: { 'pages\\home': './src/admin.js' },
      change: (config) => void (config.output.filename = 'js\\home.js'),
    });
    const text = output['meta/files.json'];
    expect(JSON.parse(text)['pages/home.js']).toBe('/static/js/home.js');
    expect(text).not.toContain('\\');
  });

  test('a file that a plugin has removed is not listed', async () => {
    const { manifest } = await buildWith('ours', bundler, {
      change(config) {
        config.output.filename = '[name].js';
        config.plugins.push((compiler) =>
          compiler.hooks.thisCompilation.tap('test', ({ hooks }) => {
            const tap = { name: 'test', stage: 4000 };
            hooks.processAssets.tap(tap, (assets) => void delete assets['admin.js']);
          }),
        );
      },
    });
    expect(manifest['main.js']).toBe('/main.js');
    expect(manifest).not.toHaveProperty(['admin.js']);
  });
});
