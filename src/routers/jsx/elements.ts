import { ARRAY_METHODS, toArray } from '../evaluator/builtins/arrays.js';
import { assign, natives } from '../evaluator/builtins/objects.js';
import { openObject } from '../evaluator/defines.js';
import type { Machine } from '../evaluator/machine.js';
import {
  ArrayValue,
  choice,
  force,
  isCallable,
  Lazy,
  Native,
  ObjectValue,
  truthOf,
  Unknown,
  type Slot,
} from '../evaluator/values.js';

/** The models of React and Solid: as much of them as it takes to see which components show which. */

export class Element extends ObjectValue {
  constructor(
    machine: Machine,
    readonly type: Slot,
    readonly attributes: ObjectValue,
  ) {
    super({ type, props: attributes });
    this.at = machine.at;
    this.isConditional = machine.branches.isUndecided;
    attributes.at ??= this.at;
  }
}

/** A component that stands for what `expand` gives, as a fragment does for its children. */
export class Expanding extends Native {
  constructor(readonly expand: (attributes: ObjectValue) => Slot) {
    super(([attributes]) => expand(toAttributes(attributes)), 'Expanding');
  }
}

function toAttributes(slot: Slot): ObjectValue {
  const value = force(slot);
  return value instanceof ObjectValue
    ? value
    : value === null || value === undefined
      ? new ObjectValue()
      : openObject();
}

const FRAGMENT = new Expanding(({ props }) => props.get('children'));

/** Takes the value of each call that mounts an app. */
export type OnMount = (root: Slot) => undefined;

export const REACT = /^(react|preact|react-dom|@emotion\/react|react-compiler-runtime)(\/|$)/;

export function reactExports(machine: Machine, onMount: OnMount): Record<string, Slot> {
  const jsx: Native['run'] = ([type, attributes]) =>
    new Element(machine, type, toAttributes(attributes));
  const withChildren = (type: Slot, sources: Slot[], children: Slot[]): Element => {
    const attributes = assign(machine, [new ObjectValue(), ...sources]) as ObjectValue;
    attributes.at = (sources.at(-1) as ObjectValue | null)?.at;
    if (children.length > 0)
      attributes.props.set(
        'children',
        children.length > 1 ? new ArrayValue(children) : children[0],
      );
    return new Element(machine, type, attributes);
  };
  const createElement: Native['run'] = ([type, attributes, ...children]) =>
    withChildren(type, [attributes], children);
  const childList = (children: Slot): ArrayValue =>
    ARRAY_METHODS.flat!(machine, new ArrayValue([children]), [Infinity]) as ArrayValue;
  const mount: Native['run'] = ([root]) => onMount(root);

  return {
    '*': true,
    Fragment: FRAGMENT,
    Children: openObject(
      natives({
        toArray: ([children]) => childList(children),
        map: ([children, callback]) => ARRAY_METHODS.map!(machine, childList(children), [callback]),
      }),
    ),
    ...natives({
      jsx,
      jsxs: jsx,
      jsxDEV: jsx,
      createElement,
      h: createElement,
      cloneElement([element, attributes, ...children]) {
        const source = force(element);
        return source instanceof Element
          ? withChildren(source.type, [source.attributes, attributes], children)
          : source;
      },
      useMemo: ([make]) => machine.call(make, []),
      useCallback: ([callback]) => callback,
      useState([initial]) {
        const later = new Unknown([], '', machine.at);
        const first = isCallable(force(initial)) ? machine.call(initial, []) : initial;
        return new ArrayValue([choice([first, later]), new Unknown()]);
      },
      // The cache of React's compiler, as it is in the first render.
      c: ([size]) =>
        new ArrayValue(
          Array<Slot>(Number(size as number) || 0).fill(Symbol.for('react.memo_cache_sentinel')),
        ),
      render: mount,
      hydrate: mount,
      createRoot: () => openObject(natives({ render: mount })),
      hydrateRoot: ([, root]) => onMount(root),
    }),
  };
}

export const SOLID = /^(solid-js(\/web)?|@solidjs\/web)$/;

/** A DOM node of a compiled template. All the nodes of one template are this one. */
class Template extends ArrayValue {}

export function solidExports(machine: Machine, onMount: OnMount): Record<string, Slot> {
  /** Solid passes what may change as a function that gives it. */
  const current = (slot: Slot): Slot =>
    isCallable(force(slot)) ? machine.call(slot, [new Unknown()]) : slot;
  const createComponent: Native['run'] = ([type, given]) => {
    const attributes = toAttributes(given);
    // Each read of a getter would make its elements anew.
    for (const [key, slot] of attributes.props) {
      if (!(slot instanceof Lazy) || slot.id !== undefined) continue;
      let read: [Slot] | undefined;
      attributes.props.set(key, new Lazy(() => (read ??= [slot.step()])[0], undefined, key));
    }
    return new Element(machine, type, attributes);
  };
  const template: Native['run'] = () => {
    const make = new Native(() => {
      const node = new Template();
      node.props.set('firstChild', node).set('nextSibling', node);
      return node;
    });
    // Before Solid 1.7 a template was a node to clone, and since then it is a function.
    make.props.set('cloneNode', make);
    return make;
  };
  const list = (wrap: (item: Slot) => Slot): Expanding =>
    new Expanding(({ props }) => {
      const callback = new Native(([item]) =>
        machine.call(props.get('children'), [wrap(item), new Unknown()]),
      );
      return ARRAY_METHODS.map!(machine, toArray(machine, props.get('each')), [callback]);
    });
  const shown = new Expanding(({ props }) => {
    const truth = truthOf(props.get('when'));
    const arms = [() => current(props.get('children')), () => props.get('fallback')];
    return truth === undefined ? choice(machine.branches.either(arms)) : arms[truth ? 0 : 1]!();
  });
  const mount: Native['run'] = ([root]) => onMount(current(root));

  return {
    For: list((item) => item),
    Index: list((item) => new Native(() => item)),
    Show: shown,
    Match: new Expanding(({ props }) => current(props.get('children'))),
    Switch: new Expanding(({ props }) => {
      const matches = ARRAY_METHODS.flat!(
        machine,
        new ArrayValue([props.get('children')]),
        [],
      ) as ArrayValue;
      return choice([...matches.items, props.get('fallback')]);
    }),
    ...natives({
      createComponent,
      template,
      insert: ([node, child]) => void (node instanceof Template && node.items.push(current(child))),
      mergeProps: (sources) => assign(machine, [new ObjectValue(), ...sources.map(current)]),
      memo: ([compute]) => compute,
      createMemo: ([compute]) => compute,
      render: mount,
      hydrate: mount,
    }),
  };
}
