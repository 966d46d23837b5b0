import { memoryFor, type Reserve } from '../../input/memory.js';
import { failIn, show, textAt, type Path, type Source } from '../../input/source.js';
import { declaredPatternFault } from '../../manifest/pattern-fault.js';
import type { HrefOptions } from '../href.js';
import type { Listing } from '../listing.js';
import { bytesToIndex, unusable } from '../manifest-reader.js';
import type { Track } from '../reload.js';
import { toListing, type AssetContext } from './asset.js';
import { createBuster } from './bust.js';
import { mapText, type Data } from './data.js';
import { linkRoutes, type OwnRoute } from './inheritance.js';
import { identityOf, indexPatterns, patternOf, type Patterns } from './patterns.js';
import { collectRoute, type DeclaredRoute } from './route.js';
import { compileTemplates, type Templates } from './templates.js';
import type { Declarations, DeclaredAsset, Transform } from './types.js';
import { checkAsset, checkDeclarations } from './validate.js';
import { compileVariables, type Expand } from './variables.js';

/** Declarations that are checked, with all that does not depend on the URL worked out. */
export interface Declared extends Pick<Patterns, 'find'> {
  /** The route of a pattern, or of the URLs that match none. */
  routeOf(pattern?: string): DeclaredRoute;
  templates: Templates;
  transforms: Transform[];
  /** Checks an asset given to `page.add()`. */
  listingOfAdded(asset: unknown): Listing;
}

interface CompileOptions {
  /** The folder that `root` is relative to. */
  folder: string;
  urls: HrefOptions;
  track: Track;
}

/** About how much memory each takes once it is compiled. */
const BYTES = { route: 900, asset: 1000 };

function ownRoutesOf(
  { routes }: Declarations,
  expand: Expand,
  context: AssetContext,
  reserve: Reserve | undefined,
): Map<string, OwnRoute> {
  const { fail } = context;
  const expandAll = <T>(value: T, path: Path): T =>
    mapText(value, (text, at) => expand(text, at, fail), path) as T;

  const byIdentity = new Map<string, OwnRoute>();
  for (const [key, declaration] of Object.entries(routes ?? {})) {
    const { assets, data, inherit, vertical } = declaration ?? {};
    const path = ['routes', key];
    const pattern = patternOf(key);
    const fault = declaredPatternFault(pattern);
    if (fault) fail(path, unusable(fault));
    reserve?.(bytesToIndex(pattern) + BYTES.route + (assets?.length ?? 0) * BYTES.asset);
    const twin = byIdentity.get(identityOf(pattern));
    if (twin) fail(path, `This is the same route as ${show(twin.path[1])}. Join the two.`);
    byIdentity.set(identityOf(pattern), {
      pattern,
      path,
      inherit,
      vertical,
      listings: expandAll(assets ?? [], [...path, 'assets']).map((asset, index) => ({
        ...toListing(asset, [...path, 'assets', index], context),
        pattern,
      })),
      data: expandAll<Data>(data ?? {}, [...path, 'data']),
    });
  }
  return byIdentity;
}

export function compileDeclarations(
  source: Source,
  { folder, urls, track }: CompileOptions,
): Declared {
  const fail = failIn(source);
  const declarations = source.value;
  checkDeclarations(declarations, source.text !== undefined, fail);
  const { version, bust, root, cascade = false, transform = [] } = declarations;

  const createExpand = compileVariables(source, declarations, fail);
  const expand = createExpand();
  const templates = compileTemplates(declarations, fail);
  const busting = {
    method: bust,
    version:
      version === undefined
        ? undefined
        : expand(textAt(source, ['version']), ['version'], fail).trim(),
    folder,
    root: root && expand(root, ['root'], fail).trim(),
  };
  const context = { bust: createBuster({ ...busting, track }), templates, urls, fail };

  const reserve = source.text === undefined ? undefined : memoryFor(source.name);
  const own = ownRoutesOf(declarations, expand, context, reserve);
  const paths = [...own.values()]
    .map(({ pattern }) => pattern)
    .filter((text) => text.startsWith('/'));
  const patterns = indexPatterns(paths, own.has('default'), fail);
  const routes = linkRoutes(own, patterns, cascade, fail);

  // The files of added assets are looked at as they are added, so they are not tracked.
  const bustAdded = createBuster(busting);

  function listingOfAdded(asset: unknown): Listing {
    const failAdded = failIn({ name: 'page.add()', value: asset });
    checkAsset(asset, failAdded);
    const added: DeclaredAsset = typeof asset === 'string' ? { href: asset } : asset;
    // Only the URL has variables: a snippet may hold a visitor's text, braces and all.
    const href = added.href && createExpand()(added.href, [], failAdded);
    return toListing({ ...added, href }, [], { ...context, bust: bustAdded, fail: failAdded });
  }

  return {
    find: patterns.find,
    routeOf: (pattern = 'default') => collectRoute(routes.get(pattern), routes.get('*')),
    templates,
    transforms: [transform].flat(),
    listingOfAdded,
  };
}
