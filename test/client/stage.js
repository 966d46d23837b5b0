// A small site, and pages on it that have the client as `window.client`.
const path = require('node:path');
const esbuild = require('esbuild');
const { withPage, withTab } = require('../support/browser');
const { createProject, writeFiles } = require('../support/project');
const { serve } = require('../support/site');

/** Bundles source text that imports the package by name, as an app's bundler would. */
const bundle = (contents, options) =>
  esbuild.buildSync({
    stdin: { contents, resolveDir: path.join(__dirname, '../..'), loader: 'jsx' },
    bundle: true,
    write: false,
    ...options,
  }).outputFiles[0].text;

const script = (name) => ({ type: 'script', href: `/${name}.js` });

const MANIFEST = {
  '/a': [script('a'), { type: 'style', href: '/a.css' }, { type: 'image', href: '/a.svg' }],
  '/b': [script('b'), script('shared')],
  '/c/:id': [script('c'), script('shared')],
  '/d': [script('d')],
  '/e': [script('e')],
  '/empty': [],
  '/broken': [script('missing')],
  '*': [script('main')],
};

const EMPTY_FILES = ['main', 'a', 'b', 'c', 'd', 'e', 'shared']
  .map((name) => `${name}.js`)
  .concat('a.css', 'a.svg', 'a.woff', 'a.woff2', 'data.json', 'other.html');

/** Code that takes from a page what Safari lacks. */
const LIKE_SAFARI = `delete window.requestIdleCallback;
delete Navigator.prototype.connection;
HTMLScriptElement.supports = (type) => type != 'speculationrules';
DOMTokenList.prototype.supports = (rel) => rel != 'prefetch';`;

/** A link for each URL, each on a line of its own. */
const links = (...urls) => urls.map((url) => `<p><a href="${url}">${url}</a></p>`).join('');

/** Pushes what follows out of view. */
const GAP = '<div style="height: 300vh"></div>';

/** Waits until the client has had its idle time, a frame to see the links in, and its timers. */
const turn = (page) =>
  page.evaluate(async () => {
    // With the client's own timeout, so that it comes second on a busy machine too.
    await new Promise((done) =>
      (window.requestIdleCallback ?? setTimeout)(done, { timeout: 2000 }),
    );
    for (const wait of [requestAnimationFrame, setTimeout, requestAnimationFrame, setTimeout]) {
      await new Promise((done) => wait(done));
    }
  });

/** The same, and then until no request is under way. */
async function rest(page) {
  await turn(page);
  await page.settled();
}

/** A `delay` that lasts until the page calls `elapse()`, if `HOLD_TIMERS` is in its setup. */
const HELD = 123456;

/** Code that keeps the timers of `HELD` milliseconds in `held`. */
const HOLD_TIMERS = `window.held = new Set();
window.elapse = () => [...held].forEach((run) => held.delete(run) && run());
{
  const { setTimeout, clearTimeout } = window;
  window.setTimeout = (run, wait) => (wait === ${HELD} ? held.add(run) && run : setTimeout(run, wait));
  window.clearTimeout = (timer) => held.delete(timer) || clearTimeout(timer);
}`;

/** Waits until `condition()` holds in this process. */
async function until(condition) {
  const deadline = Date.now() + 60000;
  while (!condition()) {
    if (Date.now() > deadline) throw new Error(`This never held: ${condition}`);
    await new Promise((done) => setTimeout(done, 5));
  }
}

/** Holds back a site's responses from here on. Gives the list of functions that release them. */
function holdResponses(site) {
  const waiting = [];
  site.before = () => new Promise((release) => waiting.push(release));
  return waiting;
}

let client;

/**
 * Opens a page with `body` and calls `use(page, site)`. `page.fetched()` gives the sorted URLs that
 * the server was asked for since the page loaded, or since the last call. `page.listen(options)`
 * takes the options as code; in the page, `halt()` then stops it and `failures` has the messages
 * that `onError` got. `page.add(html)` adds to the body. An uncaught error fails the test.
 * The other settings are:
 * - `manifest`: the inlined one, or `null` for none;
 * - `setup`: code that runs first; `files`: more files; `url`: the page's own;
 * - `context`: browser settings, for a profile of its own; the rest goes to `serve`.
 */
async function onPage(settings, use) {
  const {
    body = '',
    manifest = MANIFEST,
    setup = '',
    files,
    url = '/',
    context,
    ...server
  } = settings;
  client ??= bundle(`export * from 'route-manifest-plugin/client'`, { globalName: 'client' });
  const dir = createProject(Object.fromEntries(EMPTY_FILES.map((name) => [name, '/**/'])));
  writeFiles(dir, {
    'client.js': client,
    'index.html': `<!doctype html><script>${setup}
      ${manifest ? `window.__rmanifest = ${JSON.stringify(manifest)};` : ''}
      window.failures = [];
      window.onError = (error) => failures.push(error.message);
      </script><script src="/client.js"></script><script src="/main.js"></script><body>${body}`,
    ...files,
  });
  const site = await serve({ dir, ...server });

  const run = async (page) => {
    await page.mouse.move(1000, 0);
    await page.goto(site.origin + url);
    page.fetched = async () => {
      await rest(page);
      return [...site.log.splice(0), ...site.documents.splice(0)].sort();
    };
    page.listen = (options = '') =>
      page.evaluate(`void (halt = client.listen({ onError, ${options} }))`);
    page.add = (html) =>
      page.evaluate((html) => document.body.insertAdjacentHTML('afterbegin', html), html);
    site.log.length = site.documents.length = 0;
    await use(page, site);
    expect(page.errors.filter((text) => !text.startsWith('Failed to load resource'))).toEqual([]);
  };
  return context ? withPage(run, context) : withTab(run);
}

module.exports = {
  bundle,
  GAP,
  HELD,
  HOLD_TIMERS,
  holdResponses,
  LIKE_SAFARI,
  links,
  MANIFEST,
  onPage,
  rest,
  script,
  turn,
  until,
};
