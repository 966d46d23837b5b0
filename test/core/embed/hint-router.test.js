// With only `html: true`, the script follows the base and history of the app's own router.
const { page } = require('../../support/app');
const { withTab } = require('../../support/browser');
const { build } = require('../../support/build');
const { serve } = require('../../support/site');

test.each([
  ['vite', "createWebHistory('/shop/')", '/shop/@ada', '/@ada'],
  ['rspack', 'createWebHashHistory()', '/#/@ada?tab=1', '/@ada'],
])('%s, %s: the page is hinted at %s and not at %s', async (bundler, history, ...urls) => {
  const { out, manifest } = await build(bundler, {
    files: {
      // No app uses the router, so only a hint asks for the page.
      'src/main.js': `import { createRouter, createWebHashHistory, createWebHistory } from 'vue-router';
window.start = () => createRouter({
  history: ${history},
  routes: [{ path: '/@:user', component: () => import('./user.js') }],
});`,
      'src/user.js': page('user'),
    },
    options: { html: true },
  });
  const [[{ href }]] = Object.values(manifest);
  const site = await serve({ dir: out });
  const isRequestedAt = (url) =>
    withTab(async (tab) => {
      site.log.length = 0;
      await tab.goto(site.origin + url);
      await tab.settled();
      return site.log.includes(href);
    });
  expect([await isRequestedAt(urls[0]), await isRequestedAt(urls[1])]).toEqual([true, false]);
});
