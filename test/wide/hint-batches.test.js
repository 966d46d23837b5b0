// In Firefox too, the `html` script hints a heavy page once the entry has arrived, and it loads once.
const { launchFirefox } = require('../../scripts/browser');
const { entry, layout, page } = require('../support/app');
const { build } = require('../support/build');
const { serve } = require('../support/site');

let firefox;
beforeAll(async () => (firefox = await launchFirefox()));
afterAll(() => firefox?.close());

test.each(['vite', 'webpack'])('%s', async (bundler) => {
  const { out, manifest } = await build(bundler, {
    files: {
      // The app waits to be started, so what is requested before then was hinted.
      'src/main.js': entry({ '/': './frame.js' }).replace(
        'window.shown = show()',
        'window.show = show',
      ),
      'src/frame.js': layout({ '/heavy': './heavy.js' }),
      'src/heavy.js': `window.text = '${'x'.repeat(60_000)}';${page('heavy')}`,
    },
    options: { html: true, routes: { 'src/heavy.js': '/heavy' } },
  });
  const hrefs = Object.values(manifest).flatMap((files) => files.map(({ href }) => href));
  let before;
  const requested = new Promise((resolve) => {
    before = () => void (hrefs.every((href) => site.log.includes(href)) && resolve());
  });
  const site = await serve({ dir: out, before });

  const tab = await firefox.newPage();
  await tab.goto(`${site.origin}/heavy`);
  await requested;
  await tab.evaluate(() => window.show());
  await tab.waitForSelector('p.heavy');
  expect(site.log.toSorted()).toEqual(hrefs.toSorted());
});
