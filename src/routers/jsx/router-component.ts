import { Native, Unknown, type Slot } from '../evaluator/values.js';
import { positionOf } from '../table/rows.js';
import type { Element } from './elements.js';
import { NOTHING, type Shown } from './shown.js';

/** What a router's component may ask of the walk that has come to it. */
export interface Walk {
  /** Whether no route is around it. */
  readonly isTop: boolean;
  child(slot: Slot): Shown;
}

/** One of a router's components, which says itself what it shows. */
export class RouterComponent extends Native {
  constructor(
    name: string,
    readonly show: (element: Element, walk: Walk) => Shown,
  ) {
    super(() => new Unknown(), name);
  }
}

/** A component such as `<Navigate>`, whose target is the prop `key`. */
export const redirectComponent = (name: string, key: string): RouterComponent =>
  new RouterComponent(name, ({ attributes }) => ({
    ...NOTHING,
    redirect: { to: attributes.props.get(key), at: positionOf(attributes, key) },
  }));
