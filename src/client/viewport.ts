import type { Trigger } from './trigger.js';

const LINK = 'a[href]';

/** The links in a node, itself included. Those without `href` count: it may just have gone. */
const linksIn = (node: Node): HTMLAnchorElement[] =>
  [node as Element, ...((node as Element).querySelectorAll?.('a') ?? [])].filter((element) =>
    element.matches?.('a'),
  ) as HTMLAnchorElement[];

/** A link is due once it has been in view for `delay`. */
export const onViewport: Trigger = (roots, options, signal, start) => {
  const { delay, threshold = 0, timeout = 2000 } = options;
  /** For each link in view, how to undo its wait or its prerender. */
  const undo = new Map<Element, () => void>();

  const leave = (link: Element): void => {
    undo.get(link)?.();
    undo.delete(link);
  };

  const release = (link: Element): void => {
    leave(link);
    visibility.unobserve(link);
  };

  const enter = (link: HTMLAnchorElement): void => {
    const timer = setTimeout(() => {
      const rules = start(link);
      // Browsers keep only ten prerenders, so those of links that leave must make room.
      if (rules.length) undo.set(link, () => rules.forEach((rule) => rule.remove()));
      else release(link);
    }, delay);
    undo.set(link, () => clearTimeout(timer));
  };

  const visibility = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting, intersectionRatio } of entries) {
        leave(target);
        if (isIntersecting && intersectionRatio >= threshold) enter(target as HTMLAnchorElement);
      }
    },
    { threshold },
  );

  /** Starts afresh with the links in nodes that are new, changed or gone. */
  const refresh = (nodes: Node[]): void => {
    const links = nodes.flatMap(linksIn);
    const observe = (): void => {
      for (const link of links) {
        if (!signal.aborted && link.matches(LINK) && roots.some((root) => root.contains(link))) {
          visibility.observe(link);
        }
      }
    };
    // Safari has no idle callbacks.
    const whenIdle = options.timeoutFn ?? window.requestIdleCallback ?? ((run) => setTimeout(run));
    links.forEach(release);
    if (links.length) whenIdle(observe, { timeout });
  };

  const changes = new MutationObserver((records) =>
    refresh(
      records.flatMap((record) =>
        record.attributeName ? record.target : [...record.addedNodes, ...record.removedNodes],
      ),
    ),
  );
  for (const root of roots) {
    changes.observe(root, { subtree: true, childList: true, attributeFilter: ['href'] });
  }
  addEventListener('online', () => refresh(roots), { signal });
  signal.addEventListener('abort', () => {
    changes.disconnect();
    visibility.disconnect();
    [...undo.keys()].forEach(leave);
  });
  refresh(roots);
};
