// Not named imports, which fail to link on a React without hooks, before it can be told so.
import * as React from 'react';
import type { ComponentProps, ComponentType, ForwardRefExoticComponent } from 'react';
import { listen } from './listen.js';
import type { ListenOptions } from './options.js';

interface ElementRef {
  readonly current: Element | null | undefined;
}

/** The options of `listen`. */
export interface PrefetchOptions extends Omit<ListenOptions, 'el'> {
  /**
   * The element whose links to follow, a ref to it, or a list of links or elements. While it is
   * `null`, nothing is followed. Default: the document.
   */
  el?: ListenOptions['el'] | ElementRef;
}

/** Milliseconds between looks at an empty ref. */
const REF_POLL_INTERVAL = 500;

/** A form has a property for each of its fields, and one may be named "current". */
const isRef = (el: PrefetchOptions['el']): el is ElementRef =>
  !!el && 'current' in el && !(el instanceof Node);

function checkReact(): void {
  if (typeof React.useEffect == 'function') return;
  throw Error(
    `route-manifest-plugin/react needs hooks, and this is React ${React.version}. Install React ` +
      `16.8 or later, or call listen() from route-manifest-plugin/client.`,
  );
}

/**
 * Calls `onChange` when a ref gets another element, and gives a function that stops. React tells of
 * no such change, and a child can make one without a render of the ref's owner.
 */
function watchRef(ref: ElementRef, onChange: () => void): () => void {
  let known = ref.current;
  const check = (): void => {
    if (ref.current == known) return;
    known = ref.current;
    clearInterval(poll);
    onChange();
  };
  const changes = new MutationObserver(check);
  changes.observe(document, { subtree: true, childList: true });
  // Hydration, or a render inside a shadow root, fills a ref and leaves the document as it is.
  const poll = known ? undefined : setInterval(check, REF_POLL_INTERVAL);
  return () => {
    changes.disconnect();
    clearInterval(poll);
  };
}

/** Whether two values of an option ask for the same, though each render makes them anew. */
function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  // `listen` reads a callback when it needs it, so a new one takes over without a restart.
  if (typeof a == 'function') return typeof b == 'function';
  if (a instanceof RegExp || a instanceof URL) return String(a) == String(b);
  if (!a || !b || typeof a != 'object' || typeof b != 'object' || a instanceof Node) return false;
  const [first, second] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys({ ...a, ...b }).every((key) => isSame(first[key], second[key]));
}

/**
 * Prefetches the route files of links while the component is mounted. The options may be written
 * inline: listening restarts only when their values change.
 */
export function usePrefetch({ el, ...rest }: PrefetchOptions = {}): void {
  checkReact();
  const running = React.useRef<{ options: ListenOptions; stop?: () => void }>(undefined);

  // After every render, since the options are compared by their values.
  React.useEffect(() => {
    // Like `listen`, it leaves simulated DOMs alone.
    if (!globalThis.IntersectionObserver) return undefined;
    const update = (): void => {
      const target = isRef(el) ? (el.current ?? null) : el;
      const options = { ...rest, el: target && !(target instanceof Node) ? [...target] : target };
      if (running.current && isSame(running.current.options, options)) {
        Object.assign(running.current.options, options);
      } else {
        running.current?.stop?.();
        running.current = { options, stop: target === null ? undefined : listen(options) };
      }
    };
    update();
    return isRef(el) ? watchRef(el, update) : undefined;
  });

  React.useEffect(
    () => () => {
      running.current?.stop?.();
      running.current = undefined;
    },
    [],
  );
}

/** Gives a component that renders `Component`, with its props and ref, and calls `usePrefetch`. */
export function withPrefetch<Props extends object>(
  Component: ComponentType<Props>,
  options?: PrefetchOptions,
): ForwardRefExoticComponent<ComponentProps<typeof Component>> {
  checkReact();
  const WithPrefetch = React.forwardRef((props, ref) => {
    usePrefetch(options);
    return React.createElement(Component, (ref ? { ...props, ref } : props) as Props);
  });
  WithPrefetch.displayName = `withPrefetch(${Component.displayName || Component.name || 'Component'})`;
  return WithPrefetch as ForwardRefExoticComponent<ComponentProps<typeof Component>>;
}
