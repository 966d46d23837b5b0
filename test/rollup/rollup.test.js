// What users of rollup-route-manifest rely on, and builds with several outputs.
const path = require('node:path');
const { PLAIN } = require('../support/app');
const { build } = require('../support/build');
const { isolated } = require('../support/isolated');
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

describe('a chunk that a plugin emits', () => {
  const buildEmitting = (data) =>
    build('rollup', {
      files: {
        ...files,
        'src/widget.js': 'export default 1;',
        'src/container.js': 'export const get = () => {}, init = () => {};',
      },
      options: { routes: (file, { entry }) => (entry ? '*' : '/page') },
      data,
      configure(config, { data }) {
        function buildStart() {
          for (const id of data) this.emitFile({ type: 'chunk', id, preserveSignature: 'strict' });
        }
        config.plugins.push({ name: 'emit', buildStart });
      },
    });
  const namesIn = (texts) => texts.map((text) => /\w+/.exec(text)[0]).sort();

  test('is an entry that routes is asked about', async () => {
    const { manifest } = await buildEmitting(['src/widget.js']);
    expect(namesIn(manifest['*'].map(({ href }) => href))).toEqual(['main', 'widget']);
  });

  test('is not listed and carries no manifest beside a federation container', async () => {
    const { manifest, output } = await buildEmitting(['src/widget.js', 'src/container.js']);
    expect(namesIn(manifest['*'].map(({ href }) => href))).toEqual(['main']);
    const carriers = Object.keys(output).filter((name) => output[name].includes('__rmanifest='));
    expect(namesIn(carriers)).toEqual(['main']);
  });
});

test('in watch mode, the manifest follows the pages', async () => {
  const watch = async (job) => {
    const fs = require('node:fs');
    const config = require('./rollup').configFor(job);
    const warnings = [];
    const onwarn = ({ message }) => warnings.push(message);
    const watcher = require('rollup').watch({ ...config, input: `${job.dir}/src/main.js`, onwarn });
    const keys = () => Object.keys(JSON.parse(fs.readFileSync(`${job.dir}/dist/rmanifest.json`)));
    const builtWith = (pattern) =>
      new Promise((resolve, reject) => {
        watcher.on('event', ({ code, error }) => {
          if (code === 'ERROR') reject(error);
          if (code === 'END' && keys().includes(pattern)) resolve(keys());
        });
      });
    const first = await builtWith('/a');
    // The watcher may start to listen only some time after the first build.
    const edit = () => fs.writeFileSync(`${job.dir}/src/main.js`, "import('./b.js');");
    const timer = setInterval(edit, 300);
    const second = await builtWith('/b').finally(() => clearInterval(timer));
    await watcher.close();
    return { first, second, warnings };
  };
  const dir = createProject({ ...files, 'src/main.js': "import('./a.js');" });
  expect(await isolated(watch, { dir, options: { routes: byName } })).toEqual({
    first: ['/a', '*'],
    second: ['/b', '*'],
    warnings: [],
  });
});
