// Other people's loaders and plugins, and versions that are too old.
const { judge } = require('../conformance/suite');
const { PLAIN } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { isolated } = require('../support/isolated');
const { serve } = require('../support/site');

const { files, routes } = PLAIN;

test.each(['webpack', 'rspack'])("%s: a child compiler's worker is listed", (bundler) =>
  judge(bundler, {
    routes,
    files: {
      ...files,
      'src/a.js': `import Worker from './sum.worker.js';
        export default () => new Promise((done) => (new Worker().onmessage = done));`,
      'src/sum.worker.js': 'postMessage(1);',
    },
    webpack({ module }, { name }) {
      const from = require('./toolchain').requireFrom('webpack-plugins');
      const loader = from.resolve(name === 'rspack' ? 'worker-rspack-loader' : 'worker-loader');
      module.rules.push({ test: /\.worker\.js$/, loader });
    },
    check: ({ manifest }) => expect(manifest['/a'].map(({ type }) => type)).toContain('worker'),
  }),
);

// The toolchain pins cheerio: under 1.0 and later, this plugin garbles `&&` in any inline script.
test.each(['unshift', 'push'])("a policy's hashes cover the hint script (%s)", async (place) => {
  const built = await build('webpack', {
    files,
    options: { routes, html: true },
    data: { place },
    configure(config, { data }) {
      const from = require('./toolchain').requireFrom('webpack-plugins');
      const [Policy, Html] = [from('csp-html-webpack-plugin'), from('html-webpack-plugin')];
      const options = { nonceEnabled: { 'script-src': false, 'style-src': false } };
      config.plugins[1] = new Html();
      config.plugins[data.place](new Policy({ 'script-src': "'self'" }, options));
    },
  });
  expect(built.output['index.html']).toMatch(/script-src 'self' 'sha256-/);
  const site = await serve({ dir: built.out });
  await withTab(async (tab) => {
    await tab.goto(`${site.origin}/a`);
    await tab.evaluate(() => window.shown);
    expect(tab.errors).toEqual([]);
    expect(await tab.locator('link[rel=preload]').count()).toBeGreaterThan(0);
  });
});

test('webpack 5.0 is refused with one message', async () => {
  const start = () => {
    const webpack = require('./toolchain').requireFrom('webpack-plugins')('webpack-5.0');
    webpack({ plugins: [new (require('route-manifest-plugin'))()] });
  };
  await expect(isolated(start)).rejects.toThrow(/needs webpack 5\.76 or later.*npm install/);
});
