import { findLinks, isLink, type Link } from './find-links.js';
import type { ListenOptions } from './options.js';

/**
 * Tells when each link of a page is due, and gives a function that stops. A link is entered when it
 * comes into view or, on intent, when it is pointed at, focused or touched.
 * @param onDue Gets a link that has stayed entered for the delay. It answers whether the link
 * is still to be followed.
 * @param onLeave Gets a link that is left, changed or removed.
 */
export const watchLinks = (
  options: ListenOptions,
  onDue: (link: Link) => unknown,
  onLeave: (link: Link) => void,
): (() => void) => {
  const isOnIntent = options.on == 'intent' || options.onlyOnMouseover;
  const delay = options.delay ?? (isOnIntent ? 100 : 0);
  const controller = new AbortController();
  /** The timer of each link that is entered. */
  const timers = new Map<Link, ReturnType<typeof setTimeout>>();

  const enter = (link: Link, wait: number): void => {
    clearTimeout(timers.get(link));
    timers.set(
      link,
      setTimeout(() => onDue(link) || forget(link), wait),
    );
  };

  const leave = (link: Link): void => {
    clearTimeout(timers.get(link));
    timers.delete(link);
    onLeave(link);
  };

  const visibility = new IntersectionObserver(
    (entries) => {
      for (const entry of entries) {
        if (entry.isIntersecting) enter(entry.target as Link, delay);
        else leave(entry.target as Link);
      }
    },
    { threshold: options.threshold },
  );

  const onIntent = (event: Partial<MouseEvent>): void => {
    const link = event.composedPath!().find(isLink);
    // A move between the parts of one link neither enters nor leaves it.
    if (link && !link.contains(event.relatedTarget as Node)) {
      if (/out/.test(event.type!)) leave(link);
      else enter(link, event.type == 'mouseover' ? delay : 0);
    }
  };

  /** Moves of the pointer inside a shadow root are not heard outside it, so each root listens. */
  const listenForIntent = (root: Node): void => {
    // Not pointer events, by which a finger leaves a link before its click.
    for (const type of ['mouseover', 'mouseout', 'focusin', 'focusout', 'touchstart']) {
      // The capture phase is before the app can stop an event.
      if (isOnIntent)
        root.addEventListener(type, onIntent, {
          signal: controller.signal,
          capture: true,
          passive: true,
        });
    }
  };

  const follow = (link: Link): void => {
    if (!isOnIntent) visibility.observe(link);
    // No event tells of a pointer that is on the link already.
    else if (link.matches(':hover,:focus')) enter(link, delay);
  };

  const forget = (link: Link): void => {
    leave(link);
    visibility.unobserve(link);
  };

  const stopFinding = findLinks(options, listenForIntent, follow, forget);
  return () => {
    stopFinding();
    controller.abort();
    visibility.disconnect();
    for (const [link] of timers) leave(link);
  };
};
