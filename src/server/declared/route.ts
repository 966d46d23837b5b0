import type { Listing } from '../listing.js';
import type { Data } from './data.js';
import type { LinkedRoute } from './inheritance.js';

/** All that the declarations give the URLs of one route, `*` included. */
export interface DeclaredRoute {
  listings: Listing[];
  /** The `data` of each route that it inherits from, and last its own. */
  data: Data[];
}

/** A route's inherited assets and then its own. What arrives along two paths counts once. */
function listingsOf(start: LinkedRoute, known = new Map<LinkedRoute, Listing[]>()): Listing[] {
  const listings = new Set<Listing>();
  const seen = new Set<LinkedRoute>();
  function visit(route: LinkedRoute): void {
    if (seen.has(route)) return;
    seen.add(route);
    for (const { route: source, passes } of route.sources) {
      if (!passes) visit(source);
      else
        for (const listing of listingsOf(source, known)) if (passes(listing)) listings.add(listing);
    }
    for (const listing of route.listings) listings.add(listing);
  }
  if (!known.has(start)) {
    visit(start);
    known.set(start, [...listings]);
  }
  return known.get(start)!;
}

function collectData(route: LinkedRoute, found: Set<Data>): void {
  if (found.has(route.data)) return;
  for (const source of route.sources) collectData(source.route, found);
  found.add(route.data);
}

/** Gathers what a route inherits. `common` is the route `*`. */
export function collectRoute(
  route: LinkedRoute | undefined,
  common: LinkedRoute | undefined,
): DeclaredRoute {
  const isApart = route?.isInVertical;
  const shared = common ? listingsOf(common).filter(({ global }) => global || !isApart) : [];
  const data = new Set<Data>();
  if (common && !isApart) collectData(common, data);
  if (route) collectData(route, data);
  return {
    listings: [...new Set([...shared, ...(route ? listingsOf(route) : [])])],
    data: [...data],
  };
}
