const { WEBPACKS } = require('../support/build');
const { APP, buildWith, fileAt } = require('./app');

const routes = { './about.js': '/about', './unnamed.js': '/unnamed' };

/** Builds with both plugins. The route plugin is applied `'first'` or `'last'`. */
const buildPair = (bundler, { order = 'first', route, plugins, output, ...job }) =>
  buildWith('ours', bundler, {
    ...job,
    plugins,
    data: { order, route: { routes, ...route }, output },
    change(config, { Plugin, data }) {
      config.plugins[data.order === 'first' ? 'unshift' : 'push'](new Plugin(data.route));
      Object.assign(config.output, data.output);
      // So that the test can see what is written in spite of the error.
      config.optimization.emitOnErrors = true;
    },
  });

describe.each(WEBPACKS)('%s', (bundler) => {
  describe.each(['first', 'last'])('with the route plugin %s', (order) => {
    test.each([
      [{}, 'route', 'fileName'],
      [{ useLegacyEmit: true, writeToFileEmit: true }, 'route', 'fileName'],
      [{ assetHookStage: 0 }, 'file', 'filename'],
    ])('one name for both fails with %j, and the %s manifest stays whole', async (...row) => {
      const [options, kept, option] = row;
      const job = { order, plugins: [options], mayFail: true };
      const { errors, manifest, output } = await buildPair(bundler, job);
      expect(errors).toEqual([expect.stringContaining(`Set the "${option}" option`)]);
      expect(errors[0]).toContain('"manifest.json"');
      const url = kept === 'route' ? manifest['/unnamed'][0].href : manifest['main.js'];
      expect(output).toHaveProperty([fileAt(url)]);
      expect(Object.keys(output).filter((name) => /\.(json|tmp)$/.test(name))).toHaveLength(1);
    });
  });

  test.each([
    ['first', { publicPath: '/my app/', filename: '[name] é.[contenthash:8].js' }],
    ['last', { publicPath: 'https://cdn.example.com/', filename: '[name].js?v=[chunkhash]' }],
  ])('once renamed, both give the same URLs: route plugin %s, %j', async (order, output) => {
    const plugins = [
      {},
      { useLegacyEmit: true },
      { assetHookStage: 0 },
      { assetHookStage: 1000, writeToFileEmit: true },
    ].map((options, index) => ({ ...options, fileName: `files-${index}.json` }));
    const built = await buildPair(bundler, { order, output, plugins });

    const hrefs = Object.values(built.manifest).flatMap((assets) => assets.map((a) => a.href));
    expect(hrefs.length).toBeGreaterThanOrEqual(8);
    for (const { fileName } of plugins) {
      const urls = Object.values(JSON.parse(built.output[fileName]));
      expect(urls).toEqual(expect.arrayContaining(hrefs));
    }
  });

  test('lists only files that exist when the route plugin writes none', async () => {
    const job = { route: { filename: false }, plugins: [{ assetHookStage: 1000 }] };
    const { manifest, output } = await buildPair(bundler, job);
    expect(Object.keys(output)).toEqual(
      expect.arrayContaining(Object.values(manifest).map(fileAt)),
    );
  });

  test("a site's own manifest.json is not overwritten, by any spelling of its name", async () => {
    const { errors, output } = await buildWith('ours', bundler, {
      files: { ...APP, 'site/manifest.json': '{"name":"App"}' },
      plugins: [{ writeToFileEmit: true }, { fileName: './x/../Manifest.json' }],
      mayFail: true,
      change(config, { bundler }) {
        const Copy = bundler.CopyRspackPlugin ?? require('copy-webpack-plugin');
        config.plugins.push(new Copy({ patterns: [{ from: 'site' }] }));
        config.optimization.emitOnErrors = true;
      },
    });
    expect(errors).toEqual(Array(2).fill(expect.stringContaining('Set the "fileName" option')));
    expect(output['manifest.json']).toBe('{"name":"App"}');
  });
});
