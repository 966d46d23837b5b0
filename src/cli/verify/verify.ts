import type { Browser } from 'playwright-core';
import { reasonOf } from '../../core/problems.js';
import type { Flags } from '../arguments.js';
import { Failure, quoted, UsageFailure } from '../failure.js';
import { locateFiles, type Located } from '../locate.js';
import type { ManifestFile } from '../manifest-file.js';
import { launchBrowser } from './browser/launch.js';
import { moveState, readStorageState } from './browser/storage-state.js';
import { checkAll, type Progress } from './check.js';
import { nameImports } from './fix/imports.js';
import { routeLines } from './fix/route-lines.js';
import { outputFilesAt } from './output-files.js';
import { serveOutput } from './server/server.js';
import { originsOf, projectOf, type Site } from './site.js';
import { hasHashPath, normalBase, routerPath, targetsOf } from './targets.js';
import type { RouteResult, Verification } from './types.js';

const DEFAULT_TIMEOUT = 30;

function givenPaths(urls: string[], base: string, hash: boolean): string[] {
  return urls.map((url) => {
    const path = routerPath(url, base, hash);
    if (path !== undefined) return path;
    throw new UsageFailure(`--url ${quoted(url)} is outside --base ${quoted(base)}.`);
  });
}

/** A server may run on another machine, from files that are not on this one. */
function locateIfThere(source: ManifestFile, flags: Flags): Located | undefined {
  try {
    return locateFiles(source, flags);
  } catch (thrown) {
    const isOptional = flags.server && !flags.dir && thrown instanceof Failure;
    if (isOptional) return undefined;
    throw thrown;
  }
}

async function openSite(source: ManifestFile, flags: Flags, hash: boolean): Promise<Site> {
  const { manifest } = source;
  const base = normalBase(flags.base);
  const located = locateIfThere(source, flags);
  const server = flags.server ? undefined : await serveOutput(manifest, located!, base);
  const origin = server?.origin ?? new URL(flags.server!).origin;
  const files = server?.files ?? (located && outputFilesAt(origin, located, ['/', `${base}/`]));
  const [ownOrigins, project] = [originsOf(manifest, origin), projectOf(source.file)];
  return { manifest, origin, ownOrigins, base, hash, project, located, files, server };
}

/** A server that is down would otherwise be reported once for each route. */
async function checkServer(browser: Browser, { origin, base }: Site): Promise<void> {
  const context = await browser.newContext();
  try {
    await context.request.head(`${origin}${base}/`, { maxRedirects: 0 });
  } catch (thrown) {
    const reason = reasonOf(thrown)
      .split('\n')[0]!
      .replace(/^\S+: /, '');
    throw new Failure(
      `${origin} does not answer (${reason}). Start the server, or correct --server.`,
    );
  } finally {
    await context.close();
  }
}

function isOk(routes: RouteResult[]): boolean {
  const patterns = routes.filter(({ pattern }) => pattern !== '*');
  return (
    routes.every(({ status }) => status === 'exact' || status === 'not-reached') &&
    (patterns.length > 0 ? patterns : routes).some(
      ({ status, standsIn }) => status === 'exact' && !standsIn,
    )
  );
}

/** Visits a URL of each pattern in a browser, and compares what it fetched with the manifest. */
export async function verify(
  source: ManifestFile,
  flags: Flags,
  progress: Progress,
): Promise<Verification> {
  const { url: urls = [], 'storage-state': stateFile } = flags;
  const hash = flags.hash || urls.some(hasHashPath);
  const targets = targetsOf(source.manifest, givenPaths(urls, normalBase(flags.base), hash));
  if (targets.length === 0) {
    throw new Failure(
      `${quoted(source.file)} has no pattern but "*", so there is no route to check. ` +
        `See the build's warnings, or give a --url.`,
    );
  }
  const state = stateFile === undefined ? undefined : readStorageState(stateFile);
  const site = await openSite(source, flags, hash);
  let browser: Browser | undefined;
  try {
    const { server } = site;
    browser = await launchBrowser(source.file, server && new URL(server.origin).host);
    if (!server) await checkServer(browser, site);
    const storageState = state && server ? moveState(state, server.origin) : state;
    const timeout = Number(flags.timeout ?? DEFAULT_TIMEOUT);
    const routes = await checkAll(site, targets, { browser, storageState, timeout, progress });
    nameImports(site, routes);
    const fixes = routeLines(site.manifest, routes);
    const format = 'route-manifest-verify';
    return { format, version: 1, ok: isOk(routes), hash: site.hash, routes, fixes };
  } finally {
    site.server?.close();
    await browser?.close();
  }
}
