import { openObject } from '../evaluator/defines.js';
import {
  ArrayValue,
  Choice,
  Closure,
  isCallable,
  Namespace,
  Native,
  ObjectValue,
  Unknown,
  type Import,
  type Position,
  type Slot,
  type Value,
} from '../evaluator/values.js';
import { follow, partsOf, runLoader } from '../table/loaders.js';
import type { Reading } from '../table/reading.js';
import { callComponent, elementsIn, renderMethodOf } from './call-component.js';
import {
  hasJsx,
  IS_LOADING,
  IS_WAITING,
  mayBeLoader,
  mayBeShown,
  mayBeWrappedPage,
  mayLoadWhenMounted,
  nameOf,
  PAGE_KEYS,
  showsChildren,
} from './component-kinds.js';
import { Element, Expanding } from './elements.js';
import { RouterComponent, type Walk } from './router-component.js';
import {
  combined,
  CONTENT,
  importsOf,
  maybeHidden,
  NOTHING,
  oneOf,
  sideBySide,
  type Shown,
} from './shown.js';

const MOST_RECURSION = 5;

/** Walks a tree of components, into those that may show a table or a lazy component. */
export class Renderer implements Walk {
  /** What each element has shown, and how often it was asked. */
  private readonly shown = new Map<Element, { result: Shown; times: number }>();
  private readonly running: Value[] = [];
  private isInRoute: boolean;
  /** Whether no `import()` lies between the route and what is walked. */
  private isEager = true;

  constructor(
    private readonly reading: Reading,
    /** Where the route that is being read was written. */
    private readonly route?: Position,
    /** The props that the router gives to a route's component. */
    readonly routeProps: Record<string, Slot> = {},
  ) {
    this.isInRoute = route !== undefined;
  }

  /** Whether no route is around what it walks. */
  get isTop(): boolean {
    return this.route === undefined;
  }

  /** What a child shows: an element, a list, or a function that gives one. */
  child(slot: Slot): Shown {
    const imports: Import[] = [];
    const value = follow(this.reading, slot, imports);
    this.reading.machine.spend(2);
    let shown =
      typeof value === 'string' && value.trim() && !IS_WAITING.test(value) ? CONTENT : NOTHING;
    if (value instanceof Element) shown = this.element(value);
    else if (value instanceof ArrayValue)
      shown = sideBySide(value.items.map((item) => this.child(item)));
    else if (value instanceof Choice)
      shown = oneOf(value.options.map((option) => this.child(option)));
    else if (value instanceof Closure) shown = this.component(value);
    else if (value instanceof Unknown) {
      // `createPortal(element)` and `useTransition(…).map(…)` show what they are handed.
      const handed = value.parts.filter((part) => part instanceof Element);
      shown = combined([CONTENT, ...handed.map((part) => maybeHidden(this.child(part)))]);
    }
    return this.withImports(imports, shown);
  }

  /** What a component shows, or a loader of one, or a module that exports one. */
  component(slot: Slot, attributes = openObject(this.routeProps), mayLoad = true): Shown {
    const imports: Import[] = [];
    const value = follow(this.reading, slot, imports);
    const show = (): Shown =>
      this.typeOf(value, attributes, mayLoad) ?? (imports.length > 0 ? NOTHING : CONTENT);
    return this.behind(imports, show);
  }

  private behind(imports: Import[], show: () => Shown): Shown {
    const { isEager } = this;
    this.isEager &&= imports.length === 0;
    const shown = show();
    this.isEager = isEager;
    return this.withImports(imports, shown);
  }

  private withImports(imports: Import[], shown: Shown): Shown {
    if (imports.length === 0) return shown;
    if (this.isInRoute) for (const { id } of imports) this.reading.tableModules.add(id);
    return combined([
      { ...NOTHING, [this.isInRoute ? 'named' : 'sure']: imports },
      { ...shown, hasContent: false },
    ]);
  }

  private typeOf(value: Value, attributes: ObjectValue, mayLoad: boolean): Shown | undefined {
    const { reading } = this;
    const inner = (slot: Slot, loads = mayLoad): Shown => this.component(slot, attributes, loads);
    if (value instanceof Element) return this.element(value);
    if (value instanceof Expanding) return this.child(value.expand(attributes));
    if (value instanceof RouterComponent)
      return value.show(new Element(reading.machine, value, attributes), this);
    if (value instanceof Choice) return oneOf(value.options.map((option) => inner(option)));
    if (value instanceof Namespace) return inner(reading.machine.get(value, 'default'), false);
    if (!(value instanceof ObjectValue || value instanceof Unknown)) return undefined;
    if (this.running.filter((other) => other === value).length >= MOST_RECURSION) return undefined;

    this.running.push(value);
    try {
      if (isCallable(value)) return this.called(value, attributes, mayLoad);
      if (value instanceof ObjectValue) {
        const key = PAGE_KEYS.find((one) => value.props.get(one) !== undefined);
        return inner(value.props.get(key!), key !== 'default');
      }
      // A wrapper may add props of its own.
      const open = openObject({ ...this.routeProps, ...Object.fromEntries(attributes.props) });
      const parts = partsOf(reading, value).filter(
        (part) => part !== undefined && !(part instanceof ArrayValue),
      );
      const isLoading = IS_LOADING.test(value.name);
      const shown = parts.map((part) =>
        part instanceof Closure && isLoading
          ? this.loaded(part, open)
          : this.component(part, open, !(part instanceof Closure && hasJsx(reading, part))),
      );
      return parts.length > 0 ? combined(shown) : undefined;
    } finally {
      this.running.pop();
    }
  }

  private loaded(loader: Slot, attributes: ObjectValue): Shown {
    const imports: Import[] = [];
    const result = runLoader(this.reading, loader, imports);
    return this.behind(imports, () => this.component(result, attributes, false));
  }

  private called(callee: Closure | Native, attributes: ObjectValue, mayLoad: boolean): Shown {
    if (callee instanceof Native) return this.loaded(callee, attributes);
    const { at, handed } = callee;
    if (mayLoad && !renderMethodOf(this.reading, callee) && mayBeLoader(this.reading, callee))
      return this.loaded(callee, attributes);
    if (this.isInRoute && this.isEager && mayLoadWhenMounted(this.reading, callee))
      this.reading.tableModules.add(at!.id);

    // A function inside of the route is the route's own code, and so is what a wrapper made of its page.
    const { route, isInRoute } = this;
    const isInside =
      at?.id === route?.id &&
      at!.node.start >= route!.node.start &&
      at!.node.end <= route!.node.end;
    this.isInRoute &&= isInside;
    const shown = callComponent(this.reading, callee, attributes, (result) => this.child(result));
    this.isInRoute = isInRoute;
    const pages = handed.filter((arg) => mayBeWrappedPage(this.reading, arg));
    const named = pages.map((page) => ({
      ...this.component(page, attributes),
      table: undefined,
      redirect: undefined,
    }));
    return combined([shown, ...named.filter((page) => importsOf(page).length > 0)]);
  }

  private element(element: Element): Shown {
    const known = this.shown.get(element);
    if (known) return (known.times++, known.result);
    const entry = { result: NOTHING, times: 0 };
    this.shown.set(element, entry);
    return (entry.result = this.newElement(element));
  }

  private newElement(element: Element): Shown {
    const { type, attributes } = element;
    const { props } = attributes;
    if (typeof type === 'string') return combined([this.child(props.get('children'))]);
    const imports: Import[] = [];
    const value = follow(this.reading, type, imports);
    if (value instanceof Expanding) return this.child(value.expand(attributes));
    if (value instanceof RouterComponent) return value.show(element, this);

    // What it is given is looked at first, as the code that gives it sees it.
    const given = [...props].flatMap(([key, slot]) => {
      if (!mayBeShown(key)) return [];
      const isNode = key === 'children' || slot instanceof Element || slot instanceof Choice;
      const shown = isNode
        ? this.child(slot)
        : (this.isInRoute || /^(load|importer)/.test(key)) && !(slot instanceof ArrayValue)
          ? this.component(slot)
          : NOTHING;
      const elements = elementsIn(slot);
      const uses = (): number =>
        elements.reduce((sum, one) => sum + (this.shown.get(one)?.times ?? 0), 0);
      return [{ key, shown, uses, before: uses() }];
    });
    const own = this.behind(imports, () => this.typeOf(value, attributes, false) ?? NOTHING);

    const name = nameOf(this.reading, element, value);
    const rest = given.map(({ key, shown, uses, before }) => {
      if (uses() > before) return { ...NOTHING, named: shown.named, redirect: shown.redirect };
      if (key !== 'children') return { ...NOTHING, named: shown.named, table: shown.table };
      return showsChildren(name, attributes, value instanceof Unknown) ? shown : maybeHidden(shown);
    });
    // A guard's own redirect yields to the one that it guards.
    const all = { ...combined([own, ...rest]), redirect: combined([...rest, own]).redirect };
    if (all.table || all.redirect || all.hasOutlet || importsOf(all).length > 0) return all;
    return IS_WAITING.test(name) ? NOTHING : value instanceof Closure ? all : CONTENT;
  }
}
