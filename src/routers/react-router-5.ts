import { natives } from './evaluator/builtins/objects.js';
import { openObject } from './evaluator/defines.js';
import { force, ObjectValue, truthOf, Unknown, type Slot } from './evaluator/values.js';
import { Element, Expanding } from './jsx/elements.js';
import type { TableFinder } from './jsx/find-tables.js';
import { Renderer } from './jsx/render.js';
import { redirectComponent } from './jsx/router-component.js';
import { shownBy, toPage } from './jsx/route-page.js';
import type { Shown } from './jsx/shown.js';
import { choicesOf, tokenize } from './table/colon-syntax.js';
import { overlay, type Match, type Table } from './table/matches.js';
import type { Reading } from './table/reading.js';
import { toRedirect } from './table/redirects.js';
import type { Row } from './table/row.js';
import { readRows, textsOf, withoutHoles, withPaths } from './table/rows.js';
import { ANY_REST, combinations } from './table/segments.js';

/** React Router 5: absolute paths that match a prefix unless `exact`, and the first one wins. */

function rank(reading: Reading, rows: Row[]): Match[] {
  return withoutHoles(rows).flatMap((row) => {
    const inner = row.table?.([]) ?? (row.children.length > 0 ? rank(reading, row.children) : []);
    const { imports, isConditional } = row;
    return (row.paths.length > 0 ? row.paths : [undefined]).flatMap((path) =>
      combinations(tokenize(path ?? '', true).map(choicesOf), (steps) =>
        reading.machine.spend(steps),
      ).flatMap((fixed) => {
        const isClosed = (row.isExact && path !== undefined) || fixed.at(-1)?.kind === 'rest';
        const redirect = toRedirect(reading, row.redirect, fixed.slice(0, -1));
        return overlay(
          { segments: isClosed ? fixed : [...fixed, ANY_REST], imports, redirect, isConditional },
          inner,
        );
      }),
    );
  });
}

/** `tableOfLater` reads a `<Route>` that turns out to be of version 6. */
export function reactRouter5Exports(
  reading: Reading,
  finder: TableFinder,
  tableOfLater: (route: Element) => Table,
): Record<string, Slot> {
  const { machine } = reading;
  const matchAt = (path: Slot): ObjectValue => openObject({ path, url: path });
  /** What `useRouteMatch()` gives in the route that is being read. */
  let current = matchAt('/');

  function rowOf(
    attributes: ObjectValue,
    show: (routeProps: Record<string, Slot>) => Shown,
    children: Slot,
  ): Row[] {
    const { props } = attributes;
    const key = props.has('from') && !props.get('path') ? 'from' : 'path';
    const [outer, path] = [current, textsOf(props.get(key))];
    if (path?.length !== 0) current = matchAt(path?.[0] ?? new Unknown());
    try {
      const page = toPage(show({ match: current, route: attributes }));
      const isExact = truthOf(props.get('exact'));
      return withPaths(reading, attributes, [key], {
        ...page,
        isExact,
        // What may be exact must not hide the routes after it.
        isConditional: isExact === undefined,
        children: page.table ? [] : readRows(reading, children, toRows),
      });
    } finally {
      current = outer;
    }
  }

  /** A child of `<Switch>`, or an object of react-router-config. */
  function toRows(object: ObjectValue): Row[] {
    const isElement = object instanceof Element;
    const attributes = isElement ? object.attributes : object;
    const type = isElement ? force(object.type) : route;
    if (type === route) {
      const keys = { components: ['component', 'render'], elements: isElement ? ['children'] : [] };
      return rowOf(
        attributes,
        (given) => shownBy(reading, attributes, keys, undefined, given),
        attributes.props.get('routes'),
      );
    }
    const defaults = force(machine.get(type, 'defaultProps'));
    for (const [key, slot] of defaults instanceof ObjectValue ? defaults.props : []) {
      if (!attributes.props.has(key)) attributes.props.set(key, slot);
    }
    // An app's own kind of route, or a redirect. A fragment has no path, and so takes every URL.
    const show = (given: Record<string, Slot>): Shown =>
      new Renderer(reading, type instanceof Expanding ? undefined : object.at, given).child(object);
    return rowOf(attributes, show, undefined);
  }

  const tableOf = (slot: Slot): Table => {
    const rows = readRows(reading, slot, toRows);
    return () => rank(reading, rows);
  };
  const route = finder.table('Route', (element) => {
    const isLater = ['element', 'Component', 'index', 'lazy'].some((key) =>
      element.attributes.props.has(key),
    );
    return isLater ? tableOfLater(element) : tableOf(element);
  });
  const first = finder.table('Switch', ({ attributes }) =>
    tableOf(attributes.props.get('children')),
  );

  return {
    Route: route,
    Switch: first,
    Redirect: redirectComponent('Redirect', 'to'),
    ...natives({
      useRouteMatch: (args) => (args.length === 0 ? current : new Unknown([], '', machine.at)),
      renderRoutes: ([children]) => new Element(machine, first, new ObjectValue({ children })),
    }),
  };
}
