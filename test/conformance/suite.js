// The rule, with Chromium as the judge: `*` plus the first matching pattern lists exactly what a
// cold visit fetches. Every bundler runs the one table in `cases`. Each app then goes through
// differential.js, which shares its build and its plain load.
const fs = require('node:fs');
const path = require('node:path');
const routeManifest = require('route-manifest');
const { match } = require('route-manifest-plugin/client');
const { MAY_MOVE, PLAIN } = require('../support/app');
const { replaceTab, withFirefoxTab, withTab } = require('../support/browser');
const { build } = require('../support/build');
const { serve } = require('../support/site');
const { compareModes, hintScriptsIn, visitPlain } = require('./differential');

/**
 * A case has `files`, `routes` unless its router is to be read, and optionally:
 * - `options`, `entries`: as for `build`;
 * - `visits`: the URLs to visit. By default, the patterns and one URL that matches none;
 * - `webpack`, `rspack`, `webpack-oldest`, `rollup`, `vite`: a `configure` function, or `false`
 *   where the bundler has no such feature. `webpack` is the default for the two after it,
 *   and `vite` and `rspack` for their older versions, such as `vite-5` and `rspack-1`.
 *   `only` lists the bundlers that have it;
 * - `site`: options for the server, or a function of the build that gives them;
 * - `cdn`: serve files from a second origin, which `configure` gets as `tools.data.cdn`;
 * - `compare`: the visits to repeat with each kind of hint. By default, the first;
 * - `tags`: the options of the server's `tags()`. With `hints`, the page keeps its own tags;
 * - `firefox`: `false` where Firefox is known to reuse no hint for the case's file;
 * - `unfetched`: a RegExp for the listed files that no visit fetches. They must get no hint;
 * - `warns`: a RegExp for the warnings that the bundler itself may give;
 * - `check(built, bundler)`: further assertions.
 */
const CASES = fs
  .readdirSync(path.join(__dirname, 'cases'))
  .flatMap((file) => Object.entries(require(`./cases/${file}`)));

/** The names under which a case may speak of a bundler, the most exact first. */
const namesOf = (bundler) => [
  bundler,
  bundler.replace(/-.*/, ''),
  ...(/pack/.test(bundler) ? ['webpack'] : []),
];

const configureFor = (bundler, spec) =>
  namesOf(bundler)
    .map((name) => spec[name])
    .find((value) => value !== undefined);

function runsOn(bundler, spec) {
  const isListed = spec.only?.some((name) => namesOf(bundler).includes(name)) ?? true;
  return isListed && configureFor(bundler, spec) !== false;
}

/** Apps this small get a literal manifest. All but the oldest webpack are made to pack theirs. */
function filesFor(bundler, { files }) {
  const main = /^(webpack|rspack)$/.test(bundler) && files['src/main.js'];
  return main ? { ...files, 'src/main.js': MAY_MOVE + main } : files;
}

/** Builds a case and serves it. With `html`, its pages get the hint script where they can. */
async function start(bundler, spec, html) {
  const { entries, routes, options } = spec;
  const sites = await Promise.all((spec.cdn ? [1, 2] : [1]).map(() => serve()));
  const buildWith = (more, mayFail) =>
    build(bundler, {
      files: filesFor(bundler, spec),
      entries,
      options: { routes, ...more, ...options },
      configure: configureFor(bundler, spec),
      data: { cdn: sites[1]?.origin },
      mayFail,
    });
  let built = html && bundler !== 'rollup' && (await buildWith({ html }, true));
  // The option refuses a build that has no HTML plugin or page.
  if (!built || [...built.errors, ...built.warnings].some((text) => text.includes('"html"'))) {
    built = await buildWith();
  }
  expect(built.errors).toEqual([]);
  expect(built.warnings.filter((text) => !spec.warns?.test(text))).toEqual([]);
  const siteOptions = typeof spec.site === 'function' ? spec.site(built) : spec.site;
  for (const site of sites) Object.assign(site, { dir: built.out }, siteOptions);

  const patterns = Object.keys(built.manifest).filter((pattern) => pattern !== '*');
  expect(patterns).not.toEqual([]);
  const visits = spec.visits ?? [...patterns, '/nowhere'];
  return { built, sites, visits, compared: spec.compare ?? visits.slice(0, 1) };
}

/** The older matcher judges what it can read. A router's patterns and fragments need our own. */
const filesAt = (manifest, url, { routes }) =>
  (routes ? routeManifest(manifest, url, true) : match(manifest, url.replace(/^[^#]*#/, ''))).files;

async function judge(bundler, spec, { differential = false } = {}) {
  const { built, sites, visits, compared } = await start(bundler, spec, differential);
  for (const url of visits) {
    await withTab(async (tab) => {
      const plain = await visitPlain(tab, sites, url);
      expect(plain.errors).toEqual([]);
      const listed = filesAt(built.manifest, url, spec)
        .filter(({ href, preload }) => !(preload === false && spec.unfetched?.test(href)))
        .map(({ href }) => new URL(href, sites[0].origin).href.replace(`${sites[0].origin}/`, '/'));
      expect({ url, files: listed.sort() }).toEqual({ url, files: plain.fetched.toSorted() });
      expect(plain.inlined).toBe(JSON.stringify(built.manifest));
      if (differential && compared.includes(url))
        await compareModes(tab, sites, built, url, plain, spec);
    });
  }
  await spec.check?.(built, bundler);
}

const casesFor = (bundler) => CASES.filter(([, spec]) => runsOn(bundler, spec));

/** Wrong records, each with a case that it would harm and the mode in which that must show. */
const HARMS = [
  ['a page whose bare import needs an import map', { importMap: undefined }, 'middleware'],
  ['a lazy page that needs what the app sets up first', { entry: true }, 'tags()'],
  ['a page that names many images and shows one', { preload: undefined }, 'middleware'],
  ['a chunk that pages share', { module: undefined }, 'middleware'],
];

/** Shows that the differential loads can fail, in the tab that `withBrowserTab` gives. */
function noticesHarm(withBrowserTab) {
  test.each(HARMS)('a harmful hint is noticed in %s', async (name, change, mode) => {
    const { built, sites } = await start('vite', new Map(CASES).get(name), false);
    for (const file of built.manifest['/a']) Object.assign(file, change);
    if ('importMap' in change) for (const file of built.manifest['*']) delete file.importMap;
    await withBrowserTab(async (tab) => {
      const plain = await visitPlain(tab, sites, '/a');
      await expect(compareModes(tab, sites, built, '/a', plain)).rejects.toThrow(`with ${mode}`);
    });
  });
}

const CASES_PER_TAB = 10;

const COMPARED = ['webpack', 'vite'];

/** Whether `npm test` has the differential loads of a case on a bundler. Each case has them on some. */
const isCompared = (bundler, spec) =>
  COMPARED.includes(bundler) || !COMPARED.some((other) => runsOn(other, spec));

function renewTabs() {
  let started = 0;
  beforeEach(async () => {
    // A small window is quicker to draw.
    if (started++ % CASES_PER_TAB === 0)
      await replaceTab({ viewport: { width: 400, height: 300 } });
  });
}

/** Older versions of a bundler are held to the rule alone, since hints do not depend on them. */
function conformance(bundler) {
  const differential = !bundler.includes('-');
  renewTabs();
  test.each(casesFor(bundler))('%s', (_, spec) =>
    judge(bundler, spec, { differential: differential && isCompared(bundler, spec) }),
  );

  if (bundler === 'vite') noticesHarm(withTab);

  // Without this, a script that is no longer found would leave the `html` mode out unnoticed.
  if (!differential || bundler === 'rollup') return;
  test('the differential loads have a hint script to compare', async () => {
    const { built } = await start(bundler, PLAIN, true);
    expect(hintScriptsIn(built.output['index.html'])).toHaveLength(1);
  });
}

/** The differential loads that `npm test` has no time for. */
function differentialOn(bundler) {
  renewTabs();
  const cases = casesFor(bundler).filter(([, spec]) => !isCompared(bundler, spec));
  test.each(cases)('%s', (_, spec) => judge(bundler, spec, { differential: true }));
}

/** The differential loads in Firefox: each case once, with the first of `bundlers` that has it. */
function differentialInFirefox(bundlers) {
  const rows = CASES.flatMap(([name, spec]) => {
    const bundler = bundlers.find((other) => runsOn(other, spec));
    return bundler && spec.firefox !== false ? [[name, bundler, spec]] : [];
  });
  test.each(rows)('%s, on %s', async (_, bundler, spec) => {
    const { built, sites, compared } = await start(bundler, spec, true);
    for (const url of compared) {
      await withFirefoxTab(async (tab) => {
        const plain = await visitPlain(tab, sites, url);
        expect(plain.shows.started).toBe(true);
        await compareModes(tab, sites, built, url, plain, spec);
      });
    }
  });
  noticesHarm(withFirefoxTab);
}

module.exports = { conformance, differentialInFirefox, differentialOn, judge };
