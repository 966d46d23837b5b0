// Inlining leaves source maps, compressed copies, every devtool and every target working.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const zlib = require('node:zlib');
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping');
const acorn = require('acorn');
const { entry, MAY_MOVE, PLAIN, STYLED } = require('../support/app');
const { withTab } = require('../support/browser');
const { build, WEBPACKS } = require('../support/build');
const { serve } = require('../support/site');

/** An app that may set its public path gets the packed form, and another the literal one. */
const FORMS = { literal: '', packed: MAY_MOVE };
const withPrefix = (prefix, files = PLAIN.files) => ({
  ...files,
  'src/main.js': prefix + files['src/main.js'],
});
const mainOf = (output) => Object.keys(output).find((name) => /^main\..*js$/.test(name));

/** Where the entry's source map says that some words, from its start to its end, come from. */
function originsIn(output) {
  const code = output[mainOf(output)];
  const map = new TraceMap(output[/sourceMappingURL=(.*)/.exec(code)[1]]);
  return ['window.atStart', 'decodeURI', 'window.shown', 'ChunkLoadError'].map((word) => {
    const lines = code.slice(0, code.indexOf(word)).split('\n');
    return originalPositionFor(map, { line: lines.length, column: lines.at(-1).length });
  });
}

async function inPage(built, use, siteOptions) {
  const site = await serve({ dir: built.out, ...siteOptions });
  return withTab(async (page) => {
    await page.goto(`${site.origin}${site.mount}a`);
    await page.evaluate(() => window.shown);
    expect(page.errors).toEqual([]);
    return page.evaluate(use);
  });
}

describe.each(WEBPACKS)('%s', (bundler) => {
  describe.each(Object.entries(FORMS))('%s form', (form, prefix) => {
    test('source maps stay exact and compressed copies match', async () => {
      const job = {
        files: withPrefix(`export {};\n${prefix}`),
        configure(config) {
          const Compression = require('compression-webpack-plugin');
          config.devtool = 'source-map';
          config.optimization.minimize = true;
          config.plugins.push(new Compression({ minRatio: Infinity }));
        },
      };
      const options = { routes: PLAIN.routes, headers: true };
      const { output, out } = await build(bundler, { ...job, options });
      const main = mainOf(output);
      expect(output[main].includes('JSON.parse')).toBe(form === 'packed');

      // All code is on one line, so what follows the manifest has moved along it.
      const origins = originsIn(output);
      expect(origins).toEqual(originsIn((await build(bundler, job)).output));
      expect(origins[0].source).toContain('src/main.js');
      for (const name of [main, 'manifest.json']) {
        const copy = zlib.gunzipSync(fs.readFileSync(path.join(out, `${name}.gz`)));
        expect(copy.toString()).toBe(output[name]);
      }
    });

    test('user text stays text, without eval, in ES5 and inside a script tag', async () => {
      const built = await build(bundler, {
        files: {
          'src/main.js': `${prefix}window.shown = import('./a.js');`,
          'src/a.js': 'window.a = 1;',
        },
        options: {
          routes: { './a.js': ["/it's", '/ö'] },
          headers: () => [
            '</script><!--<script> */',
            '"\'`${alert(1)}\\ $& $1 \t01 \r01 \u2028 é 😀',
            '\n//# sourceMappingURL=x',
            JSON.parse('{"__proto__":1}'),
          ],
        },
        configure: (config) => void (config.target = ['web', 'es5']),
      });
      const code = built.output[mainOf(built.output)];
      acorn.parse(code, { ecmaVersion: 5 });
      fs.writeFileSync(path.join(built.out, 'index.html'), `<script>${code}</script>`);
      const before = (_, response) =>
        response.setHeader('content-security-policy', "script-src 'self' 'unsafe-inline'");
      const read = await inPage(built, () => JSON.stringify(window.__rmanifest), { before });
      expect(read).toBe(JSON.stringify(built.manifest));
    });
  });

  test.each(['eval', 'eval-source-map', 'inline-cheap-module-source-map', 'hidden-source-map'])(
    'devtool %s',
    async (devtool) => {
      const built = await build(bundler, {
        files: withPrefix(MAY_MOVE, STYLED.files),
        options: { routes: PLAIN.routes },
        data: devtool,
        configure: (config, { data }) => void (config.devtool = data),
      });
      expect(await inPage(built, () => window.atStart)).toBe(JSON.stringify(built.manifest));
    },
  );

  test.each(['node', 'async-node', 'electron-main'])('target %s runs', async (target) => {
    const { out, output } = await build(bundler, {
      files: {
        'src/main.js': "import('./a.js').then((a) => console.log(a.default));",
        'src/a.js': 'export default "ran";',
      },
      options: { routes: { './a.js': '/a' } },
      data: target,
      configure: (config, { data }) => void (config.target = data),
    });
    const main = path.join(out, mainOf(output));
    expect(execFileSync(process.execPath, [main], { encoding: 'utf8' })).toBe('ran\n');
  });

  test('every page entry gets it, and workers and left-out entries do not', async () => {
    const { output } = await build(bundler, {
      files: {
        ...PLAIN.files,
        'src/admin.js':
          "new Worker(new URL(/* webpackChunkName: 'w' */ './w.js', import.meta.url));",
        'src/w.js': 'postMessage(1);',
        'src/sw.js': 'self.skipWaiting();',
      },
      entries: { main: './src/main.js', admin: './src/admin.js', sw: './src/sw.js' },
      options: { routes: PLAIN.routes, entries: { sw: false } },
    });
    const holders = Object.keys(output).filter((name) => /__rmanifest[="]/.test(output[name]));
    expect(holders.map((name) => name.split('.')[0])).toEqual(['admin', 'main']);
  });

  test('the packed form reads, enumerates and assigns as a plain object', async () => {
    const built = await build(bundler, {
      files: withPrefix(MAY_MOVE),
      options: { routes: PLAIN.routes },
    });
    const seen = await inPage(built, () => {
      const first = window.__rmanifest;
      first['/added'] = [];
      const facts = {
        isListed: Object.keys(window).includes('__rmanifest'),
        isSame: first === window.__rmanifest,
        isPlain: Object.getPrototypeOf(first) === Object.prototype,
        clone: structuredClone(window.__rmanifest),
      };
      window.__rmanifest = undefined;
      facts.assigned = String(window.__rmanifest);
      delete window.__rmanifest;
      return { ...facts, isGone: !('__rmanifest' in window) };
    });
    expect(seen).toEqual({
      isListed: true,
      isSame: true,
      isPlain: true,
      clone: { ...built.manifest, '/added': [] },
      assigned: 'undefined',
      isGone: true,
    });
  });

  describe('the run-time public path', () => {
    const loadedAndListed = () => ({
      loaded: performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname),
      listed: window.__rmanifest['/a'].map(({ href }) => href),
    });

    test.each([
      ['auto', '', (config) => void (config.output.publicPath = 'auto')],
      [
        'one that the app sets',
        'window.__rmanifest; __webpack_public_path__ = "/app/";',
        (config, { Html }) => void (config.plugins[1] = new Html({ publicPath: '/app/' })),
      ],
    ])('is followed: %s', async (_, prefix, configure) => {
      const files = withPrefix(prefix);
      const built = await build(bundler, { files, options: { routes: PLAIN.routes }, configure });
      const { loaded, listed } = await inPage(built, loadedAndListed, { mount: '/app/' });
      expect(listed).toEqual(built.manifest['/a'].map(({ href }) => `/app${href}`));
      expect(loaded).toEqual(expect.arrayContaining(listed));
    });

    test('is followed by an entry that loads nothing lazily', async () => {
      const built = await build(bundler, {
        files: { 'src/main.js': entry({}) },
        options: { routes: {}, entries: { main: '/a' } },
        configure(config) {
          Object.assign(config.output, { publicPath: 'auto', filename: 'js/[name].js' });
        },
      });
      const { listed } = await inPage(built, loadedAndListed, { mount: '/app/' });
      expect(listed).toEqual(['/app/js/main.js']);
    });

    test('gives way to the publicPath option', async () => {
      const built = await build(bundler, {
        files: withPrefix(MAY_MOVE),
        options: { routes: PLAIN.routes, publicPath: '/cdn/' },
      });
      expect(built.manifest['/a'][0].href).toMatch(/^\/cdn\//);
      expect(await inPage(built, () => window.__rmanifest)).toEqual(built.manifest);
    });
  });
});
