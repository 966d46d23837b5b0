import { MOST_DEPTH, show, suggestion, type Fail, type Path } from '../../input/source.js';
import type { Listing } from '../listing.js';
import type { Data } from './data.js';
import { identityOf, patternOf, type Patterns } from './patterns.js';
import type { Inheritance, RouteDeclaration } from './types.js';

/** A route as it is declared, before inheritance. */
export interface OwnRoute extends Pick<RouteDeclaration, 'inherit' | 'vertical'> {
  pattern: string;
  path: Path;
  listings: Listing[];
  data: Data;
}

/** A route that points to those it inherits from. Nothing of theirs is copied into it. */
export interface LinkedRoute extends Pick<OwnRoute, 'listings' | 'data'> {
  /** In order. One with `passes` gives only some of its assets. */
  sources: { route: LinkedRoute; passes?: (listing: Listing) => boolean }[];
  /** Whether it, or a route above it, is vertical. */
  isInVertical: boolean;
}

/** Upper bounds on the work that it takes to collect a route's assets. */
interface Cost {
  /** The length of the longest chain of routes that ends here. */
  depth: number;
  assets: number;
  /** Each `types` or `exclude` goes through the inherited assets once more. */
  filters: number;
}

type Step = Omit<Inheritance, 'from'> & { route: OwnRoute; path: Path };

const TOO_LONG = `Routes inherit from one another more than ${MOST_DEPTH} deep, which is the limit.`;

const MOST_FILTERED = 10_000_000;
const TOO_MANY =
  'This route inherits too many assets through "types" and "exclude": the assets times the ' +
  'filters pass the limit of 10 million. Inherit from fewer routes.';

function filterOf({ types, exclude }: Step): ((listing: Listing) => boolean) | undefined {
  if (!types && exclude === undefined) return undefined;
  const wanted = types && new Set<string>([types].flat());
  const excluded = new Set([exclude ?? []].flat());
  return ({ asset }) =>
    (!wanted || wanted.has(asset.type)) && !asset.group?.some((group) => excluded.has(group));
}

/** Checks inheritance among `routes`, which are keyed by identity. The result is keyed by pattern. */
export function linkRoutes(
  routes: Map<string, OwnRoute>,
  patterns: Patterns,
  cascade: boolean,
  fail: Fail,
): Map<string, LinkedRoute> {
  const all = [...routes.values()];
  const hasVertical = all.some(({ vertical }) => vertical);
  const parents = new Map<OwnRoute, OwnRoute | undefined>();
  const linked = new Map<string, LinkedRoute & Cost>();
  const total = { assets: 0, filters: 0 };
  const open: OwnRoute[] = [];

  function parentOf(route: OwnRoute): OwnRoute | undefined {
    if (!parents.has(route)) {
      const parent = route.pattern.startsWith('/') && patterns.parentOf(route.pattern);
      parents.set(route, parent ? routes.get(identityOf(parent)) : undefined);
    }
    return parents.get(route);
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

  function link(route: OwnRoute): LinkedRoute & Cost {
    const { pattern, listings, data } = route;
    if (linked.has(pattern)) return linked.get(pattern)!;
    if (open.push(route) > MOST_DEPTH) fail(route.path, TOO_LONG);
    const cost: Cost = { depth: 1, assets: listings.length, filters: 0 };
    const sources = stepsOf(route).map((step) => {
      if (open.includes(step.route)) {
        const cycle = [...open.slice(open.indexOf(step.route)), step.route];
        const names = cycle.map((member) => member.pattern).join(' → ');
        fail(step.path, `Inheritance forms a cycle: ${names}. Remove one of these steps.`);
      }
      const source = { route: link(step.route), passes: filterOf(step) };
      if (source.passes) total.filters++;
      cost.depth = Math.max(cost.depth, source.route.depth + 1);
      cost.assets += source.route.assets + 1;
      cost.filters += source.route.filters + (source.passes ? 1 : 0);
      return source;
    });
    open.pop();

    // The sums count twice what is inherited along two paths, and the totals do not.
    total.assets += listings.length + sources.length;
    cost.assets = Math.min(cost.assets, total.assets);
    cost.filters = Math.min(cost.filters, total.filters);
    if (cost.depth > MOST_DEPTH) fail(route.path, TOO_LONG);
    if (cost.assets * cost.filters > MOST_FILTERED) fail(route.path, TOO_MANY);
    const result = { listings, data, sources, isInVertical: hasVertical && isInVertical(route) };
    return linked.set(pattern, Object.assign(result, cost)).get(pattern)!;
  }

  all.forEach(link);
  return linked;
}
