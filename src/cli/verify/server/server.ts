import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { extensionOf } from '../../../manifest/file-type.js';
import { match } from '../../../manifest/match.js';
import type { Manifest } from '../../../manifest/types.js';
import { hrefsOf, type Located } from '../../locate.js';
import { outputFilesAt, type OutputFiles } from '../output-files.js';
import { routerPath } from '../targets.js';
import { pageFor, readPages } from './pages.js';

export interface Answer {
  status: number;
  headers: Record<string, string>;
  body: Buffer;
}

/** A static host for the output folder, on loopback. */
export interface OutputServer {
  origin: string;
  files: OutputFiles;
  /** The build's public paths on other origins, such as a CDN's. */
  remotePrefixes: string[];
  /** What that origin would answer. */
  answerRemote(url: string): Answer;
  close(): void;
}

/** Browsers tell the other types by their content. */
const CONTENT_TYPES = new Map([
  ['html', 'text/html; charset=utf-8'],
  ...['js', 'mjs', 'cjs'].map((name) => [name, 'text/javascript; charset=utf-8'] as const),
  ['css', 'text/css; charset=utf-8'],
  ['json', 'application/json'],
  ['svg', 'image/svg+xml'],
  ['wasm', 'application/wasm'],
]);

function answerWith(file: string | undefined, origin: string): Answer {
  const headers = {
    // With a cache, a hint that the real request does not reuse would go unnoticed.
    'cache-control': 'no-store',
    'access-control-allow-origin': origin,
    'access-control-allow-credentials': 'true',
  };
  try {
    const type = CONTENT_TYPES.get(extensionOf(file ?? '')) ?? 'application/octet-stream';
    const body = file && fs.readFileSync(file);
    if (body) return { status: 200, headers: { ...headers, 'content-type': type }, body };
  } catch {
    // A file that cannot be read fails its page as one that is gone does.
  }
  return { status: 404, headers, body: Buffer.alloc(0) };
}

/** Serves each file under the build's public paths, and a page for every other navigation. */
export async function serveOutput(
  manifest: Manifest,
  located: Located,
  base: string,
): Promise<OutputServer> {
  const pages = readPages(located.root, hrefsOf(manifest));
  const server = http.createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const bases = pages.flatMap((page) =>
    page.base && URL.canParse(page.base, origin) ? page.base : [],
  );
  const files = outputFilesAt(origin, located, ['/', `${base}/`, ...bases]);

  function pageAt(url: string): string {
    const mount = files.prefixes.find((prefix) => `${url}/`.startsWith(prefix))!;
    const listed = match(manifest, routerPath(url, base, false) ?? '/').files;
    return pageFor(pages, `/${url.slice(mount.length)}`, listed).file;
  }

  server.on('request', (request: http.IncomingMessage, response: http.ServerResponse) => {
    const url = `${origin}/${request.url!.slice(1)}`;
    const isPage = request.headers['sec-fetch-dest'] === 'document';
    // A page in place of a missing script or an answer to a call for data would hide the cause.
    const file = files.fileOf(url) ?? (isPage ? pageAt(url) : undefined);
    const { status, headers, body } = answerWith(
      request.method === 'GET' ? file : undefined,
      origin,
    );
    response.writeHead(status, headers).end(body);
  });
  return {
    origin,
    files,
    remotePrefixes: files.prefixes.filter((prefix) => !prefix.startsWith(`${origin}/`)),
    answerRemote: (url) => answerWith(files.fileOf(url), origin),
    close: () => server.close().closeAllConnections(),
  };
}
