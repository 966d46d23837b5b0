import { assign, natives } from './evaluator/builtins/objects.js';
import { openObject } from './evaluator/defines.js';
import {
  Closure,
  force,
  isCallable,
  Native,
  ObjectValue,
  optionsOf,
  overOptions,
  Unknown,
  type Import,
  type Position,
  type Slot,
  type Value,
} from './evaluator/values.js';
import { importsOfPage, runHook } from './table/loaders.js';
import { History, type Reading, type Router } from './table/reading.js';
import type { Row } from './table/row.js';
import { allRowsIn, ownValue, positionOf, readRows, withPaths } from './table/rows.js';
import { rankVueRouter3, rankVueRouter4 } from './vue-router-ranking.js';

/** Vue Router 3, 4 and 5. The virtual modules of file-based routing are read as any other. */

const PACKAGES = /^(vue-router|@ionic\/vue-router|unplugin-vue-router|vite-ssg)\b/;

/** Where a short guard sends every visit, if it does. */
function onlyTargetOf(reading: Reading, guard: Slot): Value {
  const { machine } = reading;
  if (!(guard instanceof Closure) || !guard.at || reading.textAt(guard.at).length > 300)
    return undefined;
  const targets: Slot[] = [];
  const { taken } = machine.branches;
  const result = machine.call(guard, [
    new Unknown(),
    new Unknown(),
    new Native(([to]) => void targets.push(to)),
  ]);
  const target = force(targets[0] ?? result);
  const isTarget =
    typeof target === 'string' || (target instanceof ObjectValue && !isCallable(target));
  return isTarget && machine.branches.taken === taken ? target : undefined;
}

function toRows(reading: Reading, object: ObjectValue): Row[] {
  const { machine } = reading;
  const { props } = object;
  const views = props.get('components');
  const pages = [
    props.get('component'),
    ...machine.keysOf(views).map((name) => machine.get(views, name)),
  ];
  const imports: Import[] = pages.flatMap((page) => importsOfPage(reading, page));
  imports.push(...runHook(reading, props.get('beforeEnter')).imports);
  for (const { id } of imports) reading.tableModules.add(id);

  const name = ownValue(object, 'name');
  const redirect = ownValue(object, 'redirect') ?? onlyTargetOf(reading, props.get('beforeEnter'));
  const to = isCallable(redirect)
    ? machine.call(redirect, [new Unknown(), new Unknown()])
    : redirect;
  return withPaths(reading, object, ['path', 'alias'], {
    imports,
    name: typeof name === 'string' ? name : undefined,
    isGroup: !name && !redirect && pages.every((page) => !page),
    redirect: redirect ? { to, at: positionOf(object, 'redirect') } : undefined,
    children: readRows(reading, props.get('children'), (child) => toRows(reading, child)),
  });
}

function start(reading: Reading): ReturnType<Router['start']> {
  const { machine } = reading;
  const made = new Map<Position['node'], { at: Position; options: Slot; isVersion3: boolean }>();
  const added: [parent: Slot, routes: Slot][] = [];

  const add: Native['run'] = (args) =>
    void added.push(
      args.length > 1 && !(force(args[0]) instanceof ObjectValue)
        ? [force(args[0]), args[1]]
        : [undefined, args[0] ?? new Unknown([], '', machine.at)],
    );
  const router = openObject(natives({ addRoute: add, addRoutes: add }));
  const create =
    (isVersion3: boolean): Native['run'] =>
    ([options]) => {
      if (!made.has(machine.at!.node))
        made.set(machine.at!.node, {
          at: machine.at!,
          options: options ?? new ObjectValue(),
          isVersion3,
        });
      return router;
    };
  const exports = natives({
    createRouter: create(false),
    default: create(true),
    ViteSSG([, options]) {
      const history = new History(
        'path',
        (force(options) as ObjectValue | undefined)?.props?.get('base'),
      );
      return create(false)([assign(machine, [new ObjectValue({ history }), options])], undefined);
    },
    useRouter: () => router,
    createWebHistory: ([base]) =>
      new History('path', force(base) || machine.graph.documentBase?.()),
    // Its base stands before the fragment, and so is no part of the path.
    createWebHashHistory: () => new History('hash'),
    createMemoryHistory: () => new History('memory'),
    _mergeRouteRecord: (records) => assign(machine, [new ObjectValue(), ...records]),
    definePage: ([record]) => record,
  });
  exports.default!.fallbacks.push(new Unknown());

  const historyOf3 = (options: Slot): Slot =>
    overOptions(machine.get(options, 'mode'), (mode) => {
      if (mode instanceof Unknown) return mode;
      if (mode === 'history')
        return new History(
          'path',
          force(machine.get(options, 'base')) || machine.graph.documentBase?.(),
        );
      return new History(mode === 'abstract' ? 'memory' : 'hash');
    });
  const read = (slot: Slot): Row[] => readRows(reading, slot, (object) => toRows(reading, object));

  /** Puts what `addRoute` was given under its parent, or at the end. */
  function addLater(rows: Row[]): void {
    for (const value of reading.reachAll(/\baddRoutes?\b/, ['addRoute', 'addRoutes'])) {
      // The router itself may have come as an argument.
      if (value instanceof Unknown && value.name.startsWith('addRoute'))
        added.push([undefined, value.parts.at(-1)]);
    }
    for (const { record, path } of reading.callSites(/\baddRoutes?\(/, ['addRoute', 'addRoutes'])) {
      reading.tableModules.add(record.id);
      // An async function that is compiled for ES5 is not run, so what it adds is not known.
      const isUnread = !machine.results.has(path.at(-1)!) && /[gG]enerator/.test(record.code);
      if (isUnread)
        added.push([undefined, new Unknown([], '', { id: record.id, node: path.at(-1)! })]);
    }
    const withParentsFirst = added.toSorted(
      ([a], [b]) => Number(a !== undefined) - Number(b !== undefined),
    );
    for (const [parentName, routes] of withParentsFirst) {
      const known = allRowsIn(rows);
      const parent = known.find(({ name }) => name !== undefined && name === parentName);
      const more = read(routes).map((row) => Object.assign(row, { isConditional: true }));
      if (parentName !== undefined && !parent && more.some(({ hole }) => !hole)) {
        const at = parentName instanceof Unknown ? parentName.at : undefined;
        reading.report('path', at ?? (force(routes) as ObjectValue).at, {
          imports: allRowsIn(more).flatMap(({ imports }) => imports),
        });
        continue;
      }
      // A route takes the place of one of its name.
      for (const row of known)
        row.isConditional ||= more.some(({ name }) => name && name === row.name);
      (parent?.children ?? rows).push(...more);
    }
  }

  return {
    exportOf(request, name) {
      if (request === 'vue' && /^(markRaw|toRaw)$/.test(name))
        return new Native(([value]) => value);
      return PACKAGES.test(request) && Object.hasOwn(exports, name) ? exports[name] : undefined;
    },
    find() {
      reading.reachAll(/\b(createRouter|ViteSSG)\b/, ['createRouter', 'ViteSSG']);
      reading.reachAll(/(\bimport\s+[\w$]+(\s*,[^;]*?)?\s+from\s*|require\()["']vue-router["']/, [
        'default',
        'VueRouter',
        'Router',
      ]);
      for (const { at, options, isVersion3 } of made.values()) {
        machine.guard(at, () => {
          const rows = optionsOf(options).flatMap((one) => read(machine.get(one, 'routes')));
          addLater(rows);
          const history = isVersion3 ? historyOf3(options) : machine.get(options, 'history');
          reading.roots.push({
            at,
            history,
            table: () => (isVersion3 ? rankVueRouter3 : rankVueRouter4)(reading, rows),
          });
          reading.offerHole(rows, (object) => toRows(reading, object));
        });
      }
    },
  };
}

export const vueRouter: Router = {
  packages: /["']((@ionic\/)?vue-router(\/auto)?|vite-ssg)["']/,
  start,
};
