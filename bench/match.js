// The time of one lookup.
const routeManifest = require('route-manifest');
const { match } = require('route-manifest-plugin/client');
const { patternOf } = require('./app');
const { alternate, median, number, table } = require('./figures');

/** A manifest like that of the generated app, and a URL for each of its routes. */
function manifestOf(size) {
  const script = (name) => ({ type: 'script', href: `/${name}.0123abcd.js` });
  const patterns = Array.from({ length: size }, (_, n) => patternOf(n));
  const files = (n) => [script(`lib${n % 100}`), script(`lib${(n + 1) % 100}`), script(n)];
  const manifest = Object.fromEntries(patterns.map((pattern, n) => [pattern, files(n)]));
  manifest['*'] = [script('main')];
  return {
    manifest,
    urls: patterns.map((_, n) => patterns[(n * 7919) % size].replace(':id', '42')),
  };
}

function microseconds(lookUp, urls) {
  // The first call builds the matcher.
  lookUp(urls[0]);
  const start = performance.now();
  let calls = 0;
  while (performance.now() - start < 300) {
    for (let n = 0; n < 50; n++) {
      if (!lookUp(urls[calls++ % urls.length])) throw new Error('A URL matched no route.');
    }
  }
  return ((performance.now() - start) * 1000) / calls;
}

async function matchTime({ runs: times = 3 }) {
  const rou3 = await import('rou3');
  const row = table(
    'Matching',
    'Routes',
    '`match`, µs',
    'route-manifest, µs',
    'Times as fast',
    'rou3, µs',
  );
  for (const size of [100, 1000, 10000]) {
    const { manifest, urls } = manifestOf(size);
    const router = rou3.createRouter();
    for (const [pattern, files] of Object.entries(manifest)) {
      if (pattern !== '*') rou3.addRoute(router, 'GET', pattern, files);
    }
    const lookUps = [
      (url) => match(manifest, url).files.length === 4,
      (url) => routeManifest(manifest, url, true).files.length === 4,
      (url) => rou3.findRoute(router, 'GET', url).data.length === 3,
    ];
    const runs = await alternate(lookUps, times, (lookUp) => microseconds(lookUp, urls));
    const [ours, peer, tree] = runs.map(median);
    row(number(size), number(ours, 2), number(peer), number(peer / ours), number(tree, 2));
  }
}

module.exports = { manifestOf, matchTime };
