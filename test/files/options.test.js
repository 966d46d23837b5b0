const { execFileSync } = require('node:child_process');
const { FileManifestPlugin } = require('route-manifest-plugin/files');
const { WEBPACKS } = require('../support/build');
const { buildWith } = require('./app');

test('import gives the class under both names', () => {
  const script = `
    import { FileManifestPlugin, WebpackManifestPlugin, getCompilerHooks } from 'route-manifest-plugin/files';
    console.log(new WebpackManifestPlugin() instanceof FileManifestPlugin, typeof getCompilerHooks);`;
  const args = ['--input-type=module', '-e', script];
  expect(String(execFileSync(process.execPath, args, { cwd: __dirname }))).toBe('true function\n');
});

test.each([
  [{ filename: 'a.json' }, 'Did you mean "fileName" in place of "filename"?'],
  [{ fileName: 1 }, 'options.fileName should be a string'],
  [{ fileName: '' }, 'Give the path of a file'],
  [{ fileName: 'meta/' }, 'Give the path of a file'],
  [{ fileName: '..' }, 'Give the path of a file'],
  [{ filter: /\.js$/ }, 'options.filter should be'],
  [{ publicPath: () => '/' }, 'options.publicPath should be'],
  [{ removeKeyHash: true }, 'options.removeKeyHash should be'],
  [{ seed: 'a' }, 'options.seed should be'],
  [{ assetHookStage: '100' }, 'options.assetHookStage should be a number'],
  [{ writeToFileEmit: 'yes' }, 'options.writeToFileEmit should be a boolean'],
  ['files.json', 'options should be an object'],
])('refuses %p', (options, message) => {
  expect(() => new FileManifestPlugin(options)).toThrow(message);
});

test.each(WEBPACKS)('%s: a faulty callback is named, and writes no file', async (bundler) => {
  const fail = () => JSON.parse('{');
  const cases = [
    [{ filter: fail }, 'options.filter threw: '],
    [{ sort: fail }, 'options.sort threw: '],
    [{ map: () => {} }, 'options.map gave undefined. Return the file'],
    [{ map: (file) => ({ ...file, name: null }) }, 'options.map gave { name: null, path: '],
    [{ generate: () => {} }, 'options.generate gave undefined. Return the manifest'],
    [{ generate: async () => ({}) }, 'options.generate gave a promise. Return the manifest'],
    [{ generate: () => ({ big: 1n }) }, 'options.serialize threw: '],
    [{ serialize: () => ({}) }, 'options.serialize gave {}. Return a string'],
  ];
  const { errors, output } = await buildWith('ours', bundler, {
    plugins: cases.map(([options], index) => ({ ...options, fileName: `${index}.json` })),
    change: (config) => void (config.optimization.emitOnErrors = true),
    mayFail: true,
  });
  expect(errors).toHaveLength(cases.length);
  for (const [, message] of cases) expect(errors.join('\n')).toContain(message);
  expect(output).toHaveProperty(['index.html']);
  expect(Object.keys(output).filter((name) => name.endsWith('.json'))).toEqual([]);
});
