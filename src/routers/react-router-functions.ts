import { assign } from './evaluator/builtins/objects.js';
import type { Machine } from './evaluator/machine.js';
import {
  ArrayValue,
  asConditional,
  Choice,
  force,
  ObjectValue,
  overOptions,
  type Slot,
} from './evaluator/values.js';
import { Element, Expanding } from './jsx/elements.js';

/** React Router's functions whose results an app goes on to work with. */

/** `createRoutesFromElements`. */
export function toRouteObjects(machine: Machine, elements: Slot): ArrayValue {
  const convert = (slot: Slot): Slot[] => {
    const value = force(slot);
    machine.spend(1);
    if (value instanceof ArrayValue) return value.items.flatMap(convert);
    if (value instanceof Choice) return value.options.flatMap(convert).map(asConditional);
    if (!(value instanceof Element)) return value ? [value] : [];
    const { attributes, isConditional } = value;
    const type = force(value.type);
    if (type instanceof Expanding) return convert(type.expand(attributes));
    const route = assign(machine, [new ObjectValue(), attributes]) as ObjectValue;
    if (route.props.has('children'))
      route.props.set('children', toRouteObjects(machine, route.props.get('children')));
    return [Object.assign(route, { at: attributes.at, isConditional })];
  };
  return new ArrayValue(convert(elements));
}

/** `generatePath`. A parameter whose value is not known stays one. */
export const fillPath = (machine: Machine, path: Slot, values: Slot): Slot =>
  overOptions(path, (text) => {
    if (typeof text !== 'string') return text;
    return text.replace(/:([\w-]+)\??/g, (_, name: string) => {
      const value = values && force(machine.get(values, name));
      return typeof value === 'string' || typeof value === 'number' ? String(value) : `:${name}`;
    });
  });
