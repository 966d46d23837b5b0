const { isolated } = require('../support/isolated');
const { createProject } = require('../support/project');

test('on Rspack, no plugin loads webpack', async () => {
  const dir = createProject({ 'src/index.js': "import('./a.js');", 'src/a.js': 'window.a = 1;' });
  const { written, loaded } = await isolated(async (context) => {
    const { rspack } = require('@rspack/core');
    const plugins = [
      new rspack.HtmlRspackPlugin(),
      new (require('route-manifest-plugin'))({ routes: { './a.js': '/a' }, html: true }),
      new (require('route-manifest-plugin/preload'))(),
      new (require('route-manifest-plugin/files').FileManifestPlugin)({ fileName: 'files.json' }),
    ];
    const compiler = rspack({ context, output: { path: `${context}/dist` }, plugins });
    await require('node:util').promisify(compiler.run.bind(compiler))();
    return {
      written: require('node:fs').readdirSync(`${context}/dist`),
      loaded: Object.keys(require.cache),
    };
  }, dir);
  expect(written).toEqual(expect.arrayContaining(['files.json', 'index.html', 'manifest.json']));
  expect(loaded.filter((file) => /node_modules[\\/]webpack[\\/]/.test(file))).toEqual([]);
});
