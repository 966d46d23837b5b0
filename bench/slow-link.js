// An HTTP/2 server with gzip, behind a simulated link. DevTools throttling would not do: it shares
// the bandwidth evenly whatever the priorities are, and many servers do otherwise.
const { randomBytes } = require('node:crypto');
const { once } = require('node:events');
const http2 = require('node:http2');
const { setTimeout: sleep } = require('node:timers/promises');
const zlib = require('node:zlib');
const selfsigned = require('selfsigned');

const PACKET = 1400;

/** The urgency and interleaving that a request asks for (RFC 9218). */
const priorityOf = ({ priority = '' }) => ({
  urgency: Number(/u=(\d)/.exec(priority)?.[1] ?? 3),
  isIncremental: /\bi\b/.test(priority),
});

/**
 * Gives a function that sends a body at the link's rate, a round trip after it was asked for. With
 * `obeysPriorities`, the most urgent response goes first. Without, all share the link evenly.
 */
function createSender({ bitsPerSecond, roundTrip, obeysPriorities }) {
  const queue = [];
  // The link keeps a clock of its own, so that a late timer costs no bandwidth.
  let clock = 0;

  function sendPacket(ready) {
    const urgency = Math.min(...ready.map((item) => item.urgency));
    const item = obeysPriorities ? ready.find((other) => other.urgency === urgency) : ready[0];
    const packet = item.body.subarray(item.sent, (item.sent += PACKET));
    clock += (packet.length * 8000) / bitsPerSecond;
    item.response.write(packet);
    const isDone = item.sent >= item.body.length;
    if (!isDone && obeysPriorities && !item.isIncremental) return;
    queue.splice(queue.indexOf(item), 1);
    if (isDone) item.response.end();
    else queue.push(item);
  }

  async function drain() {
    while (queue.length > 0) {
      clock = Math.max(clock, Math.min(...queue.map(({ since }) => since)));
      if (clock > performance.now()) await sleep(5);
      else sendPacket(queue.filter(({ since }) => since <= clock));
    }
  }

  return (request, response, body) => {
    const since = performance.now() + roundTrip;
    const item = { ...priorityOf(request.headers), response, body, since, sent: 0 };
    if (queue.push(item) === 1) drain();
  };
}

let certificate;
const gzipped = new WeakMap();

/**
 * Starts a server. `respond(request, response)` sets the headers, and gives the body as a Buffer.
 * `link` is `{ bitsPerSecond, roundTrip, obeysPriorities }`.
 */
async function serveOver(link, respond) {
  certificate ??= await selfsigned.generate(undefined, { keyType: 'ec', algorithm: 'sha256' });
  const send = createSender(link);
  const tls = { key: certificate.private, cert: certificate.cert };
  const server = http2.createSecureServer(tls, async (request, response) => {
    const body = await respond(request, response);
    if (!gzipped.has(body)) gzipped.set(body, zlib.gzipSync(body));
    response.setHeader('content-encoding', 'gzip');
    send(request, response, gzipped.get(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { origin: `https://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

/**
 * Shows that a browser's priorities reach the server, and that it does with them what `link` says.
 * A small file of low priority and a large one of high start together. Only priority lets the large
 * one finish first.
 */
async function checkPriorities(tab, link) {
  const bodies = { '/low': randomBytes(20_000), '/high': randomBytes(80_000) };
  const [waiting, finished] = [[], []];
  const server = await serveOver({ ...link, bitsPerSecond: 1.6e6 }, async ({ url }, response) => {
    response.setHeader('content-type', 'text/html');
    if (!bodies[url]) return Buffer.from('<link rel="icon" href="data:,">');
    response.on('finish', () => finished.push(url));
    await new Promise((start) => waiting.push(start) === 2 && waiting.forEach((each) => each()));
    return bodies[url];
  });
  for (const body of Object.values(bodies)) gzipped.set(body, zlib.gzipSync(body));
  await tab.goto(server.origin);
  await tab.evaluate(() =>
    Promise.all(
      ['low', 'high'].map(async (priority) => (await fetch(priority, { priority })).text()),
    ),
  );
  server.close();
  if (finished[0] === (link.obeysPriorities ? '/high' : '/low')) return;
  throw new Error(`The link does not treat priorities as it should: ${finished[0]} came first.`);
}

module.exports = { checkPriorities, serveOver };
