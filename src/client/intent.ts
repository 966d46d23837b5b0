import type { Trigger } from './trigger.js';

/** A link is due when a pointer has rested on it for `delay`, or at once on focus or a press. */
export const onIntent: Trigger = (roots, { delay = 100 }, signal, start) => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let rules: Element[] = [];

  /** Browsers keep only ten prerenders, so each link's replace those of the link before. */
  const replaceRules = (next: Element[]): void => {
    rules.forEach((rule) => rule.remove());
    rules = next;
  };

  const handle = ({ type, target, relatedTarget }: Event & Partial<MouseEvent>): void => {
    const link = (target as Element).closest?.<HTMLAnchorElement>('a[href]');
    // A move between the parts of one link neither enters nor leaves it.
    if (!link || link.contains(relatedTarget as Node)) return;
    clearTimeout(timer);
    if (type == 'pointerover') timer = setTimeout(() => replaceRules(start(link)), delay);
    else if (type != 'pointerout') replaceRules(start(link));
  };

  for (const root of roots) {
    for (const type of ['pointerover', 'pointerout', 'pointerdown', 'focusin']) {
      // In the capture phase, where the app's `stopPropagation` hides nothing.
      root.addEventListener(type, handle, { signal, capture: true });
    }
  }
  signal.addEventListener('abort', () => {
    clearTimeout(timer);
    replaceRules([]);
  });
};
