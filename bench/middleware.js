// Requests a second on loopback, over 16 kept-alive connections from this process.
const { fork } = require('node:child_process');
const { once } = require('node:events');
const net = require('node:net');
const { alternate, change, median, number, table } = require('./figures');
const { manifestOf } = require('./match');

const requests = manifestOf(1000).urls.map((url) =>
  Buffer.from(`GET ${url} HTTP/1.1\r\nHost: localhost\r\nAccept: text/html\r\n\r\n`),
);

/** Bare sockets, since an HTTP client would be slower than the server. */
async function load(port, expectsLink, milliseconds) {
  const end = performance.now() + milliseconds;
  let count = 0;
  const connections = Array.from({ length: 16 }, () => {
    const socket = net.connect(port, '127.0.0.1');
    socket.write(requests[0]);
    socket.once('data', (data) => {
      if (/\r\nlink: </i.test(data) !== expectsLink) throw new Error(`A wrong answer: ${data}`);
    });
    socket.on('data', () => {
      if (performance.now() > end) socket.destroy();
      else socket.write(requests[++count % requests.length]);
    });
    return once(socket, 'close');
  });
  await Promise.all(connections);
  return (count * 1000) / milliseconds;
}

async function middlewareRate({ repeats }) {
  const row = table(
    'Requests a second, 1,000 routes',
    'Server',
    'Without',
    'With the middleware',
    'With one fixed Link header',
  );
  for (const framework of ['express', 'http']) {
    const runs = await alternate(['none', 'ours', 'fixed'], repeats, async (variant) => {
      const server = fork(require.resolve('./server-once'), [framework, variant]);
      const [port] = await once(server, 'message');
      await load(port, variant !== 'none', 1500);
      const rate = await load(port, variant !== 'none', 1500);
      server.disconnect();
      return rate;
    });
    const [none, ours, fixed] = runs.map(median);
    row(framework, number(none), change(ours, none), change(fixed, none));
  }
}

module.exports = { middlewareRate };
