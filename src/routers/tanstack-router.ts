import { assign, natives } from './evaluator/builtins/objects.js';
import { unknownsIn } from './evaluator/members.js';
import {
  ArrayValue,
  force,
  Native,
  ObjectValue,
  optionsOf,
  Unknown,
  type Import,
  type Position,
  type Slot,
} from './evaluator/values.js';
import { REACT, reactExports, SOLID, solidExports } from './jsx/elements.js';
import { redirectComponent } from './jsx/router-component.js';
import { shownBy, toPage } from './jsx/route-page.js';
import { combined, NOTHING } from './jsx/shown.js';
import { follow, RedirectResponse, runLoader } from './table/loaders.js';
import { History, type Reading, type Router } from './table/reading.js';
import type { Row } from './table/row.js';
import { readRows, withPaths } from './table/rows.js';
import { rankTanStackRouter } from './tanstack-router-ranking.js';

/** TanStack Router. Its file routes are read from the tree that its plugin generates. */

const PACKAGES = /^@tanstack\/(\w+-router|router(-core)?|history)$/;

const KEYS = {
  components: ['component', 'pendingComponent'],
  hooks: ['beforeLoad', 'loader'],
  errors: ['errorComponent', 'notFoundComponent'],
};

/** A route as the app builds it, call by call. */
class Route extends ObjectValue {
  readonly options = new ObjectValue();

  constructor({ machine }: Reading, options: Slot) {
    super();
    const update: Native['run'] = ([more]) => (assign(machine, [this.options, more]), this);
    const set =
      (key: string): Native['run'] =>
      ([value]) => (machine.branches.write(this, key, value), this);
    const methods = natives({
      update,
      updateLoader: update,
      lazy: set('lazyFn'),
      addChildren: set('children'),
      _addFileChildren: set('children'),
      _addFileTypes: () => this,
      redirect: ([to]) => Object.assign(new RedirectResponse(to), { at: machine.at }),
    });
    for (const name in methods) this.props.set(name, methods[name]);
    this.props.set('options', this.options);
    this.fallbacks.push(new Unknown());
    this.at = this.options.at = (force(options) as ObjectValue | undefined)?.at ?? machine.at;
    this.isConditional = machine.branches.isUndecided;
    update([options], undefined);
  }
}

function toRows(reading: Reading, object: ObjectValue): Row[] {
  const { machine } = reading;
  const read = (slot: Slot): Row[] => readRows(reading, slot, (child) => toRows(reading, child));
  // Children come as a list, or as an object of routes.
  if (!(object instanceof Route))
    return read(new ArrayValue([...object.props.values(), ...unknownsIn(object)]));

  const imports: Import[] = [];
  const lazy = object.props.get('lazyFn');
  const more = optionsOf(lazy && follow(reading, runLoader(reading, lazy, imports), [])).filter(
    (one) => one instanceof Route,
  );
  for (const { id } of imports) reading.tableModules.add(id);
  const shown = [object, ...more].map(({ options }) => shownBy(reading, options, KEYS));
  const page = toPage(combined([{ ...NOTHING, named: imports }, ...shown]));
  machine.spend(10);
  return withPaths(reading, object.options, ['path'], {
    ...page,
    children: read(object.props.get('children')),
  });
}

function start(reading: Reading): ReturnType<Router['start']> {
  const { machine } = reading;
  const made = new Map<Position['node'], { at: Position; options: Slot }>();
  const route: Native['run'] = ([options]) => new Route(reading, options);
  const routeMaker: Native['run'] = ([id]) =>
    id instanceof ObjectValue ? new Route(reading, id) : new Native(route);
  const create: Native['run'] = ([options]) => {
    if (!made.has(machine.at!.node)) made.set(machine.at!.node, { at: machine.at!, options });
    return new Unknown();
  };
  const exports: Record<string, Slot> = {
    Navigate: redirectComponent('Navigate', 'to'),
    ...natives({
      createRoute: route,
      createRootRoute: route,
      Route: route,
      RootRoute: route,
      createRootRouteWithContext: routeMaker,
      rootRouteWithContext: routeMaker,
      createFileRoute: routeMaker,
      createLazyRoute: routeMaker,
      createLazyFileRoute: routeMaker,
      createRouter: create,
      Router: create,
      createBrowserHistory: () => new History('path'),
      createHashHistory: () => new History('hash'),
      createMemoryHistory: () => new History('memory'),
      redirect: ([options]) => Object.assign(new RedirectResponse(options), { at: machine.at }),
    }),
  };
  const [react, solid] = [
    reactExports(machine, () => undefined),
    solidExports(machine, () => undefined),
  ];

  return {
    exportOf: (request, name) =>
      (PACKAGES.test(request)
        ? exports
        : REACT.test(request)
          ? react
          : SOLID.test(request)
            ? solid
            : {})[name],
    find() {
      reading.reachAll(/\b(createRouter|new Router)\b/, ['createRouter', 'Router']);
      for (const { at, options } of made.values()) {
        machine.guard(at, () => {
          const own = (key: string): Slot =>
            (force(options) as ObjectValue | undefined)?.props?.get(key);
          const rows = readRows(reading, machine.get(options, 'routeTree'), (object) =>
            toRows(reading, object),
          );
          reading.roots.push({
            at,
            history: own('history') ?? new History('path'),
            base: own('basepath'),
            table: () => rankTanStackRouter(reading, rows),
          });
          // Its provider can be given a base too.
          const isElsewhere = (id: string): boolean =>
            /RouterProvider,[^;]*\bbasepath\b/.test(reading.codeOf(id));
          if (own('rewrite') || reading.candidates.some(isElsewhere)) reading.report('base', at);
        });
      }
    },
  };
}

export const tanStackRouter: Router = { packages: /["']@tanstack\/(\w+-)?router["']/, start };
