// The `html` script, in Chromium: what it hints for a URL, and when.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const acorn = require('acorn');
const parse5 = require('parse5');
const { match } = require('../../../dist/manifest/match');
const { entry, layout, library, page } = require('../../support/app');
const { withTab } = require('../../support/browser');
const { build } = require('../../support/build');
const { serve } = require('../../support/site');

/** A module of about this many kB that no minifier can shrink. */
const weighing = (name, kB) => `${library(name)}globalThis.${name} = '${'x'.repeat(kB * 1000)}';`;

/** The page's hint script, as an HTML parser reads it. */
function scriptIn(html) {
  const find = (node) =>
    node.attrs?.some(({ name }) => name === 'data-routes')
      ? [node]
      : (node.childNodes ?? []).flatMap(find);
  return find(parse5.parse(html))[0].childNodes[0].value;
}

const sha256 = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

const hintedIn = (tab) =>
  tab.$$eval('link[rel$=preload]', (links) => links.map((link) => link.getAttribute('href')));

describe.each(['vite', 'webpack'])('%s', (bundler) => {
  describe('by weight', () => {
    const PAGES = [
      '/light',
      '/heavy',
      '/alone',
      '/big/first',
      '/big/second',
      '/mid/fits',
      '/mid/over',
    ];
    let built;
    beforeAll(async () => {
      built = await build(bundler, {
        files: {
          'src/main.js':
            "window.hintedAtStart = [...document.querySelectorAll('link')].map((link) => link.href);" +
            entry({
              '/alone': './alone.js',
              '/big': './big.js',
              '/mid': './mid.js',
              '/': './frame.js',
            }),
          'src/frame.js': layout({ '/light': './light.js', '/heavy': './heavy.js' }),
          'src/big.js':
            weighing('big', 150) + layout({ '/big/f': './first.js', '/': './second.js' }),
          'src/mid.js': weighing('mid', 80) + layout({ '/mid/f': './fits.js', '/': './over.js' }),
          'src/fits.js': weighing('fits', 50) + page('fits'),
          'src/over.js': weighing('over', 70) + page('over'),
          'src/light.js': weighing('light', 20) + page('light'),
          'src/heavy.js': weighing('heavy', 60) + page('heavy'),
          'src/alone.js': weighing('alone', 60) + page('alone'),
          'src/first.js': page('first'),
          'src/second.js': weighing('second', 150) + page('second'),
        },
        options: {
          html: true,
          routes: Object.fromEntries(PAGES.map((url) => [`src/${url.split('/').at(-1)}.js`, url])),
        },
      });
    });
    const hrefOf = (name) => {
      const mark = name === 'frame' ? '/light' : `globalThis.${name}`;
      const isOwn = (text) => text.includes(name === 'first' ? '>first<' : mark);
      const files = Object.values(built.manifest).flat();
      const entries = built.manifest['*'];
      return files.find((f) => !entries.includes(f) && isOwn(`${built.output[f.href.slice(1)]}`))
        .href;
    };

    test.each([
      ['/light', [['frame', 'light']]],
      ['/heavy', [['frame'], ['heavy']]],
      ['/alone', [[], ['alone']]],
      ['/mid/fits', [['mid', 'fits']]],
      ['/mid/over', [['mid'], ['over']]],
      ['/big/first', [[], ['big', 'first']]],
      ['/big/second', [[], ['big'], ['second']]],
    ])('%s is hinted in the batches %j', async (url, batches) => {
      // Each file waits to be let through, and the entry is emptied, so that only hints ask for any.
      const main = built.manifest['*'].find(({ href }) => href.includes('main')).href;
      const held = new Map();
      const before = async (request, response) => {
        if (request.url === url) return;
        await new Promise((resolve) => held.set(request.url, resolve));
        response.writeHead(200, { 'content-type': 'text/javascript' }).end();
      };
      const site = await serve({ dir: built.out, before });
      await withTab(async (tab) => {
        await tab.goto(site.origin + url, { waitUntil: 'commit' });
        const expected = [];
        let awaited = [main];
        for (const [index, batch] of batches.entries()) {
          if (index > 0) for (const href of awaited) held.get(href)();
          if (index > 0) awaited = batch.map(hrefOf);
          expected.push(...batch.map(hrefOf));
          while (![main, ...expected].every((href) => held.has(href))) await tab.waitForTimeout(10);
          expect(
            (await hintedIn(tab)).filter(
              (href) => !built.output['index.html'].includes(`href="${href}"`),
            ),
          ).toEqual(expected);
        }
        for (const release of held.values()) release();
      });
    });

    test.each(['/heavy', '/big/second'])(
      '%s loads nothing twice, however late its batches are',
      async (url) => {
        const site = await serve({ dir: built.out });
        const file = `${built.out}/late.html`;
        // The script learns of the entry only after the app has shown its page.
        const late = `<script>const { PerformanceObserver: Real } = window;
window.__rmanifest = undefined;
window.PerformanceObserver = function (callback) {
  return new Real((...args) => { window.tell = () => callback(...args); });
};</script>`;
        fs.writeFileSync(file, built.output['index.html'].replace('<script', `${late}<script`));
        site.page = () => 'late.html';
        await withTab(async (tab) => {
          await tab.goto(site.origin + url);
          await tab.evaluate(() => window.shown);
          await tab.waitForFunction(() => window.tell);
          await tab.evaluate(() => window.tell());
          await tab.settled();
          expect(tab.errors).toEqual([]);
        });
        expect(site.log.sort()).toEqual(
          match(built.manifest, url)
            .files.map(({ href }) => href)
            .sort(),
        );
      },
    );

    test("a heavy page is hinted before the app's code runs, and the manifest stays plain", async () => {
      const site = await serve({ dir: built.out });
      // An observer may be told at any time, so this one never is.
      const deaf = '<script>PerformanceObserver = class { observe() {} }</script><script';
      fs.writeFileSync(
        `${built.out}/deaf.html`,
        built.output['index.html'].replace('<script', deaf),
      );
      site.page = () => 'deaf.html';
      const [hinted, property] = await withTab(async (tab) => {
        await tab.goto(`${site.origin}/alone`);
        return tab.evaluate(() => [
          window.hintedAtStart,
          Object.getOwnPropertyDescriptor(window, '__rmanifest'),
        ]);
      });
      expect(hinted).toContain(site.origin + hrefOf('alone'));
      expect(property).toEqual({
        value: built.manifest,
        writable: true,
        enumerable: true,
        configurable: true,
      });
    });

    test('no hint is more urgent than the entry', async () => {
      const site = await serve({ dir: built.out });
      const priorities = new Map();
      await withTab(async (tab) => {
        const note = ({ request }) =>
          priorities.set(new URL(request.url).pathname, request.initialPriority);
        await tab.devtools.send('Network.enable');
        tab.devtools.on('Network.requestWillBeSent', note);
        await tab.goto(`${site.origin}/light`);
        await tab.settled();
        tab.devtools.off('Network.requestWillBeSent', note);
      });
      const main = built.manifest['*'].find(({ href }) => href.includes('main')).href;
      expect(priorities.has(main)).toBe(true);
      expect(priorities.get(hrefOf('light'))).toBe(priorities.get(main));
    });

    test('the script is ES5', () => {
      expect(() =>
        acorn.parse(scriptIn(built.output['index.html']), { ecmaVersion: 5 }),
      ).not.toThrow();
    });
  });

  describe('with a large table', () => {
    const PATTERNS = ['/', '/@:user', '/docs/*', '/:lang?/about', "/it's/café", '/*/a/*/b/*/edit'];
    let built;
    let site;
    let textBeforeHashing;
    beforeAll(async () => {
      const names = PATTERNS.map((_, n) => `page${n}`);
      const fillers = Array.from({ length: 200 }, (_, n) => `/filler/of/the/table/${n}`);
      built = await build(bundler, {
        files: {
          'src/main.js': `window.later = [${names.map((name) => `() => import('./${name}.js')`)}];`,
          ...Object.fromEntries(names.map((name) => [`src/${name}.js`, page(name)])),
        },
        options: {
          html: true,
          routes: Object.fromEntries(
            names.map((name, n) => [`src/${name}.js`, n ? PATTERNS[n] : ['/', ...fillers]]),
          ),
        },
        // Takes the page as a plugin that hashes inline scripts for a policy does.
        configure(config, { Html }) {
          if (!Html) return;
          config.plugins.push((compiler) =>
            compiler.hooks.compilation.tap('test', (compilation) => {
              Html.getCompilationHooks(compilation).beforeEmit.tap('test', (data) => {
                const encoded = Buffer.from(data.html).toString('base64');
                return { ...data, html: `${data.html}<!--early:${encoded}-->` };
              });
            }),
          );
        },
      });
      const html = built.output['index.html'];
      const [, early] = /<!--early:(.*)-->/.exec(html) ?? [];
      textBeforeHashing = scriptIn(early ? Buffer.from(early, 'base64').toString() : html);
      const policy = `script-src 'self' ${sha256(textBeforeHashing)}`;
      const before = (_, response) => response.setHeader('content-security-policy', policy);
      site = await serve({ dir: built.out, before });
    });

    test('the script is ES5, and its table is in columns', () => {
      acorn.parse(textBeforeHashing, { ecmaVersion: 5 });
      expect(built.output['index.html']).not.toContain(built.manifest['/docs/*'][0].href);
    });

    test.each([
      ['/', '/'],
      ['/@ada', '/@:user'],
      ['/%40ada/', '/@:user'],
      ['/@', undefined],
      ['/DOCS/a/b', '/docs/*'],
      ['/about', '/:lang?/about'],
      ["/it's/caf%C3%A9", "/it's/café"],
      ['/x/a/y/b/z/edit', '/*/a/*/b/*/edit'],
      ['/filler/of/the/table/199', '/'],
      ['/a/b'.repeat(3000), undefined],
    ])(
      'under a policy with its hash, URL %# gets the files of its pattern',
      async (url, pattern) => {
        const hinted = await withTab(async (tab) => {
          await tab.goto(site.origin + url);
          expect(tab.errors).toEqual([]);
          return hintedIn(tab);
        });
        const common = built.manifest['*'].map(({ href }) => href);
        expect(hinted.filter((href) => !common.includes(href))).toEqual(
          (built.manifest[pattern] ?? []).map(({ href }) => href),
        );
      },
    );
  });
});

test('beside an import map that arrives late, the page shows and its route is hinted', async () => {
  const built = await build('vite', {
    files: {
      'index.html': `<!doctype html><head><title>Shop</title>
<script type="importmap">{ "imports": { "bare": "/bare.js" } }</script>
<script type="module" src="/src/main.js"></script></head><body>`,
      'public/bare.js': library('bare'),
      'src/main.js': entry({ '/a': './a.js' }),
      'src/a.js': page('a', 'bare'),
    },
    options: { routes: { 'src/a.js': '/a' }, html: true },
    configure: (config) => void (config.build.rolldownOptions.external = ['bare']),
  });
  const [head, rest] = built.output['index.html'].split(/(?=<script type="importmap")/);
  const [{ href }] = built.manifest['/a'];
  const before = async (request, response) => {
    if (request.url.includes('main')) while (!site.log.includes(href)) await sleep(10);
    if (request.url !== '/a') return;
    response.writeHead(200, { 'content-type': 'text/html' }).write(head);
    await sleep(300);
    response.end(rest);
  };
  const site = await serve({ dir: built.out, before });
  await withTab(async (tab) => {
    await tab.goto(`${site.origin}/a`);
    await tab.waitForSelector('p.a');
    expect(tab.errors).toEqual([]);
  });
  expect(site.log.filter((url) => url === href)).toHaveLength(1);
});
