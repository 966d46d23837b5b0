import { byId } from './element.js';

const MOVES: Record<string, (route: Element) => Element | null> = {
  ArrowDown: (route) => route.nextElementSibling,
  ArrowUp: (route) => route.previousElementSibling,
  Home: (route) => route.parentElement!.firstElementChild,
  End: (route) => route.parentElement!.lastElementChild,
};

/** `/` goes to the filter, and the arrow keys, Home and End move between routes. */
export function listenToKeys(): void {
  document.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const target = event.target as HTMLElement;
    let next: HTMLElement | null | undefined;
    if (target.matches('input[type=search]')) {
      if (event.key === 'ArrowDown') next = byId('routes').querySelector('summary');
    } else if (event.key === '/') next = byId('filter');
    else if (target.matches('summary.row')) {
      next = MOVES[event.key]?.(target.parentElement!)?.querySelector('summary');
    }
    if (!next) return;
    event.preventDefault();
    next.focus();
  });
}
