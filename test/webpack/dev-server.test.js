const { entry, page, STYLED } = require('../support/app');
const { withPage } = require('../support/browser');
const { isolated } = require('../support/isolated');
const { createProject, writeFiles } = require('../support/project');

const router = (...names) =>
  entry(Object.fromEntries(names.map((name) => [`/${name}`, `./${name}.js`])), './main.css');

test.each(['webpack', 'rspack'])(
  '%s: the file and the open page follow each edit',
  async (name) => {
    const dir = createProject({
      ...STYLED.files,
      'src/main.js': "import './router.js'; import.meta.webpackHot.accept('./router.js');",
      'src/router.js': router('a', 'b'),
      'src/c.js': page('c'),
    });
    const job = { dir, options: { routes: (request) => request.slice(1, -3) } };
    const origin = await isolated((...args) => require('./dev-server').start(...args), name, job);

    const expectRoutes = async (tab, patterns) => {
      const hasKeys = (keys) => String(Object.keys(window.__rmanifest).sort()) === keys;
      await tab.waitForFunction(hasKeys, String(['*', ...patterns]), { timeout: 60000 });
      const file = await (await fetch(`${origin}/manifest.json`)).json();
      expect(await tab.evaluate(() => window.__rmanifest)).toEqual(file);
      for (const { href } of Object.values(file).flat()) {
        expect(href).not.toContain('hot-update');
        expect([href, (await fetch(origin + href)).status]).toEqual([href, 200]);
      }
    };

    try {
      await withPage(async (tab) => {
        await tab.route('**/favicon.ico', (route) => route.fulfill({ status: 204 }));
        await tab.goto(`${origin}/a`);
        await tab.evaluate(() => (window.isSameDocument = true));
        await expectRoutes(tab, ['/a', '/b']);
        writeFiles(dir, { 'src/router.js': router('a', 'b', 'c') });
        await expectRoutes(tab, ['/a', '/b', '/c']);
        writeFiles(dir, { 'src/router.js': router('a', 'c') });
        await expectRoutes(tab, ['/a', '/c']);
        expect(await tab.evaluate(() => window.isSameDocument)).toBe(true);
        await tab.reload();
        await expectRoutes(tab, ['/a', '/c']);
        expect(tab.errors).toEqual([]);
      });
    } finally {
      await isolated(() => require('./dev-server').stop());
    }
  },
);
