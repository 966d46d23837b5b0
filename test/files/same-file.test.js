// webpack-manifest-plugin is the judge: each config must give the same file with either import.
const { WEBPACKS } = require('../support/build');
const { buildBoth } = require('./app');

const OPTIONS = {
  'no options': {},
  basePath: { basePath: 'dist/' },
  'basePath without a slash': { basePath: '/app' },
  'basePath with backslashes': { basePath: 'a\\b' },
  publicPath: { publicPath: 'https://cdn.example.com/app/' },
  'publicPath without a slash': { publicPath: '/static' },
  'an empty publicPath': { publicPath: '' },
  'publicPath auto': { publicPath: 'auto' },
  'a placeholder as publicPath': { publicPath: '{{ cdn }}/' },
  'options set to undefined': { publicPath: undefined, removeKeyHash: undefined, seed: undefined },
  'options set to null': { publicPath: null, filter: null, map: null, sort: null, basePath: null },
  filter: { filter: (file) => file.isInitial },
  'filter with the whole list': { filter: (file, index, all) => all[index] === file },
  map: { map: (file) => ({ ...file, name: `x\\${file.name}`, path: `${file.path}?v=1` }) },
  sort: { sort: (a, b) => (a.name < b.name ? 1 : -1) },
  'filter, map and sort together': {
    filter: (file) => file.name.endsWith('.js'),
    map: (file) => ({ ...file, name: file.name.toUpperCase(), rank: file.path }),
    sort: (a, b) => (a.rank < b.rank ? -1 : 1),
  },
  'the descriptors': {
    generate: (seed, files) =>
      Object.fromEntries(
        files.map((file) => [file.path, { ...file, chunk: file.chunk && [file.chunk.id] }]),
      ),
  },
  'the arguments of generate': {
    seed: { version: 3 },
    generate: (seed, files, entries, chunkGraph) => ({
      seed,
      count: files.length,
      entries: Object.entries(entries).map(([name, names]) => [name, [...names].sort()]),
      hasGraph: typeof chunkGraph.getChunkModules,
    }),
  },
  'a list as the seed': {
    seed: ['first'],
    generate: (seed, files) => seed.concat(files.map((file) => file.name).sort()),
  },
  seed: { seed: { 'main.js': 'replaced', name: 'App', icons: [{ src: 'a.png' }] } },
  serialize: { serialize: (manifest) => Object.entries(manifest).sort().join('\n') },
  'serialize to a Buffer': { serialize: (manifest) => Buffer.from(manifest['main.js']) },
  removeKeyHash: { removeKeyHash: /\.[a-f\d]{8}/ },
  'removeKeyHash false': { removeKeyHash: false },
  transformExtensions: { transformExtensions: /^css$/ },
  // Under Rspack, the older plugin picks between a chunk's script and stylesheet by their hashes.
  useEntryKeys: { useEntryKeys: true, filter: (file) => !file.path.endsWith('.css') },
  useLegacyEmit: { useLegacyEmit: true },
  writeToFileEmit: { writeToFileEmit: true },
  assetHookStage: { assetHookStage: 4000 },
};

const CONFIGS = {
  'development mode': (config) => {
    config.mode = 'development';
    config.output.filename = '[name].js';
  },
  'the default public path': (config) => void delete config.output.publicPath,
  '[fullhash] in the public path': (config) => void (config.output.publicPath = '/[fullhash:6]/'),
  'long hashes, folders and queries': (config) => {
    config.output.filename = 'js/[name].[contenthash].js';
    config.output.chunkFilename = 'js/[id].js?v=[contenthash]';
    config.output.assetModuleFilename = '[contenthash][ext]';
    config.devtool = 'source-map';
  },
  'a runtime chunk, minimized': (config) => {
    Object.assign(config.optimization, { runtimeChunk: 'single', minimize: true });
  },
  'a tap of each hook': (config, { api }) => {
    config.plugins.push((compiler) => {
      const { beforeEmit, afterEmit } = api.getCompilerHooks(compiler);
      beforeEmit.tap('test', (manifest) => ({ ...manifest, added: 'by a tap' }));
      beforeEmit.tap('test', (manifest) => void delete manifest['admin.js']);
      let compilation;
      compiler.hooks.thisCompilation.tap('test', (current) => void (compilation = current));
      afterEmit.tap('test', () => 'passed on');
      afterEmit.tap('test', (value) => {
        const text = `${value} ${Boolean(compilation.getAsset('manifest.json'))}`;
        compilation.emitAsset('after.txt', new compiler.webpack.sources.RawSource(text));
      });
    });
  },
};

describe.each(WEBPACKS)('%s', (bundler) => {
  /** Under Rspack, the older plugin's keys come in another order on each run. */
  function expectSame({ ours, theirs }, name) {
    const [actual, expected] = [ours.output[name], theirs.output[name]];
    expect(expected.length).toBeGreaterThan(10);
    if (bundler !== 'rspack' || !expected.startsWith('{')) expect(actual).toBe(expected);
    else expect(JSON.parse(actual)).toEqual(JSON.parse(expected));
  }

  describe('gives the same file', () => {
    const names = Object.keys(OPTIONS);
    const fileNameOf = (name) => `manifests/${names.indexOf(name)}.json`;
    let builds;
    beforeAll(async () => {
      builds = await buildBoth(bundler, {
        plugins: names.map((name) => ({ ...OPTIONS[name], fileName: fileNameOf(name) })),
        change: (config) => void (config.devtool = 'source-map'),
      });
    });

    test.each(names)('with %s', (name) => expectSame(builds, fileNameOf(name)));
  });

  test.each(Object.keys(CONFIGS))('gives the same file under %s', async (name) => {
    const { ours, theirs } = await buildBoth(bundler, { change: CONFIGS[name] });
    expect(Object.keys(ours.output)).toEqual(Object.keys(theirs.output));
    expect(ours.output['after.txt']).toBe(theirs.output['after.txt']);
    expectSame({ ours, theirs }, 'manifest.json');
  });

  test('writes to an absolute fileName, inside the output folder or outside', async () => {
    const builds = await buildBoth(bundler, {
      plugins: [],
      change(config, { api }) {
        config.output.path += '/public';
        for (const name of ['dist/public/inside.json', 'dist/server/outside.json']) {
          const fileName = require('node:path').join(config.context, name);
          config.plugins.push(new api.WebpackManifestPlugin({ fileName }));
        }
      },
    });
    expectSame(builds, 'public/inside.json');
    expectSame(builds, 'server/outside.json');
  });

  test('lists what is added before its stage or hook, and not what is added after', async () => {
    const builds = await buildBoth(bundler, {
      plugins: [
        { fileName: 'early.json', assetHookStage: 3500 },
        { fileName: 'default.json' },
        { fileName: 'legacy.json', useLegacyEmit: true },
      ],
      change(config, { bundler }) {
        const add = (compilation, name) =>
          compilation.emitAsset(name, new bundler.sources.RawSource(name));
        config.plugins.push((compiler) => {
          compiler.hooks.emit.tap('test', (compilation) => add(compilation, 'at-emit.txt'));
          compiler.hooks.thisCompilation.tap('test', (compilation) => {
            const tap = { name: 'test', stage: 5000 };
            compilation.hooks.processAssets.tap(tap, () => add(compilation, 'late.txt'));
          });
        });
      },
    });
    const listed = ['early.json', 'default.json', 'legacy.json'].map((name) => {
      expectSame(builds, name);
      return ['late.txt', 'at-emit.txt'].filter((file) => builds.ours.output[name].includes(file));
    });
    expect(listed).toEqual([[], ['late.txt'], ['late.txt', 'at-emit.txt']]);
  });
});
