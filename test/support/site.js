// Static servers on loopback that log what they are asked for. They close when the test file ends.
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};

const servers = [];

/** Starts a Node server on a free loopback port, and gives its origin. */
async function listen(server, scheme = 'http') {
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return `${scheme}://127.0.0.1:${server.address().port}`;
}

/**
 * Serves a folder. The result's `log` has the URL of each request but those for documents, which
 * are in `documents`. Its other fields are the options, and may be changed later:
 * - `dir`, and `mount`: the path that it is served under;
 * - `rewrite(pathname)`: the path to serve in its place;
 * - `page(url)`: the HTML file for a URL that names no file;
 * - `cache`: the Cache-Control of files. The default makes a second download show in the log;
 * - `before(request, response)`: awaited first, to delay a response, add headers or end it;
 * - `send(response, html)`: writes a document's body, before which its headers may still change;
 * - `corsOnRequest`: send CORS headers only to a request with an Origin, as S3 does.
 */
async function serve(options) {
  const defaults = { mount: '/', page: () => 'index.html', cache: 'no-store' };
  const site = { ...defaults, ...options, log: [], documents: [] };
  const server = http.createServer(async (request, response) => {
    const asked = decodeURIComponent(request.url.replace(/\?.*/, ''));
    const pathname = site.rewrite?.(asked) ?? asked;
    if (pathname === '/favicon.ico') return response.writeHead(204).end();
    const named = pathname.startsWith(site.mount) && pathname.slice(site.mount.length);
    const exists = named && fs.existsSync(path.join(site.dir, named)) && path.extname(named);
    const isDocument = !exists && /text\/html/.test(request.headers.accept);
    (isDocument ? site.documents : site.log).push(request.url);

    await site.before?.(request, response);
    if (response.writableEnded) return;
    if (!exists && !isDocument) return response.writeHead(404).end();
    const file = path.join(site.dir, exists ? named : site.page(request.url));
    response.setHeader('content-type', TYPES[path.extname(file)] ?? 'application/octet-stream');
    response.setHeader('cache-control', site.cache);
    if (request.headers.origin || !site.corsOnRequest) {
      response.setHeader('access-control-allow-origin', request.headers.origin ?? '*');
      response.setHeader('access-control-allow-credentials', 'true');
    }
    if (isDocument && site.send) return site.send(response, fs.readFileSync(file, 'utf8'));
    response.writeHead(200).end(fs.readFileSync(file));
  });
  site.origin = await listen(server);
  site.close = () => server.close().closeAllConnections();
  return site;
}

afterAll(() => {
  for (const server of servers) server.close().closeAllConnections?.();
});

module.exports = { listen, serve };
