import { filesOf, headersOf } from '../manifest/entry.js';
import { createRouter, type Router } from '../manifest/router.js';
import type { Asset, Entry, Manifest } from '../manifest/types.js';
import { publicHref } from './href.js';
import { newLinks, parseLinks, type Link } from './links.js';
import { keyOf, type Listing } from './listing.js';
import type { PageAsset } from './page-asset.js';

/** What the manifest gives the URLs of one pattern, `*` included. */
export interface BuiltRoute {
  listings: Listing[];
  /** The links among the manifest's headers that do not preload one of its files. */
  links: Link[];
  /** Its other headers, by lower-case name. */
  headers: Map<string, string[]>;
}

export interface Built {
  router: Router;
  /** The route of a pattern, or of the URLs that match none. It is worked out on first use. */
  routeOf(pattern?: string): BuiltRoute;
}

function listingOf(file: Asset, publicPath: string | undefined): Listing {
  const { type, module, crossorigin, integrity } = file;
  const href = publicHref(file.href, publicPath);
  const asset: PageAsset = { type, href, group: ['built'] };
  // Deferred scripts load side by side and run in order, as modules do.
  if (module) asset.module = true;
  else if (type === 'script') asset.defer = true;
  if (crossorigin) asset.crossorigin = crossorigin;
  if (integrity) asset.integrity = integrity;
  return { key: keyOf(asset), asset, built: { ...file, href } };
}

/** A `headers` function may return anything. What has a key and a value is a header. */
function headersByName(entry: Entry | undefined): Map<string, string[]> {
  const byName = new Map<string, string[]>();
  for (const header of headersOf(entry)) {
    const { key, value } = Object(header) as { key?: unknown; value?: unknown };
    if (typeof key !== 'string' || value === undefined || value === null) continue;
    const name = key.toLowerCase();
    byName.set(name, [...(byName.get(name) ?? []), ...[value].flat().map(String)]);
  }
  return byName;
}

function toRoute(entries: (Entry | undefined)[], publicPath: string | undefined): BuiltRoute {
  const files = entries.flatMap(filesOf);
  const headerSets = entries.map(headersByName);
  const headers = new Map(headerSets.flatMap((set) => [...set]));
  headers.delete('link');

  // The links for the files are made anew, to follow `publicPath` and each file's request.
  const links = headerSets.flatMap((set) => set.get('link') ?? []).flatMap(parseLinks);
  const preloads = files.map(({ href }) => ({ href: publicHref(href, ''), rel: 'preload' }));
  return {
    listings: files.map((file) => listingOf(file, publicPath)),
    links: newLinks(links, preloads),
    headers,
  };
}

export function indexManifest(manifest: Manifest, publicPath: string | undefined): Built {
  const routes = new Map<string | undefined, BuiltRoute>();
  return {
    router: createRouter(Object.keys(manifest).filter((pattern) => pattern !== '*')),
    routeOf(pattern) {
      let route = routes.get(pattern);
      if (!route) {
        const own = pattern === undefined ? undefined : manifest[pattern];
        routes.set(pattern, (route = toRoute([manifest['*'], own], publicPath)));
      }
      return route;
    },
  };
}
