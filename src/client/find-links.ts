import type { ListenOptions } from './options.js';

export type Link = HTMLAnchorElement;

export const isLink = (target: EventTarget): target is Link => (target as Element).localName == 'a';

/** A node and the elements under it. A node that is no element lacks their properties. */
const elementsIn = (node: Node): Element[] => [
  node as Element,
  ...((node as Element).querySelectorAll?.('*') ?? []),
];

/**
 * Finds the links of a page, present and future, also in open shadow roots. Gives a function that
 * stops. It searches in idle time, by when a new element has usually been given its shadow root.
 * @param onRoot Gets each node that is watched as a whole: those of `el`, and the shadow roots.
 * @param onFound Gets a link that is new or has a new `href`. It may get a link again.
 * @param onGone Gets a link that is removed or has lost its `href` to a new one.
 */
export const findLinks = (
  options: ListenOptions,
  onRoot: (root: Node) => void,
  onFound: (link: Link) => void,
  onGone: (link: Link) => void,
): (() => void) => {
  let roots = options.el instanceof Node ? [options.el] : [...(options.el ?? [document])];
  /** The nodes to search in the next idle time. */
  const waiting = new Set<Node>();
  /** What waits for the definition of a custom element, by its name. */
  const definitions: Record<string, Promise<void>> = {};

  const searchWaiting = (): void => {
    // A shadow root that is found joins `waiting`, and so this loop.
    for (const node of waiting) {
      for (const element of elementsIn(node)) {
        if (isLink(element)) onFound(element);
        if (element.shadowRoot) watchRoot(element.shadowRoot);
        else if (/-/.test(element.localName)) {
          // Nothing else tells of the shadow root that a custom element gets when it is defined.
          definitions[element.localName] ??= customElements
            .whenDefined(element.localName)
            .then(watchAll, () => {});
        }
      }
    }
    waiting.clear();
  };

  const searchLater = (node: Node): void => {
    if (waiting.add(node).size == 1) {
      // Safari has no idle callbacks. `setTimeout` reads their options as no delay.
      const whenIdle = options.timeoutFn ?? globalThis.requestIdleCallback ?? setTimeout;
      whenIdle(searchWaiting, { timeout: options.timeout ?? 2000 });
    }
  };

  const drop = (node: Node): void => {
    for (const element of elementsIn(node)) {
      if (isLink(element)) onGone(element);
      if (element.shadowRoot) drop(element.shadowRoot);
      waiting.delete(element);
    }
  };

  const changes = new MutationObserver((records) => {
    for (const record of records) {
      record.removedNodes.forEach(drop);
      record.addedNodes.forEach(searchLater);
      if (record.attributeName) {
        drop(record.target);
        searchLater(record.target);
      }
    }
  });

  /** Changes inside a shadow root are not heard outside it, so each is a root of its own. */
  const watchRoot = (root: Node): void => {
    changes.observe(root, { subtree: true, childList: true, attributeFilter: ['href'] });
    onRoot(root);
    searchLater(root);
  };

  const watchAll = (): void => roots.forEach(watchRoot);

  // Links that were due while offline get another turn.
  addEventListener('online', watchAll);
  watchAll();

  return () => {
    roots = [];
    waiting.clear();
    changes.disconnect();
    removeEventListener('online', watchAll);
  };
};
