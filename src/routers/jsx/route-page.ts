import type { ObjectValue, Slot } from '../evaluator/values.js';
import { runHook } from '../table/loaders.js';
import type { Reading } from '../table/reading.js';
import type { Row } from '../table/row.js';
import { Renderer } from './render.js';
import { combined, importsOf, NOTHING, type Shown } from './shown.js';

/** The keys under which a router's routes hold each kind of thing. */
export interface PageKeys {
  elements?: string[];
  components: string[];
  /** Guards and data loaders. */
  hooks?: string[];
  /** What is loaded only after an error. */
  errors?: string[];
}

export type Page = Pick<Row, 'imports' | 'table' | 'redirect'>;

export const toPage = (shown: Shown): Page => ({
  imports: importsOf(shown),
  table: shown.table,
  redirect: shown.redirect,
});

/** What a route shows. `read` gives one of its keys. */
export function shownBy(
  reading: Reading,
  route: ObjectValue,
  keys: PageKeys,
  read = (key: string): Slot => route.props.get(key),
  routeProps?: Record<string, Slot>,
): Shown {
  const { at } = route;
  const renderer = new Renderer(reading, at ?? reading.machine.at, routeProps);
  const present = (names: string[] = []): Slot[] =>
    names.map(read).filter((slot) => slot !== undefined);
  for (const slot of present(keys.errors))
    reading.unneeded.push(...importsOf(renderer.component(slot)));
  const hooks = present(keys.hooks).map((hook): Shown => {
    const { imports, redirect } = runHook(reading, hook);
    return {
      ...NOTHING,
      named: imports,
      redirect: redirect && { to: redirect.to, at: redirect.at ?? at },
    };
  });
  return combined([
    ...hooks,
    ...present(keys.elements).map((element) => renderer.child(element)),
    ...present(keys.components).map((component) => renderer.component(component)),
  ]);
}
