// A hashed name never stands for two contents, whatever changes the inlined manifest.
const { entry, page, PLAIN, STYLED } = require('../support/app');
const { build, WEBPACKS } = require('../support/build');
const { createProject, writeFiles } = require('../support/project');

const NAMINGS = {
  '[contenthash]': () => {},
  '[contenthash] without realContentHash': (config) => {
    config.optimization.realContentHash = false;
  },
  '[chunkhash]': (config) => void (config.output.filename = '[name].[chunkhash:8].js'),
  '[fullhash]': (config) => void (config.output.filename = '[name].[fullhash:8].js'),
  'ES modules without realContentHash': (config, { name }) => {
    if (name !== 'rspack') config.experiments.outputModule = true;
    Object.assign(config.output, { module: true, chunkFormat: 'module', chunkLoading: 'import' });
    config.optimization.realContentHash = false;
  },
};

const TWO_ENTRIES = {
  files: { ...STYLED.files, 'src/admin.js': entry({ '/b': './b.js' }) },
  entries: { main: './src/main.js', admin: './src/admin.js' },
};

/** Each differs from the one before in a way that leaves the entry's modules alone. */
const CHANGES = [
  {},
  { options: { routes: { ...PLAIN.routes, 'src/b.js': '/c' } } },
  { options: { format: (assets) => assets.map(({ href }) => href) } },
  { options: { format: (assets) => assets.map(({ href }) => ({ href })) } },
  { files: { 'src/a.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>' } },
  { files: { 'src/admin.js': entry({ '/b': './b.js', '/c': './b.js' }) } },
];

function expectOneContentPerName(builds) {
  const contents = new Map();
  for (const { output } of builds) {
    for (const [name, text] of Object.entries(output).filter(([name]) => name.endsWith('.js'))) {
      if (contents.has(name)) expect([name, text]).toEqual([name, contents.get(name)]);
      contents.set(name, text);
    }
  }
}

const mainOf = ({ output }) => Object.keys(output).find((name) => /^main\..*js$/.test(name));

async function buildChanges(bundler, configure) {
  const dir = createProject(TWO_ENTRIES.files);
  const builds = [];
  for (const { files = {}, options } of CHANGES) {
    // Without this, a file whose name exists would not be written again.
    require('node:fs').rmSync(`${dir}/dist`, { recursive: true, force: true });
    writeFiles(dir, files);
    const job = { dir, entries: TWO_ENTRIES.entries, configure };
    builds.push(await build(bundler, { ...job, options: { routes: PLAIN.routes, ...options } }));
  }
  return builds;
}

describe.each(WEBPACKS)('%s', (bundler) => {
  test.each(Object.entries(NAMINGS))('%s', async (_, configure) => {
    const builds = await buildChanges(bundler, configure);
    expectOneContentPerName(builds);
    expect(new Set(builds.map(mainOf)).size).toBe(CHANGES.length);
    for (const { output } of builds) {
      const named = output['manifest.json'].match(/(?<=")\/[^"]*\.\w+(?=")/g);
      const tagged = output['index.html'].match(/(?<=src="?)\/[^" >]+/g);
      expect([...named, ...tagged].filter((href) => !(href.slice(1) in output))).toEqual([]);
    }
  });

  test('a warm filesystem cache gives what a cold build gives', async () => {
    const warm = await buildChanges(bundler, (config, { name }) => {
      const directory = `${config.context}/.cache`;
      config.optimization.realContentHash = false;
      config.cache =
        name === 'rspack'
          ? { type: 'persistent', storage: { type: 'filesystem', directory } }
          : { type: 'filesystem', cacheDirectory: directory };
    });
    expectOneContentPerName(warm);
    const cold = await build(bundler, {
      dir: warm[0].dir,
      entries: TWO_ENTRIES.entries,
      options: { routes: PLAIN.routes },
      configure: NAMINGS['[contenthash] without realContentHash'],
    });
    expect(warm.at(-1).output).toEqual(cold.output);
  });

  test("a renamed entry's asset info has the hash that is in its name", async () => {
    const configure = (config) => {
      config.optimization.realContentHash = false;
      config.plugins.push((compiler) =>
        compiler.hooks.emit.tap('test', (compilation) => {
          const { info } = compilation.getAssets().find((a) => /^main.*js$/.test(a.name));
          compilation.warnings.push(new Error(String(info.contenthash)));
        }),
      );
    };
    const job = { files: PLAIN.files, options: { routes: PLAIN.routes }, configure };
    const built = await build(bundler, job);
    expect(built.warnings).toEqual([expect.stringContaining(mainOf(built).split('.')[1])]);
  });

  test('the same input gives the same bytes, in any folder', async () => {
    const pages = Array.from({ length: 12 }, (_, n) => `p${n}`);
    const files = Object.fromEntries(pages.map((p) => [`src/${p}.js`, page(p, './shared.js')]));
    const table = Object.fromEntries(pages.map((p) => [`/${p}`, `./${p}.js`]));
    const job = {
      files: { ...PLAIN.files, ...files, 'src/main.js': entry(table) },
      options: { routes: (request) => request.slice(1, -3), html: true, headers: true },
    };
    expect((await build(bundler, job)).output).toEqual((await build(bundler, job)).output);
  });
});
