// Firefox reuses no preload of a script that has a `charset`. test/wide/firefox.test.js shows that.
const { page, PLAIN } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { serve } = require('../support/site');

test('a lazy script loses its charset only where the page has the same one', async () => {
  const lazy = `window.seen = [document.currentScript.charset, 'å'];${page('a')}`;
  const { out } = await build('webpack', {
    files: { ...PLAIN.files, 'src/a.js': lazy },
    options: { routes: PLAIN.routes },
  });
  const site = await serve({ dir: out });
  for (const [encoding, attribute] of [
    ['utf-8', ''],
    ['windows-1252', 'utf-8'],
  ]) {
    site.send = (response, html) =>
      response.setHeader('content-type', `text/html; charset=${encoding}`).end(html);
    await withTab(async (tab) => {
      await tab.goto(`${site.origin}/a`);
      expect(await tab.evaluate('window.shown.then(() => window.seen)')).toEqual([attribute, 'å']);
    });
  }
});
