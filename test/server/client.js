// Requests as a browser's address bar sends them, and their links as another parser reads them.
const http = require('node:http');
const http2 = require('node:http2');
const LinkHeader = require('http-link-header');

const NAVIGATION = { accept: 'text/html,*/*;q=0.8' };

/** The links of a header, or of a list of values, as `{ uri, rel, as, … }`. */
const parse = (header = []) => LinkHeader.parse([header].flat().join(', ')).refs;

const urisOf = (header) => parse(header).map(({ uri }) => uri);

/** Gives the response over HTTP/1.1. `early` has the headers of each 103. */
function get(origin, path, { headers = NAVIGATION, method } = {}) {
  const early = [];
  return new Promise((resolve, reject) => {
    http
      .request(origin, { path, headers, method }, async (response) => {
        const body = (await response.toArray()).join('');
        const { statusCode: status, statusMessage } = response;
        resolve({ status, statusMessage, headers: response.headers, body, early });
      })
      .on('information', (information) => early.push(information.headers))
      .on('error', reject)
      .end();
  });
}

/** The same over HTTP/2 without TLS. */
async function get2(origin, path, { headers: sent = NAVIGATION } = {}) {
  const session = http2.connect(origin);
  try {
    const early = [];
    const stream = session.request({ ':path': path, ...sent });
    stream.on('headers', (headers) => early.push(headers));
    const headers = await new Promise((done, fail) =>
      stream.on('response', done).on('error', fail),
    );
    return { status: headers[':status'], headers, body: (await stream.toArray()).join(''), early };
  } finally {
    session.close();
  }
}

module.exports = { get, get2, NAVIGATION, parse, urisOf };
