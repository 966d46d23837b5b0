import { MOST_DEPTH, show, suggestion, type Fail, type Path } from '../../input/source.js';
import type { Listing } from '../listing.js';
import { mergeData, type Data } from './data.js';
import { identityOf, patternOf, type Patterns } from './patterns.js';
import type { Inheritance, RouteDeclaration } from './types.js';

/** A route as it is declared, before inheritance. */
export interface OwnRoute extends Pick<RouteDeclaration, 'inherit' | 'vertical'> {
  pattern: string;
  path: Path;
  listings: Listing[];
  data: Data;
}

/** All that the declarations give the URLs of one route, `*` included. */
export interface DeclaredRoute {
  listings: Listing[];
  data: Data;
}

/** Sets, since what arrives by two paths counts once. */
interface Inherited {
  listings: Set<Listing>;
  data: Set<Data>;
  /** The length of the longest chain of routes that ends here. */
  depth: number;
}

type Step = Omit<Inheritance, 'from'> & { route: OwnRoute; path: Path };

const TOO_LONG = `Routes inherit from one another more than ${MOST_DEPTH} deep, which is the limit.`;

function passes({ asset }: Listing, { types, exclude = [] }: Step): boolean {
  const isExcluded = [exclude].flat().some((group) => asset.group?.includes(group));
  return !isExcluded && (!types || [types].flat().some((type) => type === asset.type));
}

/**
 * Resolves inheritance for `routes`, which are keyed by identity. The result is keyed by pattern.
 */
export function resolveRoutes(
  routes: Map<string, OwnRoute>,
  patterns: Patterns,
  cascade: boolean,
  fail: Fail,
): Map<string, DeclaredRoute> {
  const resolved = new Map<OwnRoute, Inherited>();
  const open: OwnRoute[] = [];

  function parentOf({ pattern }: OwnRoute): OwnRoute | undefined {
    const parent = pattern.startsWith('/') ? patterns.parentOf(pattern) : undefined;
    return parent === undefined ? undefined : routes.get(identityOf(parent));
  }

  function isInVertical(route: OwnRoute | undefined): boolean {
    return route !== undefined && (route.vertical || isInVertical(parentOf(route)));
  }

  function targetOf(route: OwnRoute, from: string, path: Path): OwnRoute | undefined {
    if (from.trim() === 'parent') {
      if (route.vertical)
        fail(path, 'A vertical route has no parent. Name the route, or remove "vertical".');
      return parentOf(route);
    }
    const target = routes.get(identityOf(patternOf(from)));
    if (target) return target;
    const known = ['parent', ...[...routes.values()].map(({ pattern }) => pattern)];
    return fail(
      path,
      `There is no route ${show(from)} to inherit from. ${suggestion(from, known)}`,
    );
  }

  function stepsOf(route: OwnRoute): Step[] {
    const { inherit = [] } = route;
    if (inherit === false) return [];
    const steps = [inherit].flat().flatMap((item, index) => {
      const path = [...route.path, 'inherit', ...(Array.isArray(inherit) ? [index] : [])];
      const { from, ...limits } = typeof item === 'string' ? { from: item } : item;
      const target = targetOf(route, from, path);
      return target ? [{ ...limits, route: target, path }] : [];
    });
    const parent = cascade && !route.vertical && parentOf(route);
    const isImplied = parent && !steps.some((step) => step.route === parent);
    return isImplied ? [{ route: parent, path: route.path }, ...steps] : steps;
  }

  function resolve(route: OwnRoute): Inherited {
    if (resolved.has(route)) return resolved.get(route)!;
    if (open.push(route) > MOST_DEPTH) fail(route.path, TOO_LONG);
    const result: Inherited = { listings: new Set(), data: new Set(), depth: 1 };
    for (const step of stepsOf(route)) {
      if (open.includes(step.route)) {
        const cycle = [...open.slice(open.indexOf(step.route)), step.route];
        const names = cycle.map(({ pattern }) => pattern).join(' → ');
        fail(step.path, `Inheritance forms a cycle: ${names}. Remove one of these steps.`);
      }
      const { listings, data, depth } = resolve(step.route);
      for (const listing of listings) if (passes(listing, step)) result.listings.add(listing);
      for (const part of data) result.data.add(part);
      result.depth = Math.max(result.depth, depth + 1);
    }
    if (result.depth > MOST_DEPTH) fail(route.path, TOO_LONG);
    for (const listing of route.listings) result.listings.add(listing);
    result.data.add(route.data);
    resolved.set(open.pop()!, result);
    return result;
  }

  const everyPage = routes.get('*');
  const common = everyPage && resolve(everyPage);

  function withCommon(route: OwnRoute): DeclaredRoute {
    const own = resolve(route);
    const isApart = isInVertical(route);
    const listings = [...(common?.listings ?? [])].filter(({ global }) => global || !isApart);
    const data = new Set([...(common && !isApart ? common.data : []), ...own.data]);
    return {
      listings: [...new Set([...listings, ...own.listings])],
      data: [...data].reduce(mergeData, {}),
    };
  }

  return new Map([...routes.values()].map((route) => [route.pattern, withCommon(route)]));
}
