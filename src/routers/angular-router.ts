import { rankAngularRouter } from './angular-router-ranking.js';
import { natives } from './evaluator/builtins/objects.js';
import { openObject } from './evaluator/defines.js';
import { pathTo } from './evaluator/syntax.js';
import {
  ArrayValue,
  Closure,
  force,
  isCallable,
  Lazy,
  Namespace,
  Native,
  ObjectValue,
  optionsOf,
  overOptions,
  truthOf,
  Unknown,
  type Import,
  type Position,
  type Slot,
} from './evaluator/values.js';
import { ancestorsOf } from './table/module-search.js';
import { importsOfPage, runHook, runLoader } from './table/loaders.js';
import { History, type Reading, type Router } from './table/reading.js';
import type { Row } from './table/row.js';
import { allRowsIn, ownValue, positionOf, readRows, withPaths } from './table/rows.js';

/** Angular's router: a routes file, or NgModules with `forRoot` and `forChild`. */

/** What `RouterModule.forChild()` and `forRoot()` give. */
class ProvidedRoutes extends ObjectValue {
  constructor(readonly routes: Slot) {
    super();
  }
}

/** The tables that an NgModule provides, those of the modules that it imports first to last. */
function providedBy(reading: Reading, slot: Slot, seen = new Set<Slot>()): Slot[] {
  if (slot instanceof Lazy && slot.id !== undefined && !reading.leadToTables.has(slot.id))
    return [];
  if (slot instanceof Lazy) return providedBy(reading, slot.step(), seen);
  if (seen.has(slot)) return [];
  seen.add(slot);
  const within = (slots: Slot[]): Slot[] =>
    slots.flatMap((next) => providedBy(reading, next, seen));
  if (slot instanceof ProvidedRoutes) return [slot.routes];
  // Compiled ahead of time, a class has its imports in `ɵinj`, and otherwise in a decorator.
  if (slot instanceof Closure)
    return within(slot.props.has('ɵinj') ? [slot.props.get('ɵinj')] : slot.handed);
  if (slot instanceof ArrayValue) return within(slot.items);
  if (slot instanceof ObjectValue)
    return within(['imports', 'exports', 'ngModule'].map((key) => slot.props.get(key)));
  return slot instanceof Unknown ? within(slot.parts) : [];
}

function childrenOf(reading: Reading, loader: Slot, imports: Import[]): Slot[] {
  return optionsOf(runLoader(reading, loader, imports)).flatMap((loaded) => {
    const value =
      loaded instanceof Namespace ? force(reading.machine.get(loaded, 'default')) : loaded;
    if (!(value instanceof Closure))
      return [value ?? new Unknown([], '', (force(loader) as ObjectValue).at)];
    const tables = providedBy(reading, value);
    const hasRoutes = tables.some((table) => (force(table) as ArrayValue).items?.length !== 0);
    // Its routes come from a package or a provider. Whatever they are, the module is loaded.
    return hasRoutes ? tables : [new ObjectValue({ path: '**' })];
  });
}

function toRows(reading: Reading, object: ObjectValue): Row[] {
  const { machine } = reading;
  const { props } = object;
  const childImports: Import[] = [];
  const tables = props.get('loadChildren')
    ? childrenOf(reading, props.get('loadChildren'), childImports)
    : [props.get('children')];
  const resolvers = machine
    .keysOf(props.get('resolve'))
    .map((key) => machine.get(props.get('resolve'), key));
  const hooks = [props.get('canActivate'), ...resolvers].flatMap(
    (hook) => runHook(reading, hook).imports,
  );
  const imports = [...hooks, ...importsOfPage(reading, props.get('loadComponent'))];
  for (const { id } of [...imports, ...childImports]) reading.tableModules.add(id);

  const redirect = ownValue(object, 'redirectTo');
  const to = isCallable(redirect) ? machine.call(redirect, [new Unknown()]) : redirect;
  const row: Omit<Row, 'paths'> = {
    imports,
    childImports,
    isExact: ownValue(object, 'pathMatch') === 'full',
    isConditional: props.has('canMatch'),
    isGroup: !props.has('component') && !props.has('loadComponent') && redirect === undefined,
    name:
      typeof ownValue(object, 'outlet') === 'string' && ownValue(object, 'outlet') !== 'primary'
        ? 'outlet'
        : undefined,
    redirect: redirect === undefined ? undefined : { to, at: positionOf(object, 'redirectTo') },
    children: readRows(reading, new ArrayValue(tables), (child) => toRows(reading, child)),
  };
  if (!props.has('matcher')) return withPaths(reading, object, ['path'], row);
  const lost = [
    ...childImports,
    ...allRowsIn([{ ...row, paths: [] }]).flatMap((inner) => inner.imports),
  ];
  reading.report('path', positionOf(object, 'matcher'), { imports: lost });
  return [];
}

/** The `useValue` of `{ provide: token }`, or its `useClass`, wherever the app writes that. */
function provided(reading: Reading, token: string): Slot {
  const pattern = new RegExp(String.raw`provide:\s*(\w+\.)?${token}\b`);
  const id = [...reading.machine.graph.ids].find(
    (one) => reading.codeOf(one).includes(token) && pattern.test(reading.codeOf(one)),
  );
  const record = id === undefined ? undefined : reading.machine.moduleOf(id);
  const node =
    record &&
    pathTo(record.program, record.code.search(pattern)).findLast(
      ({ type }) => type === 'ObjectExpression',
    );
  if (!node) return undefined;
  const { props } = reading.machine.evaluate(node, record.scope) as ObjectValue;
  return (
    props.get('useValue') ?? props.get('useClass') ?? new Unknown([], '', { id: record.id, node })
  );
}

function start(reading: Reading): ReturnType<Router['start']> {
  const { machine } = reading;
  const made = new Map<Position['node'], { at: Position; routes: ProvidedRoutes; isHash: Slot }>();
  const HASH = new ObjectValue();
  const root = (routes: Slot, isHash: Slot): Slot => {
    if (!made.has(machine.at!.node))
      made.set(machine.at!.node, { at: machine.at!, routes: new ProvidedRoutes(routes), isHash });
    return made.get(machine.at!.node)!.routes;
  };
  const exports: Record<string, Slot> = {
    RouterModule: openObject(
      natives({
        forRoot: ([routes, options]) => root(routes, options && machine.get(options, 'useHash')),
        forChild: ([routes]) => new ProvidedRoutes(routes),
      }),
    ),
    provideRouter: new Native(([routes, ...features]) =>
      root(routes, features.flatMap(optionsOf).includes(HASH)),
    ),
    withHashLocation: new Native(() => HASH),
  };

  /** Eager NgModules add their own `forChild` routes to the root's, in the order of their imports. */
  function allRoutes({ at, routes }: { at: Position; routes: ProvidedRoutes }): Slot[] {
    const modules = [...ancestorsOf(reading.machine.graph, [at.id], false)].filter(
      (id) => machine.graph.ids.has(id) && /\bbootstrap:/.test(reading.codeOf(id)),
    );
    const lists = modules
      .flatMap((id) => machine.moduleOf(id)?.values() ?? [])
      .map((value) => providedBy(reading, value instanceof Closure ? value : undefined));
    for (const call of reading.reachAll(
      /\bimportProvidersFrom\(/,
      ['importProvidersFrom'],
      [...reading.leadToTables],
    ))
      lists.push(providedBy(reading, call));
    return lists.find((list) => list.includes(routes.routes)) ?? [routes.routes];
  }

  return {
    exportOf: (request, name) => (request === '@angular/router' ? exports[name] : undefined),
    find() {
      const holders = reading.candidates.filter((id) =>
        /\.for(Child|Root)\(/.test(reading.codeOf(id)),
      );
      for (const id of ancestorsOf(reading.machine.graph, holders, false))
        reading.leadToTables.add(id);
      reading.reachAll(/\bprovideRouter\b|RouterModule\.forRoot\b/, ['provideRouter', 'forRoot']);
      // A compiled NgModule makes the call twice.
      for (const one of new Map(
        [...made.values()].reverse().map((each) => [each.at.id, each]),
      ).values()) {
        machine.guard(one.at, () => {
          const rows = readRows(reading, new ArrayValue(allRoutes(one)), (object) =>
            toRows(reading, object),
          );
          const strategy = force(provided(reading, 'LocationStrategy'));
          const base = provided(reading, 'APP_BASE_HREF');
          const history = overOptions(
            strategy instanceof Unknown && strategy.name === 'HashLocationStrategy'
              ? true
              : one.isHash,
            (isHash) =>
              truthOf(isHash) === undefined
                ? isHash
                : isHash
                  ? new History('hash', base)
                  : new History('path', base ?? machine.graph.documentBase?.()),
          );
          reading.roots.push({
            at: one.at,
            history,
            table: () => rankAngularRouter(reading, rows),
          });
          reading.offerHole(rows, (object) => toRows(reading, object));
        });
      }
    },
  };
}

export const angularRouter: Router = { packages: /["']@angular\/router["']/, start };
