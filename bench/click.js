// A click on a link, in Chromium, against a server that answers each request after 100 ms.
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { once } = require('node:events');
const { setTimeout: sleep } = require('node:timers/promises');
const { launchBrowser } = require('../scripts/browser');
const { run } = require('../test/support/webpack');
const { writeProject } = require('./app');
const { alternate, median, number, table } = require('./figures');

const LATENCY = 100;
const TYPES = { '.js': 'text/javascript', '.css': 'text/css' };

/** A page under a lazy layout. Both use a library that another page shares. */
const filesWith = (prefetcher) => ({
  'main.js': `${prefetcher}
const show = () => import('./layout.js').then((layout) => layout.default());
document.body.innerHTML = '<a href="/shop/item">Item</a>';
window.shown = new Promise((done) => {
  document.onclick = (event) => {
    event.preventDefault();
    const start = performance.now();
    show().then(() => done(performance.now() - start));
  };
});
window.other = () => import('./other.js');
window.listen?.();`,
  'layout.js': "export default () => import('./item.js').then((page) => page.default());",
  'item.js':
    "import './item.css'; import { draw } from './kit.js'; export default () => draw('Item');",
  'other.js': "import { draw } from './kit.js'; export default () => draw('Other');",
  'kit.js': 'export const draw = (text) => document.body.append(text);',
  'item.css': 'body { color: teal }',
});

const client = path.join(__dirname, '../dist/esm/client/index.js');
const OURS = `import { listen } from ${JSON.stringify(client)}; window.listen = listen;`;
const QUICKLINK = `import { listen } from 'quicklink'; import filesFor from 'route-manifest';
const hrefFn = (link) => filesFor(window.__rmanifest, link.pathname).files.map(({ href }) => href);
window.listen = () => listen({ hrefFn });`;

async function startSite(name, { prefetcher = '', peer }) {
  const dir = writeProject(name, filesWith(prefetcher));
  const routes = { './item.js': '/shop/item', './other.js': '/other' };
  const configure = (config) => {
    if (peer) config.plugins.push(new (require('webpack-route-manifest'))({ routes }));
  };
  const { errors } = await run('webpack', { dir, options: !peer && { routes }, configure });
  if (errors.length > 0) throw new Error(errors.join('\n'));

  const site = { name, log: [] };
  site.server = http.createServer(async (request, response) => {
    if (request.url === '/favicon.ico') return response.writeHead(204).end();
    // A request is one round trip later than the latest that had been answered when it came.
    const depths = site.log.filter(({ isAnswered }) => isAnswered).map(({ depth }) => depth);
    const entry = { depth: Math.max(0, ...depths) + 1 };
    site.log.push(entry);
    await sleep(LATENCY);
    const type = TYPES[path.extname(request.url)];
    response.setHeader('content-type', type ?? 'text/html');
    if (type) response.setHeader('cache-control', 'max-age=3600');
    response.end(fs.readFileSync(`${dir}/dist${type ? request.url : '/index.html'}`));
    entry.isAnswered = true;
  });
  await once(site.server.listen(0, '127.0.0.1'), 'listening');
  site.origin = `http://127.0.0.1:${site.server.address().port}`;
  return site;
}

const SETUPS = {
  'no prefetch': {},
  'quicklink on the peer manifest': { prefetcher: QUICKLINK, peer: true },
  listen: { prefetcher: OURS },
};

async function clickTime({ runs = 3 }) {
  // The older plugin changes assets in the emit hook, which webpack complains of.
  process.noDeprecation = true;
  const sites = [];
  for (const [name, options] of Object.entries(SETUPS)) sites.push(await startSite(name, options));
  const browser = await launchBrowser();
  const results = await alternate(sites, runs, async (site) => {
    const page = await browser.newPage();
    await page.goto(site.origin, { waitUntil: 'networkidle' });
    site.log = [];
    await page.click('a');
    const time = await page.evaluate(() => window.shown);
    await page.close();
    return [site.log.length, Math.max(0, ...site.log.map(({ depth }) => depth)), time];
  });
  await browser.close();

  const row = table('Click', 'Setup', 'Requests', 'Round trips', 'Until rendered, ms');
  sites.forEach(({ name, server }, index) => {
    row(name, ...[0, 1, 2].map((at) => number(median(results[index].map((result) => result[at])))));
    server.close();
  });
}

module.exports = { clickTime };
