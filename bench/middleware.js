// Requests a second on loopback, over 16 kept-alive connections from this process.
const { fork } = require('node:child_process');
const { once } = require('node:events');
const net = require('node:net');
const { alternate, change, median, noteTarget, number, pairedRatio, table } = require('./figures');
const { manifestOf } = require('./match');

const { urls } = manifestOf(1000);
let sent = 0;

/** Every route in turn. One in four has a parameter, whose value never repeats. */
function nextRequest() {
  const url = urls[++sent % urls.length].replace(/\/42$/, `/${sent}`);
  return `GET ${url} HTTP/1.1\r\nHost: localhost\r\nAccept: text/html\r\n\r\n`;
}

/** Bare sockets, since an HTTP client would be slower than the server. */
async function load({ port, expectsLink }, milliseconds) {
  const end = performance.now() + milliseconds;
  const before = sent;
  const connections = Array.from({ length: 16 }, () => {
    const socket = net.connect(port, '127.0.0.1');
    socket.write(nextRequest());
    socket.once('data', (data) => {
      if (/\r\nlink: </i.test(data) !== expectsLink) throw new Error(`A wrong answer: ${data}`);
    });
    socket.on('data', () => {
      if (performance.now() > end) socket.destroy();
      else socket.write(nextRequest());
    });
    return once(socket, 'close');
  });
  await Promise.all(connections);
  return ((sent - before) * 1000) / milliseconds;
}

async function start(framework, variant) {
  const child = fork(require.resolve('./server-once'), [framework, variant]);
  const [port] = await once(child, 'message');
  return { child, port, expectsLink: variant !== 'none' };
}

/** The rate of each variant, from many short turns, since a machine's speed drifts. */
async function measure(framework) {
  const servers = [];
  for (const variant of ['none', 'ours', 'fixed']) servers.push(await start(framework, variant));
  const turns = (count) => alternate(servers, count, (server) => load(server, 100));
  // The first turns are for the JIT compiler.
  await turns(18);
  const runs = await turns(12);
  for (const { child } of servers) child.disconnect();
  return runs.map(median);
}

async function middlewareRate({ runs }) {
  const columns = [
    'Without',
    'With the middleware',
    'With one fixed Link header',
    'Ratio of the two',
  ];
  const row = table('Middleware', 'Server', ...columns);
  for (const [framework, times] of Object.entries({ express: 5, http: 1 })) {
    const rounds = [];
    // Two processes with the same code differ by some percent, so each round has new ones.
    for (let round = 0; round < (runs ?? times); round++) rounds.push(await measure(framework));
    const ratesOf = (index) => rounds.map((rates) => rates[index]);
    const ratioOf = (index, base) => pairedRatio(ratesOf(index), ratesOf(base));
    const none = number(median(ratesOf(0)));
    row(
      framework,
      none,
      change(ratioOf(1, 0), 1),
      change(ratioOf(2, 0), 1),
      number(ratioOf(1, 2), 3),
    );
    if (framework !== 'express') continue;
    noteTarget('Middleware on Express, against one fixed Link header', ratioOf(1, 2), {
      least: 0.95,
    });
  }
}

module.exports = { middlewareRate };
