// Chromium is the judge: a hint that does not match the real request shows as a second download.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { entry, imagePage, page, STYLED } = require('../support/app');
const { withTab } = require('../support/browser');
const { serve } = require('../support/site');
const { APP, buildPages, HTML_PLUGINS, named, SETUPS } = require('./pages');

/** Every hinted file is used at `/a`. The app waits for the test, so hints alone fetch at first. */
const FILES = {
  ...APP,
  'src/main.js': `import './main.css';
window.start = async () => (await ${named('a')}).default();`,
  'src/a.js': `import './a.css';
import picture from './picture.svg';
export default () => {
  document.body.innerHTML = '<p class="a">a</p><img src="' + picture + '">';
};`,
  'src/picture.svg': STYLED.files['src/a.svg'].replace('"a"', '"picture"'),
};

let site;
let cdn;
beforeAll(async () => ([site, cdn] = await Promise.all([serve(), serve()])));

/** Visits a page, and checks that hints alone fetch their files and nothing is fetched again. */
async function expectEachFileOnce(built, { url = '/a', cache = 'no-store', ...options } = {}) {
  const defaults = { dir: built.out, mount: '/', cache };
  for (const server of [site, cdn]) Object.assign(server, defaults, { log: [] }, options);
  const fetched = () => [site, cdn].flatMap(({ origin, log }) => log.map((at) => origin + at));
  const hints = built.hints(url.endsWith('.html') ? url.replace(/^\/(app\/)?/, '') : undefined);
  const hinted = hints.map(({ href }) => new URL(href, site.origin + url).href);
  expect(hinted).not.toEqual([]);

  await withTab(async (tab) => {
    await tab.goto(site.origin + url);
    await tab.waitForFunction(
      (urls) => urls.every((one) => performance.getEntriesByName(one).length > 0),
      hinted,
      { timeout: 20000 },
    );
    expect(fetched()).toEqual(expect.arrayContaining(hinted));
    await tab.evaluate(() => window.start?.() ?? window.shown);
    await tab.settled();
    expect(tab.errors).toEqual([]);
    expect(await tab.locator('p, img').count()).toBeGreaterThan(0);
  });
  expect(fetched().sort()).toEqual([...new Set(fetched())].sort());
  return fetched();
}

const digestOf = (built, href, name = 'sha384') => {
  const content = fs.readFileSync(path.join(built.out, new URL(href, site.origin).pathname));
  return `${name}-${createHash(name).update(content).digest('base64')}`;
};

const MATRIX = ['classic', 'module'].flatMap((format) =>
  ['its own', 'a second'].flatMap((origin) => ['without', 'with'].map((s) => [format, origin, s])),
);

describe.each(SETUPS)('%s', (setup) => {
  test.each(MATRIX)('%s output from %s origin, %s SRI', async (format, origin, withSri) => {
    const sri = withSri === 'with' && {};
    const built = await buildPages(setup, {
      files: FILES,
      preload: { include: 'allChunks' },
      sri,
      output: {
        module: format === 'module',
        publicPath: origin === 'a second' ? `${cdn.origin}/` : '/',
        crossOriginLoading: 'anonymous',
      },
    });
    expect(built.hints()).toHaveLength(6);
    const digested = built.hints().filter(({ integrity }) => integrity);
    for (const { href, integrity } of digested) expect(integrity).toBe(digestOf(built, href));
    expect(digested.length > 0).toBe(Boolean(sri));
    await expectEachFileOnce(built);
  });

  test.each(['without', 'with'])('beside an inlined manifest, %s SRI', async (withSri) => {
    const built = await buildPages(setup, {
      files: FILES,
      options: { routes: { 'src/a.js': '/a' }, html: true },
      preload: { include: 'allAssets' },
      sri: withSri === 'with' && { hashFuncNames: ['sha256', 'sha512'] },
      output: { crossOriginLoading: 'anonymous' },
    });
    const listed = Object.values(built.manifest).flatMap((files) => files.map(({ href }) => href));
    expect(
      built
        .hints()
        .map(({ href }) => href)
        .sort(),
    ).toEqual(listed.sort());
    await expectEachFileOnce(built);
  });
});

describe.each(HTML_PLUGINS)('%s', (setup) => {
  test.each(
    ['classic', 'module'].flatMap((format) => ['without', 'with'].map((sri) => [format, sri])),
  )('%s output with credentials, %s SRI', async (format, withSri) => {
    for (const publicPath of ['/', `${cdn.origin}/`]) {
      const built = await buildPages(setup, {
        files: FILES,
        preload: { include: 'allChunks' },
        sri: withSri === 'with' && {},
        output: { module: format === 'module', publicPath, crossOriginLoading: 'use-credentials' },
      });
      await expectEachFileOnce(built);
    }
  });

  test('prefetched files come from the cache', async () => {
    const built = await buildPages(setup, {
      files: FILES,
      preload: { rel: 'auto' },
      output: { publicPath: `${cdn.origin}/`, crossOriginLoading: 'anonymous' },
    });
    expect(built.hints().filter(({ rel }) => rel === 'prefetch')).toHaveLength(4);
    await expectEachFileOnce(built, { cache: 'max-age=600' });
  });

  test('a page in a folder, under the public path "auto"', async () => {
    const built = await buildPages(setup, {
      files: FILES,
      preload: { include: 'allChunks' },
      html: { filename: 'deep/er/page.html' },
      output: { publicPath: 'auto', filename: 'js/[name].[contenthash:8].js' },
    });
    await expectEachFileOnce(built, { url: '/app/deep/er/page.html', mount: '/app/' });
  });

  test.each(['auto', '/'])('the HTML plugin has its own public path, over "%s"', async (own) => {
    const built = await buildPages(setup, {
      files: FILES,
      preload: { include: 'allChunks' },
      html: { publicPath: `${cdn.origin}/` },
      output: { publicPath: own, crossOriginLoading: 'anonymous' },
    });
    await expectEachFileOnce(built);
  });

  test('the HTML plugin adds a hash to its tags, and names have queries and spaces', async () => {
    const built = await buildPages(setup, {
      files: FILES,
      preload: { include: 'allChunks' },
      html: { hash: true },
      output: { filename: 'my js/[name].js?v=[contenthash:8]&copy=1' },
    });
    expect(built.hints()).toHaveLength(6);
    await expectEachFileOnce(built);
  });

  test('a classic entry that the page loads as a module', async () => {
    const job = { files: FILES, preload: { include: 'allChunks' } };
    await expectEachFileOnce(
      await buildPages(setup, { ...job, html: { scriptLoading: 'module' } }),
    );
  });

  test('a template that writes its own tags', async () => {
    const template = `<!doctype html><html><head>
<script defer crossorigin src="/main.js"></script></head><body></body></html>`;
    const built = await buildPages(setup, {
      files: { ...FILES, 'page.ejs': template },
      preload: { include: 'allChunks' },
      html: { template: 'page.ejs', inject: false },
      output: { filename: '[name].js' },
    });
    expect(built.lines()).toContain('preload /main.js script');
    await expectEachFileOnce(built);
  });

  test('data that the app fetches', async () => {
    const built = await buildPages(setup, {
      files: {
        'src/main.js': `window.start = async () => (await ${named('a')}).default();`,
        'src/a.js': `export default async () => {
  const response = await fetch(new URL('./data.json', import.meta.url));
  document.body.innerHTML = '<p>' + (await response.json()) + '</p>';
};`,
        'src/data.json': '"data"',
      },
    });
    expect(built.lines()).toContain('preload /media/data.json fetch');
    await expectEachFileOnce(built);
  });

  test('a worker', async () => {
    const built = await buildPages(setup, {
      files: {
        'src/main.js': entry({ '/a': named('a') }),
        'src/a.js': `${page('a')}
await new Promise((done) => {
  new Worker(new URL('./work.js', import.meta.url)).onmessage = done;
});`,
        'src/work.js': 'postMessage(1);',
      },
    });
    expect(await expectEachFileOnce(built)).toHaveLength(3);
  });

  test('an image under the public path of its own rule', async () => {
    const built = await buildPages(setup, {
      files: { ...FILES, 'src/a.js': imagePage('picture', "import picture from './picture.svg';") },
      cdn: cdn.origin,
      change: ({ module }, { data }) => {
        module.rules[1].generator = { publicPath: `${data.cdn}/` };
      },
    });
    await expectEachFileOnce(built);
  });
});

test('the older plugin fails the same judge', async () => {
  const plugin = '@vue/preload-webpack-plugin';
  const built = await buildPages('webpack', { files: FILES, plugin, output: { module: true } });
  await expect(expectEachFileOnce(built)).rejects.toThrow(/toEqual/);
});
