import type { Track } from '../reload.js';
import {
  failIn,
  MOST_DEPTH,
  show,
  textAt,
  type Fail,
  type Path,
  type Source,
} from '../../input/source.js';
import type { Listing } from '../listing.js';
import { toListing, type AssetContext } from './asset.js';
import { createBuster } from './bust.js';
import { mapText, type Data } from './data.js';
import { resolveRoutes, type DeclaredRoute, type OwnRoute } from './inheritance.js';
import {
  identityOf,
  indexPatterns,
  patternOf,
  invalidSegmentOf,
  type Patterns,
} from './patterns.js';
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
  publicPath: string | undefined;
  track: Track;
}

function checkPattern(pattern: string, path: Path, fail: Fail): void {
  const invalid = invalidSegmentOf(pattern);
  if (invalid) {
    fail(
      path,
      `${show(invalid)} cannot be part of a pattern. Write a path with no origin or query, ` +
        `whose segments are text, ":name", ":name?", ":name.ext" or "*".`,
    );
  }
  if (pattern.split('/').length - 1 > MOST_DEPTH) {
    fail(path, `A pattern has at most ${MOST_DEPTH} segments.`);
  }
}

function ownRoutesOf(
  { routes }: Declarations,
  expand: Expand,
  context: AssetContext,
): Map<string, OwnRoute> {
  const { fail } = context;
  const expandAll = <T>(value: T, path: Path): T =>
    mapText(value, (text, at) => expand(text, at, fail), path) as T;

  const byIdentity = new Map<string, OwnRoute>();
  for (const [key, declaration] of Object.entries(routes ?? {})) {
    const { assets, data, inherit, vertical } = declaration ?? {};
    const path = ['routes', key];
    const pattern = patternOf(key);
    checkPattern(pattern, path, fail);
    const twin = byIdentity.get(identityOf(pattern));
    if (twin) fail(path, `This is the same route as ${show(twin.path[1])}. Join the two.`);
    byIdentity.set(identityOf(pattern), {
      pattern,
      path,
      inherit,
      vertical,
      listings: expandAll(assets ?? [], [...path, 'assets']).map((asset, index) =>
        toListing(asset, [...path, 'assets', index], context),
      ),
      data: expandAll<Data>(data ?? {}, [...path, 'data']),
    });
  }
  return byIdentity;
}

export function compileDeclarations(
  source: Source,
  { folder, publicPath, track }: CompileOptions,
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
  const context = { bust: createBuster({ ...busting, track }), templates, publicPath, fail };

  const own = ownRoutesOf(declarations, expand, context);
  const paths = [...own.values()]
    .map(({ pattern }) => pattern)
    .filter((text) => text.startsWith('/'));
  const patterns = indexPatterns(paths, own.has('default'));
  const routes = resolveRoutes(own, patterns, cascade, fail);
  const unmatched = routes.get('default') ?? routes.get('*') ?? { listings: [], data: {} };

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
    routeOf: (pattern) => (pattern === undefined ? unmatched : routes.get(pattern)!),
    templates,
    transforms: [transform].flat(),
    listingOfAdded,
  };
}
