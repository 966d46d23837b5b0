import { natives } from './evaluator/builtins/objects.js';
import {
  force,
  Lazy,
  Namespace,
  Native,
  ObjectValue,
  optionsOf,
  truthOf,
  Unknown,
  type Import,
  type Position,
  type Slot,
} from './evaluator/values.js';
import { Element, Expanding, REACT, reactExports } from './jsx/elements.js';
import { TableFinder } from './jsx/find-tables.js';
import { redirectComponent, RouterComponent } from './jsx/router-component.js';
import { shownBy, toPage, type PageKeys } from './jsx/route-page.js';
import { combined, NOTHING, OUTLET, type Shown } from './jsx/shown.js';
import { reactRouter5Exports } from './react-router-5.js';
import { fillPath, toRouteObjects } from './react-router-functions.js';
import { rankReactRouter } from './react-router-ranking.js';
import { RedirectResponse, runLoader } from './table/loaders.js';
import type { Table } from './table/matches.js';
import { History, type Reading, type Router } from './table/reading.js';
import type { Row } from './table/row.js';
import { readRows, withPaths } from './table/rows.js';

/** React Router 6 and later. The components of version 5 are in a file of their own. */

const PACKAGES = /^react-router(-dom(-v5-compat)?|-config|\/dom)?$/;

const KEYS: PageKeys = {
  elements: ['element'],
  // A table that is found by its shape has the key that the app's own code reads.
  components: ['Component', 'component'],
  hooks: ['loader', 'middleware'],
  errors: ['errorElement', 'ErrorBoundary', 'action'],
};
const ROUTERS = [
  'BrowserRouter',
  'HashRouter',
  'MemoryRouter',
  'Router',
  'unstable_HistoryRouter',
  'HistoryRouter',
];
const TABLES = ['Routes', 'useRoutes', 'Switch', 'renderRoutes'];
const FACTORIES = ['createBrowserRouter', 'createHashRouter'];
const NAMES = [...ROUTERS, ...TABLES, 'Route'].join('|');
const MARKER = new RegExp(
  String.raw`[(.](Routes?|(Browser|Hash|Memory)Router)\s*,|\b(use|render)Routes\b|\blazy\([^]*RouterProvider\s*,|\{[^{}]*\b(${NAMES})\b[^{}]*\}\s*from\s*["']react-router`,
);

/** What `lazy` adds to a route. It is a function that gives more keys, or has one for each key. */
function shownByLazy(reading: Reading, route: ObjectValue): Shown {
  const { machine } = reading;
  const imports: Import[] = [];
  const shown = optionsOf(route.props.get('lazy')).flatMap((lazy): Shown[] => {
    if (lazy instanceof ObjectValue && lazy.constructor === ObjectValue) {
      const load = (key: string): Slot =>
        lazy.props.has(key) ? runLoader(reading, lazy.props.get(key), imports) : undefined;
      return [shownBy(reading, route, { ...KEYS, errors: [] }, load)];
    }
    if (!lazy) return [];
    const slot = lazy instanceof Unknown ? undefined : runLoader(reading, lazy, imports);
    if (imports.length === 0) return [shownBy(reading, route, { components: ['lazy'] })];
    if (slot instanceof Lazy && slot.id && !reading.mayBeLazy(slot.id)) return [];
    return optionsOf(slot).map((more) => {
      const isKnown = more instanceof Namespace || more instanceof ObjectValue;
      const read = (key: string): Slot =>
        isKnown && !route.props.has(key) ? machine.get(more, key) : undefined;
      return shownBy(reading, route, { ...KEYS, errors: [] }, read);
    });
  });
  for (const { id } of imports) reading.tableModules.add(id);
  return combined([{ ...NOTHING, named: imports }, ...shown]);
}

function toRows(reading: Reading, object: ObjectValue): Row[] {
  const children = (slot: Slot): Row[] =>
    readRows(reading, slot, (child) => toRows(reading, child));
  if (object instanceof Element) {
    const type = force(object.type);
    return children(type instanceof Expanding ? type.expand(object.attributes) : object.attributes);
  }
  const { props } = object;
  const page = toPage(combined([shownBy(reading, object, KEYS), shownByLazy(reading, object)]));
  const isIndex = truthOf(props.get('index'));
  return withPaths(reading, object, ['path'], {
    ...page,
    isIndex,
    children: children(props.get('children')),
  });
}

function tableOf(reading: Reading, slot: Slot, isTop: boolean): Table {
  const rows = readRows(reading, slot, (object) => toRows(reading, object));
  if (isTop) reading.offerHole(rows, (object) => toRows(reading, object));
  return (parent) => rankReactRouter(reading, rows, parent);
}

function start(reading: Reading): ReturnType<Router['start']> {
  const { machine } = reading;
  const finder = new TableFinder(reading, { marker: MARKER, routers: ROUTERS, tables: TABLES });
  const made = new Map<Slot, { at: Position; history: History; options: Slot }>();

  const factory =
    (kind: History['kind']): Native['run'] =>
    ([routes, options]) => {
      made.set(routes, {
        at: machine.at!,
        history: new History(kind),
        options: options ?? new ObjectValue(),
      });
      return new Unknown();
    };
  const history =
    (kind: History['kind']): Native['run'] =>
    ([options]) =>
      (finder.history = new History(kind, options && machine.get(options, 'basename')));
  const router = (name: string, kind?: History['kind']): RouterComponent =>
    finder.router(
      name,
      ({ attributes }) => (kind ? new History(kind) : attributes.props.get('history')),
      'basename',
    );
  const redirect: Native['run'] = ([to]) =>
    Object.assign(new RedirectResponse(to), { at: machine.at });
  const routes = finder.table('Routes', ({ attributes }, { isTop }) =>
    tableOf(reading, attributes.props.get('children'), isTop),
  );

  const react = reactExports(machine, finder.onMount);
  const histories = natives({
    createBrowserHistory: history('path'),
    createHashHistory: history('hash'),
    createMemoryHistory: history('memory'),
  });
  const exports: Record<string, Slot> = {
    BrowserRouter: router('BrowserRouter', 'path'),
    HashRouter: router('HashRouter', 'hash'),
    MemoryRouter: router('MemoryRouter', 'memory'),
    Router: router('Router'),
    HistoryRouter: router('HistoryRouter'),
    unstable_HistoryRouter: router('HistoryRouter'),
    Routes: routes,
    Outlet: new RouterComponent('Outlet', () => OUTLET),
    RouterProvider: new RouterComponent('RouterProvider', () => OUTLET),
    Navigate: redirectComponent('Navigate', 'to'),
    ...reactRouter5Exports(reading, finder, (element) => tableOf(reading, element, false)),
    ...natives({
      createBrowserRouter: factory('path'),
      createHashRouter: factory('hash'),
      createRoutesFromElements: ([elements]) => toRouteObjects(machine, elements),
      generatePath: ([path, values]) => fillPath(machine, path, values),
      useRoutes: ([children]) => new Element(machine, routes, new ObjectValue({ children })),
      redirect,
      replace: redirect,
    }),
  };
  exports.createRoutesFromChildren = exports.createRoutesFromElements;

  return {
    exportOf(request, name) {
      if (REACT.test(request)) return react[name];
      if (/^history\b/.test(request))
        return histories[name === 'default' ? request.slice('history/'.length) : name];
      return PACKAGES.test(request) ? exports[name] : undefined;
    },
    find() {
      // A router of another package, such as Redux's, is handed a history that the app makes.
      reading.reachAll(
        /\bcreate(Browser|Hash)History\b/,
        ['createBrowserHistory', 'createHashHistory'],
        [...machine.graph.ids],
      );
      finder.findFromTop();
      reading.reachAll(/create(Browser|Hash)Router/, FACTORIES);
      for (const [rows, { at, history, options }] of made) {
        const base = machine.get(options, 'basename');
        machine.guard(at, () =>
          reading.roots.push({ at, history, base, table: tableOf(reading, rows, true) }),
        );
        const discovers =
          options instanceof ObjectValue && options.props.has('patchRoutesOnNavigation');
        if (discovers)
          reading.report(
            'rows',
            (force(options.props.get('patchRoutesOnNavigation')) as ObjectValue).at ?? at,
          );
      }
      finder.findRest(({ record, path }) =>
        /Switch|renderRoutes/.test(record.code.slice(path.at(-1)!.start).slice(0, 60)),
      );
    },
  };
}

export const reactRouter: Router = {
  packages: /["']react-router(-dom(-v5-compat)?|-config|\/dom)?["']/,
  start,
};
