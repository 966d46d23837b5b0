// Mistakes, and limits, reach the user as the bundler's errors and warnings.
const { gzipSync } = require('node:zlib');
const { entry, page, PLAIN, STYLED } = require('../support/app');
const { build } = require('../support/build');
const { createProject } = require('../support/project');

const { files, routes } = PLAIN;

describe.each(['rollup', 'vite'])('%s', (bundler) => {
  const attempt = (options, job) => build(bundler, { files, options, mayFail: true, ...job });
  const plugin = require(`route-manifest-plugin/${bundler}`);

  test('options are checked at once', () => {
    expect(plugin.default).toBe(plugin);
    expect(() => plugin({ router: false })).toThrow(/Give "routes"/);
    expect(() => plugin({ routes, minfy: true })).toThrow(/Did you mean "minify"/);
  });

  test('all errors are told together, each with its import', async () => {
    const { errors } = await attempt({ routes: { 'src/a.js': '/[id]', 'src/b.js': 5 } });
    expect(errors).toHaveLength(1);
    expect(errors[0]).toMatch(/import\("\.\/a\.js"\) in src\/main\.js.*Write ":id"/);
    expect(errors[0]).toMatch(/gave 5 for import\("\.\/b\.js"\)/);
  });

  test('a key that matches no import is a warning, given once', async () => {
    const { warnings, errors } = await attempt({ routes: { './a.js': '/a', './bb.js': '/b' } });
    expect(errors).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining('"./bb.js": did you mean "./b.js"?')]);
  });

  test("another plugin's error in a chunk ends the build", async () => {
    const configure = (config) => {
      const renderChunk = (_, { name }) => {
        if (name === 'b') throw new Error('broken chunk');
      };
      config.plugins.unshift({ name: 'broken', renderChunk });
    };
    expect((await attempt({ routes }, { configure })).errors[0]).toContain('broken chunk');
  });

  test.each([
    ['before', 'pre', 'Manifest.json'],
    ['after', 'post', 'manifest.json'],
  ])('a file of the same name that is emitted %s ours is an error', async (_, order, name) => {
    const configure = (config, { data }) => {
      function handler() {
        this.emitFile({ type: 'asset', fileName: data.name, source: '{"name":"App"}' });
      }
      config.plugins.push({ name: 'app', generateBundle: { order: data.order, handler } });
    };
    const options = { routes, filename: 'manifest.json' };
    const { errors } = await attempt(options, { configure, data: { order, name } });
    expect(errors).toEqual([expect.stringContaining('Set the "filename" option')]);
  });

  test('a file of the default name, in the build or on disk, makes the manifest move', async () => {
    const configure = (config, { data, dir }) => {
      const [fileName, source] = ['rmanifest.json', '{"name":"App"}'];
      function renderStart() {
        if (data === 'emitted') return void this.emitFile({ type: 'asset', fileName, source });
        require('node:fs').mkdirSync(`${dir}/dist`, { recursive: true });
        require('node:fs').writeFileSync(`${dir}/dist/${fileName}`, source);
      }
      config.plugins.push({ name: 'app', renderStart });
    };
    for (const data of ['emitted', 'copied']) {
      const { output, errors, warnings } = await attempt({ routes }, { configure, data });
      expect(errors).toEqual([]);
      expect(warnings).toEqual([expect.stringMatching(/"route-manifest.json".*"filename"/)]);
      expect(output['rmanifest.json']).toBe('{"name":"App"}');
      expect(JSON.parse(output['route-manifest.json'])).toHaveProperty(['/a']);
    }
  });

  test("a build says when it replaces another build's manifest, and not an earlier one of its own", async () => {
    const first = await attempt({ routes });
    // The driver for Rollup empties the folder at the start.
    const configure = (config, { data, dir }) => {
      const renderStart = () => require('node:fs').cpSync(data, `${dir}/dist`, { recursive: true });
      config.plugins.push({ name: 'earlier', renderStart });
    };
    const after = (files, routes) => attempt({ routes }, { files, configure, data: first.out });
    const edited = await after({ ...files, 'src/a.js': page('new') }, routes);
    expect(edited).toMatchObject({ errors: [], warnings: [] });
    const admin = { 'src/main.js': entry({ '/c': './c.js' }), 'src/c.js': page('c') };
    const other = await after(admin, { 'src/c.js': '/c' });
    expect(other.warnings).toEqual([expect.stringMatching(/another build.*"filename"/)]);
  });

  test('two outputs in one folder do not overwrite one manifest', async () => {
    const configure = (config) => {
      const holder = config.build?.rolldownOptions ?? config;
      config.plugins = config.plugins.slice(-1);
      holder.output = [holder.output, { ...holder.output, entryFileNames: 'other/[name].js' }];
    };
    expect((await attempt({ routes }, { configure })).errors[0]).toContain('Two outputs');
  });

  test('a budget measures the files on disk, the inlined manifest included', async () => {
    const app = { dir: createProject((bundler === 'vite' ? STYLED : PLAIN).files) };
    const { manifest, output } = await attempt({ routes }, app);
    const bytes = [...manifest['*'], ...manifest['/a']]
      .filter(({ type }) => /script|style/.test(type))
      .reduce((sum, { href }) => sum + gzipSync(output[href.slice(1)]).length, 0);

    const within = await attempt(
      { routes, budgets: { '/a': { warn: bytes - 1, error: bytes } } },
      app,
    );
    expect(within).toMatchObject({ errors: [], warnings: [expect.stringContaining('/a')] });
    const over = await attempt({ routes, budgets: { '/a': bytes - 1 } }, app);
    expect(over.errors).toEqual([expect.stringContaining('/a')]);
  });
});

test("a web app manifest in Vite's public folder stays beside ours", async () => {
  const { output, warnings, manifest } = await build('vite', {
    files: { ...files, 'public/manifest.json': '{"name":"App"}' },
    options: { routes },
  });
  expect(warnings).toEqual([]);
  expect(output['manifest.json']).toBe('{"name":"App"}');
  expect(manifest).toHaveProperty(['/a']);
});

test("a file of Vite's public folder is not overwritten", async () => {
  const { errors, manifest } = await build('vite', {
    files: { ...files, 'public/manifest.json': '{"name":"App"}' },
    options: { routes, filename: 'manifest.json' },
    mayFail: true,
  });
  expect(errors).toEqual([expect.stringContaining('Set the "filename" option')]);
  expect(manifest).toEqual({ name: 'App' });
});

test('URLs that Vite leaves to the run time are a warning, unless publicPath is set', async () => {
  const configure = (config) => {
    const renderBuiltUrl = (name, { hostType }) =>
      hostType === 'js' ? { runtime: `window.cdn + ${JSON.stringify(name)}` } : undefined;
    config.experimental = { renderBuiltUrl };
  };
  const warningsWith = async (more) =>
    (await build('vite', { files: STYLED.files, options: { routes, ...more }, configure }))
      .warnings;
  expect(await warningsWith()).toEqual([expect.stringContaining('Set the "publicPath" option')]);
  expect(await warningsWith({ publicPath: '/cdn/' })).toEqual([]);
});

test('html is refused under Rollup, which writes no pages', () => {
  const plugin = require('route-manifest-plugin/rollup');
  expect(() => plugin({ routes, html: true })).toThrow(/options\.html needs a bundler that writes/);
});

test('html is a warning in a Vite build with no page', async () => {
  const { warnings, manifest } = await build('vite', {
    files,
    options: { routes, html: true },
    configure: (config) => void (config.build.rolldownOptions.input = `${config.root}/src/main.js`),
  });
  expect(warnings).toEqual([expect.stringContaining('no HTML page')]);
  expect(Object.keys(manifest)).toEqual(['/a', '/b', '*']);
});

test('the Rollup plugin under Vite names the right import', async () => {
  const { errors } = await build('vite', {
    files,
    configure: (config) =>
      config.plugins.push(require('route-manifest-plugin/rollup')({ routes: {} })),
    mayFail: true,
  });
  expect(errors[0]).toContain('import "route-manifest-plugin/vite"');
});
