import { natives } from './evaluator/builtins/objects.js';
import {
  ArrayValue,
  Closure,
  force,
  isCallable,
  Namespace,
  ObjectValue,
  Unknown,
  type Import,
  type Slot,
} from './evaluator/values.js';
import { Element, Expanding, SOLID, solidExports } from './jsx/elements.js';
import { TableFinder } from './jsx/find-tables.js';
import { Renderer } from './jsx/render.js';
import { redirectComponent, RouterComponent } from './jsx/router-component.js';
import { shownBy, toPage } from './jsx/route-page.js';
import { combined, NOTHING, type Shown } from './jsx/shown.js';
import { runLoader } from './table/loaders.js';
import { overlay, type Match, type Table } from './table/matches.js';
import { History, type Reading, type Router } from './table/reading.js';
import { toRedirect } from './table/redirects.js';
import type { Row } from './table/row.js';
import { ownValue, positionOf, readRows, textsOf, withoutHoles, withPaths } from './table/rows.js';
import {
  ANY_REST,
  combinations,
  parameter,
  splitPath,
  staticSegment,
  withoutRest,
  type Segment,
} from './table/segments.js';

/** Solid Router: `<Routes>` before 0.10, a `<Router>` of routes since, and `createRouter` in 2. */

const PACKAGES = /^(@solidjs\/router|solid-app-router)$/;
const KEYS = {
  components: ['component'],
  elements: ['element'],
  hooks: ['preload', 'load', 'data'],
};
const ROUTERS = ['Router', 'HashRouter', 'MemoryRouter'];
const MARKER = /\((Routes?|(Hash|Memory)?Router)\s*,|\b(useRoutes|createRouter)\b/;

/** A row, with the test that each of its parameters must pass. */
type SolidRow = Row & { filters?: Slot };

/** Only a route without children matches, and `*` in a parent's path is dropped. */
function rank(reading: Reading, top: Row[], outer: Segment[]): Match[] {
  const { machine } = reading;
  const choicesOf = (text: string, filters: Slot): Segment[][] => {
    if (text.startsWith('*')) return [[ANY_REST]];
    if (!text.startsWith(':')) return [[staticSegment(text)]];
    const segment = { ...parameter(text.replace(/^:|\?$/g, '')), isOptional: text.endsWith('?') };
    const filter = force(filters && machine.get(filters, segment.name));
    if (filter)
      segment.accepts = (value) =>
        filter instanceof RegExp ? filter.test(value) : textsOf(filter)?.includes(value);
    return segment.isOptional ? [[], [segment]] : [[segment]];
  };
  const visit = (rows: SolidRow[], above: Match): Match[] =>
    withoutHoles(rows).flatMap((row: SolidRow) =>
      (row.paths.length > 0 ? row.paths : ['']).flatMap((path) => {
        const choices = splitPath(path).map((text) => choicesOf(text, row.filters));
        return combinations(choices, (steps) => machine.spend(steps)).flatMap((own) => {
          machine.spend(10);
          const segments = [...withoutRest(above.segments), ...own];
          const match: Match = {
            segments,
            imports: [...above.imports, ...row.imports],
            redirect: toRedirect(reading, row.redirect, withoutRest(segments)),
            isConditional: above.isConditional || row.isConditional,
          };
          rowsByMatch.set(match, row);
          return withoutHoles(row.children).length > 0 ? visit(row.children, match) : [match];
        });
      }),
    );
  const rowsByMatch = new Map<Match, Row>();
  const scoreOf = ({ segments }: Match): number =>
    segments.reduce((score, { kind }) => score + { static: 4, parameter: 3, rest: -1 }[kind], 0);
  return visit(top, { segments: outer, imports: [] })
    .sort((a, b) => scoreOf(b) - scoreOf(a))
    .flatMap((match) =>
      overlay(match, rowsByMatch.get(match)!.table?.(withoutRest(match.segments)) ?? []),
    );
}

function start(reading: Reading): ReturnType<Router['start']> {
  const { machine } = reading;
  const finder = new TableFinder(reading, {
    marker: MARKER,
    routers: ROUTERS,
    tables: ['Routes', 'useRoutes'],
  });
  const route = new RouterComponent('Route', () => NOTHING);
  const read = (slot: Slot): Row[] => readRows(reading, slot, toRows);

  function toRows(object: ObjectValue): SolidRow[] {
    if (isCallable(object)) return read(machine.call(object, []));
    if (object instanceof Element) {
      const type = force(object.type);
      // Routes are components here, so the app's own may give more of them.
      const isOwn = type instanceof Expanding || type instanceof Closure;
      return read(isOwn ? machine.call(type, [object.attributes]) : object.attributes);
    }
    const imports: Import[] = [];
    let children: Slot = ownValue(object, 'children');
    if (isCallable(children)) children = force(runLoader(reading, children, imports));
    if (children instanceof Namespace)
      children = force(machine.get(children, 'default')) ?? machine.get(children, 'routes');
    const page = toPage(combined([{ ...NOTHING, named: imports }, shownBy(reading, object, KEYS)]));
    const rows = withPaths(reading, object, ['path'], { ...page, children: read(children) });
    return rows.map((row) => Object.assign(row, { filters: object.props.get('matchFilters') }));
  }

  const tableOf = (slot: Slot, isTop: boolean): Table => {
    const rows = read(slot);
    if (isTop) reading.offerHole(rows, toRows);
    return (parent) => rank(reading, rows, parent);
  };
  const isRoute = (slot: Slot): boolean => {
    const value = force(slot);
    if (value instanceof ArrayValue) return value.items.some(isRoute);
    return value instanceof Element
      ? force(value.type) === route
      : value instanceof ObjectValue && value.props.has('path');
  };
  /** Since 0.10 a router's children are its routes, and before that they were the app. */
  const contents = ({ attributes }: Element): Shown => {
    const children = attributes.props.get('children');
    const app = isRoute(children) ? NOTHING : new Renderer(reading).child(children);
    const root = shownBy(reading, attributes, { components: ['root'] });
    return combined([root, app.table ? app : { ...NOTHING, table: tableOf(children, true) }]);
  };
  const routes = finder.table('Routes', ({ attributes }, { isTop }) => {
    const { props } = attributes;
    const base = textsOf(props.get('base'));
    if (!base) reading.report('base', positionOf(attributes, 'base'));
    const table = tableOf(props.get('children'), isTop);
    return (parent) => table([...parent, ...splitPath(base?.[0] ?? '').map(staticSegment)]);
  });
  const sourceOf = ({ attributes }: Element): Slot =>
    attributes.props.get('source') ?? new History('path');

  const solid = solidExports(machine, finder.onMount);
  const made = new Map<Slot, () => void>();
  const exports: Record<string, Slot> = {
    Route: route,
    Routes: routes,
    Router: finder.router('Router', sourceOf, 'base', contents),
    HashRouter: finder.router('HashRouter', () => new History('hash'), 'base', contents),
    MemoryRouter: finder.router('MemoryRouter', () => new History('memory'), 'base', contents),
    Navigate: redirectComponent('Navigate', 'href'),
    ...natives({
      useRoutes: ([children, base]) =>
        new Expanding(() => new Element(machine, routes, new ObjectValue({ children, base }))),
      createRouter([config]) {
        const [at, own] = [machine.at!, (key: string): Slot => machine.get(config, key)];
        made.set(config, () =>
          reading.roots.push({
            at,
            history: own('history') ?? new History('path'),
            base: own('base'),
            table: tableOf(own('routes'), true),
          }),
        );
        return new Unknown();
      },
      defineRoutes: ([list]) => list,
      defineRoute: ([one]) => one,
      browserHistory: () => new History('path'),
      pathIntegration: () => new History('path'),
      hashHistory: () => new History('hash'),
      hashIntegration: () => new History('hash'),
      memoryHistory: () => new History('memory'),
    }),
  };

  return {
    exportOf: (request, name) =>
      (PACKAGES.test(request) ? exports : SOLID.test(request) ? solid : {})[name],
    find() {
      finder.findFromTop();
      reading.reachAll(/\bcreateRouter\b/, ['createRouter']);
      for (const add of made.values()) machine.guard(undefined, add);
      finder.findRest(() => false);
    },
  };
}

export const solidRouter: Router = {
  packages: /["'](@solidjs\/router|solid-app-router)["']/,
  start,
};
