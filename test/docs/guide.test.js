// The guide's app, taken through its steps.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { withTab } = require('../support/browser');
const { serve } = require('../support/site');
const { BLOCKS, build, createApp, root, SHOP } = require('./examples');

const inGuide = BLOCKS.filter(({ place }) => place.startsWith('docs/guide.md'));
const textOf = (name) =>
  inGuide.flatMap(({ file, code }) => (file === name ? code : [])).join('\n');
const namesIn = (urls) => urls.map((url) => /(\w+)-[\w-]{8}\.js$/.exec(url)?.[1]).sort();

let dir, site;
beforeAll(async () => {
  const names = ['src/main.jsx', 'vite.config.mjs', 'public/_headers'];
  dir = createApp({ ...SHOP, ...Object.fromEntries(names.map((name) => [name, textOf(name)])) });
  expect(await build(dir, 'vite.config.mjs')).toEqual([]);
});

beforeEach(async () => {
  const [, cache] = /Cache-Control: (.*)/.exec(fs.readFileSync(`${dir}/dist/_headers`, 'utf8'));
  site = await serve({ dir: `${dir}/dist`, cache });
});

test('verify prints what the guide and the README show', () => {
  const env = { ...process.env, FORCE_COLOR: '0' };
  const args = [`${root}/dist/cli/bin.js`, 'verify'];
  const output = String(execFileSync(process.execPath, args, { cwd: dir, env }));
  const shown = BLOCKS.filter(
    ({ place, code }) =>
      /^(README|docs\/guide)/.test(place) && code.includes('npx route-manifest verify'),
  );
  expect(shown.map(({ next }) => next.code)).toEqual([output, output]);
});

test('the layout and the page are asked for before the entry has arrived', () =>
  withTab(async (tab) => {
    const wanted = ['Layout', 'Product', 'index'];
    const hasAll = () => wanted.every((name) => namesIn(site.log).includes(name));
    // No file is sent until all have been asked for, so without hints the page would never show.
    let release;
    const released = new Promise((resolve) => (release = resolve));
    site.before = ({ url }) => url.endsWith('.js') && (hasAll() ? release() : released);
    await tab.goto(`${site.origin}/products/1`);
    await tab.waitForSelector('h1:text("Product")');
    expect(tab.errors).toEqual([]);
  }));

test('a click needs no request', () =>
  withTab(async (tab) => {
    const prefetched = tab.waitForEvent('requestfinished', (one) => /Product-/.test(one.url()));
    await tab.goto(site.origin);
    await prefetched;
    await tab.settled();
    site.log.length = 0;
    await tab.click('a');
    await tab.waitForSelector('h1:text("Product")');
    expect([site.log, tab.errors]).toEqual([[], []]);
  }));
