import { filesOf, headersOf } from '../manifest/entry.js';
import { lazyModules } from '../manifest/hint.js';
import { createMatcher, type Matcher } from '../manifest/matcher.js';
import type { Asset, Entry, Manifest } from '../manifest/types.js';
import { builtHref, publicHref, type HrefOptions } from './href.js';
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
  matcher: Matcher;
  /** The route of a pattern, or of the URLs that match none. */
  routeOf(pattern?: string): BuiltRoute;
}

function listingOf(file: Asset, pattern: string, isLazy: boolean, options: HrefOptions): Listing {
  const { type, module, crossorigin, integrity, preload, importMap } = file;
  const href = builtHref(file.href, options);
  const asset: PageAsset = { type, href, group: ['built'] };
  // Deferred scripts load side by side and run in order, as modules do.
  if (module) asset.module = true;
  else if (type === 'script') asset.defer = true;
  if (crossorigin) asset.crossorigin = crossorigin;
  if (integrity) asset.integrity = integrity;
  if (typeof preload === 'boolean') asset.preload = preload;
  if (importMap) asset.importMap = true;
  if (isLazy) asset.entry = false;
  return { key: keyOf(asset), asset, pattern, built: { ...file, href } };
}

/** A `headers` function may return anything. What has a key and a value is a header. */
function headersByName(entry: Entry | undefined): Map<string, string[]> {
  const byName = new Map<string, string[]>();
  for (const header of headersOf(entry)) {
    const { key, value } = Object(header) as { key?: unknown; value?: unknown };
    if (typeof key !== 'string' || value === undefined || value === null) continue;
    const name = key.toLowerCase();
    if (!byName.has(name)) byName.set(name, []);
    for (const item of [value].flat()) byName.get(name)!.push(String(item));
  }
  return byName;
}

function toRoute(
  manifest: Manifest,
  pattern: string | undefined,
  options: HrefOptions,
): BuiltRoute {
  const entries = [manifest['*'], pattern === undefined ? undefined : manifest[pattern]];
  const [common, own] = [filesOf(entries[0]), filesOf(entries[1])];
  const lazy = new Set(lazyModules(common, own));
  const files = [...common, ...own];
  const headerSets = entries.map(headersByName);
  const headers = new Map(headerSets.flatMap((set) => [...set]));
  headers.delete('link');

  // The links for the files are made anew, to follow `publicPath` and each file's request.
  const links = headerSets.flatMap((set) => set.get('link') ?? []).flatMap(parseLinks);
  const preloads = files.map(({ href }) => ({ href: publicHref(href, ''), rel: 'preload' }));
  return {
    listings: files.map((file, index) =>
      listingOf(file, index < common.length ? '*' : pattern!, lazy.has(file), options),
    ),
    links: newLinks(links, preloads),
    headers,
  };
}

export function indexManifest(manifest: Manifest, options: HrefOptions): Built {
  // A hash router's route is in the fragment, which no request has.
  const patterns = options.hash ? [] : Object.keys(manifest).filter((pattern) => pattern !== '*');
  return {
    matcher: createMatcher(patterns),
    routeOf: (pattern) => toRoute(manifest, pattern, options),
  };
}
