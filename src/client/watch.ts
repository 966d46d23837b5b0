import type { ListenOptions } from './options.js';

/** The speculation rule of each link. It goes when the link is left: browsers keep only ten. */
export type Rules = Map<Element, Element>;

/**
 * Calls `start` for each link when it is due, and gives a function that stops. A link is finished
 * with unless `start` has given it a rule by the time it returns.
 */
export const watchLinks = (
  options: ListenOptions,
  start: (link: HTMLAnchorElement, rules: Rules) => unknown,
): (() => void) => {
  const onIntent = options.on == 'intent';
  const { el, delay = onIntent ? 100 : 0, threshold, timeout = 2000 } = options;
  const roots = el instanceof Node ? [el] : [...(el ?? [document])];
  const controller = new AbortController();
  // The capture phase is before the app can stop an event.
  const listening = { signal: controller.signal, capture: true, passive: true };

  // Of the links that are in view or pointed at.
  const timers = new Map<Element, ReturnType<typeof setTimeout>>();
  const rules: Rules = new Map();

  const leave = (link: Element): void => {
    clearTimeout(timers.get(link));
    rules.get(link)?.remove();
    timers.delete(link);
    rules.delete(link);
  };

  const release = (link: Element): void => {
    leave(link);
    visibility.unobserve(link);
  };

  const enter = (link: Element, wait: number): void => {
    clearTimeout(timers.get(link));
    timers.set(
      link,
      setTimeout(() => {
        if (!rules.get(link)) start(link as HTMLAnchorElement, rules);
        if (!rules.get(link)) release(link);
      }, wait),
    );
  };

  const visibility = new IntersectionObserver(
    (entries) => {
      for (const entry of entries) {
        if (entry.isIntersecting) enter(entry.target, delay);
        else leave(entry.target);
      }
    },
    { threshold },
  );

  /** Starts afresh with the links of a node that is new, changed or gone. */
  const refresh = (node: Node & Partial<Pick<Element, 'matches' | 'querySelectorAll'>>): void => {
    const links = node.matches?.('a')
      ? [node as Element]
      : [...(node.querySelectorAll?.('a') ?? [])];
    const observe = (): void => {
      for (const link of links) {
        if (!controller.signal.aborted && roots.some((root) => root.contains(link)))
          visibility.observe(link);
      }
    };
    // Safari has no idle callbacks. `setTimeout` reads their options as no delay.
    links.forEach(release);
    if (links.length && !onIntent)
      (options.timeoutFn ?? globalThis.requestIdleCallback ?? setTimeout)(observe, { timeout });
  };

  const changes = new MutationObserver((records) => {
    for (const record of records) {
      (record.attributeName
        ? [record.target]
        : [...record.addedNodes, ...record.removedNodes]
      ).forEach(refresh);
    }
  });

  const onEvent = (event: Partial<MouseEvent>): void => {
    const link = (event.target as Element).closest?.('a');
    // A move between the parts of one link neither enters nor leaves it.
    if (link && !link.contains(event.relatedTarget as Node)) {
      if (/out/.test(event.type!)) leave(link);
      else enter(link, event.type == 'mouseover' ? delay : 0);
    }
  };

  for (const root of roots) {
    changes.observe(root, { subtree: true, childList: true, attributeFilter: ['href'] });
    // Not pointer events, by which a finger leaves a link before its click.
    for (const type of ['mouseover', 'mouseout', 'focusin', 'focusout', 'touchstart']) {
      if (onIntent) root.addEventListener(type, onEvent, listening);
    }
    // Links that were due while offline get another turn.
    addEventListener('online', () => refresh(root), listening);
    refresh(root);
  }

  return () => {
    controller.abort();
    changes.disconnect();
    visibility.disconnect();
    timers.forEach((_, link) => leave(link));
  };
};
