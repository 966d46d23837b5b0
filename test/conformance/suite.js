// The rule, with Chromium as the judge: `*` plus the first matching pattern lists exactly what a
// cold visit fetches. Every bundler runs the one table in `cases`.
const fs = require('node:fs');
const path = require('node:path');
const routeManifest = require('route-manifest');
const { MAY_MOVE } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { serve } = require('../support/site');

/**
 * A case has `files`, `routes`, and optionally:
 * - `options`, `entries`: as for `build`;
 * - `visits`: the URLs to visit. By default, the patterns and one URL that matches none;
 * - `webpack`, `rspack`, `webpack-oldest`, `rollup`, `vite`: a `configure` function, or `false`
 *   where the bundler has no such feature. `webpack` is the default for the two after it,
 *   and `vite` and `rspack` for their older versions, such as `vite-5` and `rspack-1`.
 *   `only` lists the bundlers that have it;
 * - `site`: options for the server, or a function of the build that gives them;
 * - `cdn`: serve files from a second origin, which `configure` gets as `tools.data.cdn`;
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

async function visit(sites, url) {
  for (const site of sites) site.log.length = 0;
  return withTab(async (page) => {
    await page.goto(sites[0].origin + url);
    await page.waitForFunction(() => 'shown' in window, null, { timeout: 20000 }).catch(() => {});
    await page.evaluate(() => window.shown);
    await page.settled();
    expect(page.errors).toEqual([]);
    return {
      inlined: await page.evaluate(() => window.atStart),
      fetched: sites.flatMap(({ origin, log }) => log.map((request) => origin + request)),
    };
  });
}

/** Apps this small get a literal manifest. All but the oldest webpack are made to pack theirs. */
function filesFor(bundler, { files }) {
  const main = /^(webpack|rspack)$/.test(bundler) && files['src/main.js'];
  return main ? { ...files, 'src/main.js': MAY_MOVE + main } : files;
}

async function judge(bundler, spec) {
  const { entries, routes, options } = spec;
  const sites = await Promise.all((spec.cdn ? [1, 2] : [1]).map(() => serve()));
  const built = await build(bundler, {
    files: filesFor(bundler, spec),
    entries,
    options: { routes, ...options },
    configure: configureFor(bundler, spec),
    data: { cdn: sites[1]?.origin },
  });
  expect(built.warnings.filter((text) => !spec.warns?.test(text))).toEqual([]);
  const siteOptions = typeof spec.site === 'function' ? spec.site(built) : spec.site;
  for (const site of sites) Object.assign(site, { dir: built.out }, siteOptions);

  const patterns = Object.keys(built.manifest).filter((pattern) => pattern !== '*');
  expect(patterns).not.toEqual([]);
  for (const url of spec.visits ?? [...patterns, '/nowhere']) {
    const { fetched, inlined } = await visit(sites, url);
    const listed = routeManifest(built.manifest, url, true).files.map(
      ({ href }) => new URL(href, sites[0].origin).href,
    );
    expect({ url, files: listed.sort() }).toEqual({ url, files: fetched.sort() });
    expect(inlined).toBe(JSON.stringify(built.manifest));
  }
  await spec.check?.(built, bundler);
}

function conformance(bundler) {
  test.each(CASES.filter(([, spec]) => runsOn(bundler, spec)))('%s', (_, spec) =>
    judge(bundler, spec),
  );
}

module.exports = { conformance, judge };
