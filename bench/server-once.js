// A server in a process of its own. It sends its port to its parent.
const http = require('node:http');
const { createAssets } = require('route-manifest-plugin/server');
const { manifestOf } = require('./match');

const [framework, variant] = process.argv.slice(2);
const { manifest, urls } = manifestOf(1000);
const assets = createAssets({ manifest });
const link = assets.for(urls[0]).links.join(', ');
const middleware = {
  ours: assets.middleware(),
  fixed(_, response, next) {
    response.setHeader('link', link);
    next();
  },
  none: (_, __, next) => next(),
}[variant];

const html = `<!doctype html><title>Page</title>${'<p>Some text.</p>'.repeat(100)}`;
function plain(request, response) {
  middleware(request, response, () => response.setHeader('content-type', 'text/html').end(html));
}
function express() {
  const app = require('express')();
  if (variant !== 'none') app.use(middleware);
  return app.use((_, response) => response.send(html));
}

const server = http.createServer(framework === 'http' ? plain : express());
server.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('disconnect', () => process.exit());
