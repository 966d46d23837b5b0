import { createElement, forwardRef, useEffect, useRef } from 'react';
import type { ComponentProps, ComponentType, ForwardRefExoticComponent } from 'react';
import { listen } from './listen.js';
import type { ListenOptions } from './options.js';

/** The options of `listen`. */
export interface PrefetchOptions extends Omit<ListenOptions, 'el'> {
  /**
   * The element whose links to follow, a ref to it, or a list of links or elements. While it is
   * `null`, nothing is followed. Default: the document.
   */
  el?: ListenOptions['el'] | { readonly current: Element | null };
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
  const running = useRef<{ options: ListenOptions; stop?: () => void }>(undefined);

  // After every render, since a ref gets its element without any change to the options.
  useEffect(() => {
    const target = el && 'current' in el ? el.current : el;
    const options = { ...rest, el: target && !(target instanceof Node) ? [...target] : target };
    if (running.current && isSame(running.current.options, options)) {
      Object.assign(running.current.options, options);
    } else {
      running.current?.stop?.();
      running.current = { options, stop: target === null ? undefined : listen(options) };
    }
  });

  useEffect(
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
  const WithPrefetch = forwardRef((props, ref) => {
    usePrefetch(options);
    return createElement(Component, (ref ? { ...props, ref } : props) as Props);
  });
  WithPrefetch.displayName = `withPrefetch(${Component.displayName || Component.name || 'Component'})`;
  return WithPrefetch as ForwardRefExoticComponent<ComponentProps<typeof Component>>;
}
