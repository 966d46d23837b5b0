import { construct } from '../evaluator/calls.js';
import {
  ArrayValue,
  Closure,
  force,
  Lazy,
  ObjectValue,
  optionsOf,
  Unknown,
  type Slot,
} from '../evaluator/values.js';
import type { Reading } from '../table/reading.js';
import { besidePage } from './component-kinds.js';
import { Element } from './elements.js';

/** Calls one of the app's components as React would. */

export function renderMethodOf({ machine }: Reading, { props }: Closure): Closure | undefined {
  const render = force(machine.get(props.get('prototype') ?? new ObjectValue(), 'render'));
  return render instanceof Closure ? render : undefined;
}

/** Gives what `look` makes of the component's result. */
export function callComponent<T>(
  reading: Reading,
  callee: Closure,
  attributes: ObjectValue,
  look: (result: Slot) => T,
): T {
  const { machine } = reading;
  const { isBeside } = machine;
  machine.isBeside = besidePage(reading, callee);
  try {
    const render = renderMethodOf(reading, callee);
    if (!render) return look(machine.call(callee, [attributes]));
    const self = force(construct(machine, callee, [attributes]));
    if (self instanceof ObjectValue)
      self.props.set('props', attributes).set('state', new Unknown());
    return look(machine.call(render, [], self));
  } finally {
    machine.isBeside = isBeside;
  }
}

/** The elements that a prop holds, as far as no other module has to be parsed for them. */
export const elementsIn = (slot: Slot): Element[] =>
  (slot instanceof Lazy && slot.id ? [] : optionsOf(slot))
    .flatMap((value) => (value instanceof ArrayValue ? value.items : value))
    .filter((value) => value instanceof Element);
