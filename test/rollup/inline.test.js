// Inlining harms nothing: names follow bytes, source maps are exact, and builds repeat.
const { TraceMap, eachMapping } = require('@jridgewell/trace-mapping');
const { entry, library, page, PLAIN, STYLED } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { createProject, writeFiles } = require('../support/project');
const { serve } = require('../support/site');

const hostsOf = ({ output }) =>
  Object.keys(output).filter((name) => /\.js$/.test(name) && /__rmanifest=JSON/.test(output[name]));

/** Builds a job before and after a change, which must rename the file that has the manifest. */
async function expectRenamed(bundler, job, change) {
  // Vite's hashes depend on the project's path, so a second folder would prove nothing.
  const dir = createProject(job.files);
  const before = await build(bundler, { ...job, dir });
  writeFiles(dir, change.files ?? {});
  const after = await build(bundler, { ...job, ...change, dir });
  expect(after.manifest).not.toEqual(before.manifest);
  expect(hostsOf(before)).not.toEqual([]);
  expect(hostsOf(after).filter((name) => name in before.output)).toEqual([]);
  return [before, after];
}

const changed = (job, files) => ({ files: { ...job.files, ...files } });

describe.each(['rollup', 'vite'])('%s', (bundler) => {
  const { files, routes } = bundler === 'vite' ? STYLED : PLAIN;
  const job = { files, options: { routes } };

  test.each([
    ['a pattern', { routes: { ...routes, 'src/b.js': '/other' } }],
    ['the public path', { routes, publicPath: '/static/' }],
    [
      'a callback that reads a hash',
      { routes, assets: (name) => /[.-][\w-]{8}\.js$/.test(name) && 'code' },
    ],
  ])('the entry is renamed when only %s changes', (_, options) =>
    expectRenamed(bundler, job, { options }),
  );

  test("an entry is renamed when only another entry's page changes", async () => {
    const two = {
      files: { ...files, 'src/admin.js': entry({ '/c': './c.js' }), 'src/c.js': page('c') },
      entries: { main: './src/main.js', admin: './src/admin.js' },
      options: { routes: { ...routes, 'src/c.js': '/c' } },
    };
    const [before] = await expectRenamed(bundler, two, changed(two, { 'src/c.js': page('new') }));
    expect(hostsOf(before)).toHaveLength(2);
  });

  test('a vendor chunk keeps its name, though a package in it reads the manifest', async () => {
    const vendored = {
      files: {
        ...files,
        'src/main.js': entry({ '/a': './a.js', '/b': './b.js' }, './node_modules/kit.js'),
        'src/node_modules/kit.js': 'window.read = () => window.__rmanifest;',
      },
      options: { routes },
      configure(config) {
        const output = config.output ?? config.build.rolldownOptions.output;
        output.manualChunks = (id) => (id.endsWith('kit.js') ? 'vendor' : undefined);
      },
    };
    const options = { routes: { ...routes, 'src/b.js': '/other' } };
    const builds = await expectRenamed(bundler, vendored, { options });
    const [before, after] = builds.map(({ output }) =>
      Object.keys(output).find((name) => /vendor/.test(name)),
    );
    expect(before).toBeDefined();
    expect(after).toBe(before);
  });

  test('every build gives the same bytes', async () => {
    const full = { dir: createProject(files), options: { routes, headers: true } };
    expect((await build(bundler, full)).output).toEqual((await build(bundler, full)).output);
  });

  test.each([true, 'inline', 'hidden'])('a source map (%s) is exact', async (data) => {
    const marked = `window.firstMark = 1; window.secondMark = 2;\n${files['src/main.js']}window.lastMark = 3;`;
    const built = await build(bundler, {
      ...job,
      ...changed(job, { 'src/main.js': marked }),
      data,
      configure: (config, { data }) => void ((config.output ?? config.build).sourcemap = data),
    });
    const [name] = hostsOf(built);
    const code = built.output[name];
    const map = built.output[`${name}.map`] ?? atob(/base64,(\S+)\s*$/.exec(code)[1]);

    const wordAt = (text, line, column) => /^\w*/.exec(text.split('\n')[line - 1].slice(column))[0];
    const pairs = [];
    eachMapping(new TraceMap(map), (mapping) => {
      if (!mapping.source?.endsWith('main.js')) return;
      const original = wordAt(marked, mapping.originalLine, mapping.originalColumn);
      const generated = wordAt(code, mapping.generatedLine, mapping.generatedColumn);
      if (/Mark$/.test(original)) pairs.push([original, generated]);
    });
    expect(pairs).toEqual(['firstMark', 'secondMark', 'lastMark'].map((word) => [word, word]));
  });

  test('text from callbacks stays text, and callbacks may rewrite final names', async () => {
    const built = await build(bundler, {
      files,
      options: {
        routes: { ...routes, 'src/b.js': "/smörgås/it's" },
        format: (assets) => assets.map(({ href }) => btoa(href)),
        headers: () => [
          '</script>"\'`${x}\\\u2028$& __VITE_PRELOAD__ !~{001}~ //# sourceMappingURL=x',
        ],
      },
    });
    for (const name of built.manifest['/a'].files)
      expect(built.output).toHaveProperty([atob(name).slice(1)]);
    expect(built.manifest['/a'].headers[0]).toContain('__VITE_PRELOAD__ !~{001}~');
    const { origin } = await serve({ dir: built.out });
    await withTab(async (tab) => {
      await tab.goto(origin);
      expect(JSON.parse(await tab.evaluate(() => window.atStart))).toEqual(built.manifest);
    });
  });

  test('a plugin that compresses or digests files sees the bytes that are written', async () => {
    const built = await build(bundler, {
      ...job,
      configure(config, { name }) {
        function handler(_, bundle) {
          for (const { fileName, code } of Object.values(bundle)) {
            if (code) this.emitFile({ type: 'asset', fileName: `${fileName}.copy`, source: code });
          }
        }
        // Vite changes chunks late itself, so such plugins ask to be last there.
        const late = { enforce: 'post', generateBundle: { order: 'post', handler } };
        config.plugins.unshift({
          name: 'copy',
          ...(name === 'vite' ? late : { generateBundle: handler }),
        });
      },
    });
    const [name] = hostsOf(built);
    expect(built.output[`${name}.copy`]).toBe(built.output[name]);
  });

  test('each text that names the entry has its final name', async () => {
    const built = await build(bundler, {
      ...job,
      configure(config) {
        const output = config.output ?? config.build.rolldownOptions.output;
        const banner = ({ fileName }) => `/*! See ${fileName}.LICENSE.txt */`;
        if (config.build) Object.assign(config.build, { manifest: true, sourcemap: true });
        Object.assign(output, config.build ? { postBanner: banner } : { banner, sourcemap: true });
      },
    });
    const [name] = hostsOf(built);
    expect(built.output[name]).toContain(`See ${name}.LICENSE.txt`);
    const text = Object.values(built.output).join('\n');
    expect(new Set(text.match(/\bmain[.-][^\s"'/]+?\.js\b/g))).toEqual(
      new Set([name.replace('assets/', '')]),
    );
  });

  test('inline: false changes no other file', async () => {
    const { dir, output } = await build(bundler, { files, options: { routes, inline: false } });
    const plain = await build(bundler, { dir });
    expect(output).toEqual({ ...plain.output, 'rmanifest.json': expect.any(String) });
  });

  test('an entry that is left out does not get the manifest', async () => {
    const built = await build(bundler, {
      files: { ...files, 'src/tool.js': library('tool') },
      entries: { main: './src/main.js', tool: './src/tool.js' },
      options: { routes, entries: { tool: false } },
    });
    expect(hostsOf(built)).toEqual([expect.stringContaining('main')]);
    expect(JSON.stringify(built.manifest)).not.toContain('tool');
  });
});

describe.each([
  ['by default', {}],
  ['with one stylesheet', { cssCodeSplit: false }],
  ['with an import map', { chunkImportMap: true }],
])('under Vite %s, the entry is renamed', (_, data) => {
  const job = {
    files: STYLED.files,
    options: { routes: STYLED.routes },
    data,
    configure: (config, { data }) => void Object.assign(config.build, data),
  };
  test.each([
    ['CSS', { 'src/a.css': `${STYLED.files['src/a.css']} .a { color: red }` }],
    ['image', { 'src/a.svg': '<svg/>' }],
    ['script', { 'src/b.js': page('new', './shared.js') }],
  ])("when only a lazy page's %s changes", (_, files) =>
    expectRenamed('vite', job, changed(job, files)),
  );
});

test('a hashbang and strict mode outlast inlining, and the script runs without a window', async () => {
  const { execFileSync } = require('node:child_process');
  const { out } = await build('rollup', {
    files: {
      'src/main.js':
        "#!/usr/bin/env node\nimport('./a.js').then(() => console.log(function () { return typeof this; }()));",
      'src/a.js': library('a'),
    },
    options: { routes: { './a.js': '/a' } },
    configure: ({ output }) =>
      void Object.assign(output, { format: 'cjs', entryFileNames: 'main.js' }),
  });
  expect(execFileSync(process.execPath, [`${out}/main.js`], { encoding: 'utf8' })).toBe(
    'undefined\n',
  );
});
