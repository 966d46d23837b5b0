const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../../package.json');
const { writeFiles } = require('../support/project');
const user = require('./user-project');

/** The functions that each subpath gives. `require` gives the default one itself. */
const EXPORTS = {
  '.': ['RouteManifestPlugin', 'default'],
  './rollup': ['default'],
  './vite': ['default'],
  './pages': ['fromDirectory'],
  './client': ['listen', 'match', 'prefetch', 'prefetchRoute', 'prerender'],
  './react': ['usePrefetch', 'withPrefetch'],
  './server': ['createAssets'],
  './preload': ['PreloadPlugin'],
  './files': ['FileManifestPlugin', 'getCompilerHooks'],
};
const JSON_EXPORTS = ['./declared-assets.schema.json', './package.json'];

const specifierOf = (subpath) => path.posix.join(manifest.name, subpath);

let dir;

beforeAll(async () => {
  dir = await user.install(await user.pack(), ['webpack', 'react']);
}, user.INSTALL_TIMEOUT);

user.buildsFromEachConfig(() => dir, { typeScript: false });

test('the command runs', async () => {
  const printed = await user.shell(dir, 'npm exec --no -- route-manifest --version');
  expect(printed).toContain(manifest.version);
});

test('no optional peer is installed unasked', () => {
  const isInstalled = (name) => fs.existsSync(path.join(dir, 'node_modules', name));
  expect(Object.keys(manifest.peerDependencies).filter(isInstalled)).toEqual(['react', 'webpack']);
});

test('every module loads without require() of ES modules, which Node 22 lacks before 22.12', () => {
  const script = `const root = require('node:path').dirname(require.resolve('${manifest.name}/package.json'));
    const load = require('node:module').createRequire(root + '/');
    ${JSON.stringify(Object.keys(manifest.dependencies))}.forEach(load);
    const names = require('node:fs').readdirSync(root + '/dist', { recursive: true });
    const modules = names.filter((name) => /^(?!esm|cli.(bin|report.page.)).*\\.js$/.test(name));
    console.log(modules.map((name) => load('./dist/' + name)).length);`;
  const printed = user.node(dir, '--no-experimental-require-module', '-e', script);
  return expect(printed).resolves.toMatch(/^\d{3}/);
});

describe('subpaths', () => {
  test('are all named here', () => {
    expect(Object.keys(manifest.exports)).toEqual([...Object.keys(EXPORTS), ...JSON_EXPORTS]);
  });

  test.each(Object.entries(EXPORTS))(
    '%s loads by require and by import, and loads no bundler',
    async (subpath, names) => {
      const script = `const [specifier, ...names] = process.argv.slice(1);
        import(specifier).then((imported) => {
          const required = require(specifier);
          const types = names.map((name) => [
            typeof imported[name],
            typeof (name === 'default' ? required : required[name]),
          ]);
          console.log(JSON.stringify({ types, loaded: Object.keys(require.cache) }));
        });`;
      const printed = await user.node(dir, '-e', script, specifierOf(subpath), ...names);
      const { types, loaded } = JSON.parse(printed);
      expect(types).toEqual(names.map(() => ['function', 'function']));
      // The other bundlers are not installed, so loading one would have thrown.
      expect(loaded.filter((file) => /node_modules[\\/]webpack[\\/]/.test(file))).toEqual([]);
    },
  );

  test.each(JSON_EXPORTS)('%s loads by require and by import', (subpath) => {
    const script = `import(process.argv[1], { with: { type: 'json' } }).then((imported) => {
      require('node:assert').deepStrictEqual(imported.default, require(process.argv[1]));
      console.log(typeof imported.default);
    });`;
    return expect(user.node(dir, '-e', script, specifierOf(subpath))).resolves.toMatch('object');
  });

  test('require, the default import and the named import give one class', () => {
    const script = `import('route-manifest-plugin').then((imported) => {
      const required = require('route-manifest-plugin');
      const all = [required, imported].flatMap((m) => [m.default, m.RouteManifestPlugin]);
      console.log(all.every((one) => one === required));
    });`;
    return expect(user.node(dir, '-e', script)).resolves.toMatch('true');
  });
});

test("types refuse a mistake, take webpack-route-manifest's names, and need no bundler", async () => {
  const neutral = ['./pages', './client', './server', './preload', './files'];
  const text = `import Plugin from 'route-manifest-plugin';
${neutral.map((subpath, index) => `import * as m${index} from '${specifierOf(subpath)}';`).join('\n')}

const routes = (request: string): Plugin.Filter<Plugin.Pattern> => request.length > 1 && request;
const headers = (files: Plugin.Asset[], _: Plugin.Pattern, all: Plugin.FileMap) => [files, all];
const options: Plugin.Options = { routes, headers };
new Plugin(options);
new Plugin();
new Plugin({ router: { base: '/shop' } });
// @ts-expect-error
new Plugin({ routes, fileName: 'routes.json' });
// @ts-expect-error
new Plugin({ routes: async () => '/' });
`;
  writeFiles(dir, { 'types.cts': text, 'types.mts': text });
  const read = await user.tsc(dir, '--noEmit', '--listFiles', 'types.cts', 'types.mts');
  expect(read).toContain('route-manifest-plugin/dist/webpack/index.d.mts');
  expect(read).not.toContain('node_modules/webpack/');
});
