// Inlining renames the entry. No text may be left that holds its earlier name.
const { PLAIN } = require('../support/app');
const { build, WEBPACKS } = require('../support/build');

const files = { ...PLAIN.files, 'src/main.js': `/*! @license MIT */${PLAIN.files['src/main.js']}` };

function configure(config, { bundler, name, data }) {
  const { Compilation, sources } = bundler;
  config.devtool = 'source-map';
  config.output.filename = `[name].[${data.hash}:8].js`;
  Object.assign(config.optimization, { minimize: true, realContentHash: data.isReal });
  if (name === 'rspack') {
    config.optimization.minimizer = [
      new bundler.SwcJsMinimizerRspackPlugin({ extractComments: true }),
    ];
  }
  // As a plugin that writes a service worker or a server's template does.
  config.plugins.push((compiler) =>
    compiler.hooks.thisCompilation.tap('test', (compilation) => {
      const stage = Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL;
      compilation.hooks.processAssets.tap({ name: 'test', stage }, () => {
        const names = JSON.stringify(compilation.entrypoints.get('main').getFiles());
        compilation.emitAsset('precache.js', new sources.RawSource(`self.files = ${names};`));
        compilation.emitAsset('scripts.php', new sources.RawSource(`<?php return ${names};`));
      });
    }),
  );
}

describe.each(WEBPACKS)('%s', (bundler) => {
  test.each([
    { hash: 'contenthash', isReal: true },
    { hash: 'chunkhash', isReal: false },
  ])('every text names files that exist, with %j', async (data) => {
    const job = { files, options: { routes: PLAIN.routes }, configure, data };
    const { output } = await build(bundler, job);
    const mentions = Object.entries(output).flatMap(([file, text]) =>
      (text.match(/main\.\w{8,}\.js[\w.]*/g) ?? []).map((name) => ({ file, name })),
    );
    expect(mentions.filter(({ name }) => !(name in output))).toEqual([]);
    expect(mentions.map(({ name }) => name)).toContainEqual(expect.stringMatching(/LICENSE\.txt$/));
    expect(mentions.map(({ file }) => file)).toEqual(
      expect.arrayContaining(['precache.js', 'scripts.php', 'index.html']),
    );
  });
});
