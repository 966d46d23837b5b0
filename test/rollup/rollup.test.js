// What users of rollup-route-manifest rely on, and builds with several outputs.
const path = require('node:path');
const { PLAIN } = require('../support/app');
const { build } = require('../support/build');
const { createProject } = require('../support/project');

const { files, routes } = PLAIN;

const byName = (file) => (/main\.js$/.test(file) ? '*' : `/${/(\w+)\.js$/.exec(file)[1]}`);

/** Builds with one of the two packages. Names have no hash, since ours covers the manifest. */
async function buildWith(name, options, dir = createProject(files)) {
  const configure = (config, { data }) => {
    Object.assign(config.output, { entryFileNames: '[name].js', chunkFileNames: '[name].js' });
    config.plugins.push(require(data.name)(data.options));
  };
  return build('rollup', { dir, configure, data: { name, options } });
}

/** Less what the format adds, and in one order: the older package merges `*` in last. */
const comparable = (json) =>
  JSON.parse(json, (key, value) => {
    if (key === 'module' || key === 'entry') return undefined;
    const text = (item) => JSON.stringify(item);
    return Array.isArray(value) ? value.sort((a, b) => text(a).localeCompare(text(b))) : value;
  });

test.each([
  ['defaults', {}],
  ['merge and minify', { merge: true, minify: true }],
  ['publicPath', { publicPath: '/foobar/' }],
  ['format', { format: (assets) => assets.map(({ href }) => href) }],
  ['an assets function', { assets: (name) => name !== 'shared.js' && 'code' }],
  ['an assets object', { assets: { 'a.js': 'script', 'main.js': 'script' } }],
  ['a headers function', { headers: (assets, pattern) => [`${pattern} ${assets.length}`] }],
])('the file equals that of rollup-route-manifest: %s', async (_, more) => {
  const options = { routes: byName, ...more };
  const theirs = await buildWith('rollup-route-manifest', options);
  const ours = await buildWith('route-manifest-plugin/rollup', options);
  expect(comparable(ours.output['rmanifest.json'])).toEqual(
    comparable(theirs.output['rmanifest.json']),
  );
  expect(Object.keys(ours.manifest)).toEqual(Object.keys(theirs.manifest));
});

test('an object of absolute paths may leave the entry out, which still gets the manifest', async () => {
  const dir = createProject(files);
  const options = { routes: { [path.join(dir, 'src/a.js')]: '/a' } };
  const { manifest, output } = await buildWith('route-manifest-plugin/rollup', options, dir);
  expect(manifest['*']).toEqual([]);
  expect(manifest['/a'].map(({ href }) => href)).toEqual(['/a.js', '/shared.js']);
  expect(output['main.js']).toContain(JSON.stringify(manifest));
});

test.each(['', false, null])('filename: %j writes no file, and still inlines', async (filename) => {
  const { output } = await buildWith('route-manifest-plugin/rollup', { routes: byName, filename });
  expect(Object.keys(output)).toEqual(['a.js', 'b.js', 'index.html', 'main.js', 'shared.js']);
  expect(output['main.js']).toContain('"href":"/a.js"');
});

test('routes gets the absolute path, then the request, the importer and whether it is an entry', async () => {
  const { dir, manifest } = await build('rollup', {
    files,
    options: {
      routes(file, context) {
        (globalThis.asked ??= []).push([file, context]);
        return context.entry ? '*' : '/page';
      },
      headers: () => globalThis.asked,
    },
  });
  const [main, a, b] = ['main', 'a', 'b'].map((name) => path.join(dir, `src/${name}.js`));
  expect(manifest['*'].headers).toEqual([
    [main, { entry: true }],
    [a, { request: './a.js', importer: main, entry: false }],
    [b, { request: './b.js', importer: main, entry: false }],
  ]);
});

/** A manifest must name its own output's files, and be in that output's entry. */
function expectOwnFiles(output, name, folder, format) {
  const manifest = JSON.parse(output[name]);
  expect(manifest['/a']).toHaveLength(2);
  for (const { href, module } of Object.values(manifest).flat()) {
    expect(output[folder + href.slice(1)].includes('System.register')).toBe(format === 'system');
    expect(module).toBe(format === 'es' || undefined);
  }
  expect(output[folder + manifest['*'][0].href.slice(1)]).toContain(JSON.stringify(manifest));
}

test('outputs that are written at once each get their own manifest', async () => {
  const { output } = await build('rollup', {
    files,
    options: { routes },
    configure(config) {
      const { output } = config;
      config.output = ['es', 'system'].map((format) => ({
        ...output,
        format,
        dir: `dist/${format}`,
      }));
    },
  });
  for (const format of ['es', 'system'])
    expectOwnFiles(output, `${format}/rmanifest.json`, `${format}/`, format);
});

test('it works as an output plugin, so outputs may share a folder', async () => {
  const { output, warnings } = await build('rollup', {
    files,
    configure(config, { plugin }) {
      const routes = { 'src/main.js': '*', './a.js': '/a' };
      config.plugins = [];
      config.output = ['es', 'system'].map((format) => {
        const plugins = [plugin({ routes, filename: `${format}.json` })];
        return { ...config.output, format, plugins };
      });
    },
  });
  expect(warnings).toEqual([]);
  for (const format of ['es', 'system']) expectOwnFiles(output, `${format}.json`, '', format);
});

test("a stylesheet that a plugin adds late to a chunk's imports is listed and inlined", async () => {
  const { manifest, output } = await build('rollup', {
    files,
    options: { routes },
    configure(config) {
      function generateBundle(_, bundle) {
        this.emitFile({ type: 'asset', fileName: 'a.css', source: 'p {}' });
        Object.values(bundle)
          .find(({ name }) => name === 'a')
          .imports.push('a.css');
      }
      config.plugins.push({ name: 'css', generateBundle });
    },
  });
  expect(manifest['/a']).toContainEqual({ type: 'style', href: '/a.css' });
  expect(output[manifest['*'][0].href.slice(1)]).toContain(JSON.stringify(manifest));
});
