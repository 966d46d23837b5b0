// Never worse than without: with each of our ways to load files early, an app shows what it shows
// with none, logs no new error, fetches nothing twice, and fetches nothing more.
const { parse } = require('parse5');
const { createAssets } = require('route-manifest-plugin/server');
const { serve } = require('../support/site');
const { requestsTo, visit } = require('./visit');

/** The elements of a page's text, each with its attributes and its place. */
function elementsOf(html) {
  const walk = ({ tagName, attrs = [], childNodes = [], sourceCodeLocation: place }) => [
    { tagName, place, ...Object.fromEntries(attrs.map(({ name, value }) => [name, value])) },
    ...childNodes.flatMap(walk),
  ];
  return walk(parse(html, { sourceCodeLocationInfo: true })).filter(({ tagName }) => tagName);
}

/** A page less some of its elements, with `text` where the last of them stood. */
const replace = (html, elements, text = '') =>
  elements.reduceRight(
    (rest, { place }, index) =>
      rest.slice(0, place.startOffset) +
      (index === elements.length - 1 ? text : '') +
      rest.slice(place.endOffset),
    html,
  );

const hintScriptsIn = (html) => elementsOf(html).filter((element) => 'data-routes' in element);

/** The page as it is built without the `html` option, which spares a second build. */
const withoutHintScript = (html) => replace(html, hintScriptsIn(html));

/**
 * Sends a page that has an import map in two parts, as a slow network would. Chromium refuses a
 * map only if a hinted module arrives before it.
 */
async function sendPage(response, html) {
  const map = elementsOf(html).find(({ type }) => type === 'importmap');
  const pause = map?.place.startOffset ?? 0;
  if (map) {
    response.write(html.slice(0, pause) + ' '.repeat(1024));
    // A header that hints a module is the fault to be shown, so the module gets ample time.
    const hintsModule = String(response.getHeader('link')).includes('modulepreload');
    await new Promise((done) => setTimeout(done, hintsModule ? 2000 : 150));
  }
  response.end(html.slice(pause));
}

let client;

const clientScript = () =>
  (client ??= require('esbuild').buildSync({
    stdin: {
      contents: "export { listen } from 'route-manifest-plugin/client'",
      resolveDir: __dirname,
    },
    bundle: true,
    write: false,
    globalName: 'client',
  }).outputFiles[0].text);

/** Runs in a page with one link. It ends when every file that `listen` should fetch has arrived. */
async function prefetchLink(manifest, hrefs) {
  const types = ['script', 'style', 'image', 'font'];
  window.client.listen({ manifest, types, timeoutFn: (start) => start(), onError: console.error });
  const isMissing = (href) => performance.getEntriesByName(href).length === 0;
  for (const end = Date.now() + 20000; hrefs.some(isMissing) && Date.now() < end;) {
    await new Promise((done) => setTimeout(done, 5));
  }
  return hrefs.filter(isMissing);
}

/** Each mode loads `url` once. `load(site options)` does the visit, and `page` looks the URL up. */
const MODES = {
  html: ({ load }) => load({ send: (response, html) => sendPage(response, html) }),

  middleware: ({ load, assets }) =>
    load({
      send(response, html) {
        assets.middleware()(response.req, response);
        return sendPage(response, withoutHintScript(html));
      },
    }),

  'tags()': ({ load, page, absolute, spec }) =>
    load({
      send(response, built) {
        const html = withoutHintScript(built);
        const listed = page.files
          .filter(({ type }) => /^(script|style)$/.test(type))
          .map(({ href }) => absolute(href));
        const tags = elementsOf(html).filter(
          ({ tagName, src, href, rel }) =>
            (tagName === 'script' || /^(stylesheet|modulepreload)$/.test(rel)) &&
            listed.includes(absolute(src ?? href ?? '#')),
        );
        const kept = spec.tags?.hints ? tags : [];
        const own = kept.map(({ place }) => html.slice(place.startOffset, place.endOffset));
        return sendPage(response, replace(html, tags, page.tags(spec.tags) + own.join('')));
      },
    }),

  async listen({ load, tab, sites, url, page, manifest, absolute }) {
    const start = `<!doctype html><a href="${url}">link</a><script>${clientScript()}</script>`;
    const wanted = page.files.filter(
      ({ type, preload }) => /^(script|style|image|font)$/.test(type) && preload !== false,
    );
    // A prefetch is reused only from the HTTP cache.
    const cache = 'max-age=3600';
    return load({ cache }, async () => {
      sites[0].send = (response) => response.end(start);
      await tab.goto(`${sites[0].origin}/start-of-listen`);
      const hrefs = page.pattern ? wanted.map(({ href }) => absolute(href)) : [];
      const args = JSON.stringify([manifest, hrefs]);
      expect(await tab.evaluate(`(${prefetchLink})(...${args})`)).toEqual([]);
      await tab.settled();
      expect(requestsTo(sites)).toEqual(expect.arrayContaining(hrefs));
      sites[0].send = sendPlain;
    });
  },
};

const sendPlain = (response, html) => response.end(withoutHintScript(html));

/** Visits a URL with no hints. */
const visitPlain = (tab, sites, url) => loader(tab, sites, url)({});

/** Gives a function that visits `url` while the sites have some options, after `prepare`. */
const loader = (tab, sites, url) => async (options, prepare) => {
  // Firefox keeps an origin's fonts whatever their headers say, so each load has a new origin.
  sites[0].close();
  sites[0] = await serve(sites[0]);
  for (const site of sites) {
    Object.assign(site, { cache: 'no-store', send: sendPlain, log: [] }, options);
  }
  await prepare?.();
  return visit(tab, sites, url);
};

/** Compares each mode's load of a URL with `plain`, its load with no hints. */
async function compareModes(tab, sites, { manifest, output }, url, plain, spec = {}) {
  const assets = createAssets({ manifest });
  const context = {
    ...{ tab, sites, url, manifest, assets, spec },
    page: assets.for(url),
    load: loader(tab, sites, url),
    absolute: (href) => new URL(href, sites[0].origin + url).href,
  };
  const hasScript = hintScriptsIn(output[sites[0].page(url)]).length > 0;
  const outcome = ({ shows, errors, fetched }) => ({
    shows,
    newErrors: errors.filter((error) => !plain.errors.includes(error)),
    fetched: fetched.toSorted(),
  });
  for (const [mode, load] of Object.entries(MODES)) {
    if (mode === 'html' && !hasScript) continue;
    const loaded = outcome(await load(context));
    try {
      expect(loaded).toEqual(outcome(plain));
    } catch (error) {
      error.message = `${url} with ${mode} differs from its plain load.\n${error.message}`;
      throw error;
    }
  }
}

module.exports = { compareModes, hintScriptsIn, visitPlain };
