// These functions run in the page, so they may use nothing from outside themselves.

/** What a page shows once it has settled. */
export interface PageView {
  url: string;
  text: string;
  isBlank: boolean;
  /** Whether its links to the app's other pages are mostly of the form `#/path`. */
  hasHashLinks: boolean;
  /** Whether React Router's default error screen stands in place of the page. */
  isErrorScreen: boolean;
  /** The URLs that the bundler's runtime has preloaded for `webpackPreload`. */
  runtimePreloads: string[];
}

type NotingWindow = { __runtimePreloads?: string[] };

/**
 * A first visit has no service worker yet, and one that installs would fetch the whole build. A
 * promise that never settles leaves the code that waits for it quiet.
 */
export function withoutServiceWorkers(): void {
  if (globalThis.ServiceWorkerContainer) {
    ServiceWorkerContainer.prototype.register = () => new Promise(() => {});
  }
}

/**
 * A preload makes no request if one of our hints came first, so the link itself is noted. The
 * runtimes of webpack and Rspack keep the functions that add it under `H`.
 */
export function noteRuntimePreloads(): void {
  const noted: string[] = ((window as NotingWindow).__runtimePreloads = []);
  HTMLHeadElement.prototype.appendChild = function <T extends Node>(node: T): T {
    if (node instanceof HTMLLinkElement && /\.H\.\w+ /.test(Error().stack ?? ''))
      noted.push(node.href);
    return Node.prototype.appendChild.call(this, node) as T;
  };
}

/** Waits by the page's own clock, so that on a busy machine its timers still run first. */
export function pause(milliseconds: number): Promise<unknown> {
  // Without a GPU, spinners take much of the processor. No app waits for one to end.
  for (const animation of document.getAnimations()) {
    if (animation.effect?.getTiming().iterations === Infinity) animation.pause();
  }
  return new Promise((resolve) => {
    const whenIdle = (): unknown => requestIdleCallback(resolve, { timeout: 1000 });
    setTimeout(() => requestAnimationFrame(whenIdle), milliseconds);
  });
}

/** Waits until the browser has named the preloads that went unused, 3 s after the load event. */
export function untilPreloadWarnings(): Promise<unknown> {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const loadedAt = navigation?.loadEventEnd || performance.now();
  return new Promise((resolve) => setTimeout(resolve, loadedAt + 3300 - performance.now()));
}

export function readView(): PageView {
  const isMedia = (element: Element): boolean =>
    element.matches('img,svg,canvas,video,iframe,object,embed,input,textarea,select,button');
  const showsSomething = (node: Node): boolean => {
    if (node instanceof Text) {
      const range = document.createRange();
      range.selectNode(node);
      return node.data.trim() !== '' && range.getClientRects().length > 0;
    }
    if (!(node instanceof Element)) return false;
    // A toast or a spinner is no page, and whether it is still there is a matter of timing.
    if (node.matches('[role=alert],[role=alertdialog],[role=status],[role=progressbar]'))
      return false;
    if (isMedia(node) && node.getClientRects().length > 0) return true;
    return [...node.childNodes, ...(node.shadowRoot?.childNodes ?? [])].some(showsSomething);
  };
  const count = (selector: string): number => document.querySelectorAll(selector).length;
  return {
    url: location.href,
    runtimePreloads: (window as NotingWindow).__runtimePreloads ?? [],
    text: document.body?.innerText.trim() ?? '',
    isBlank: !document.body || !showsSomething(document.body),
    hasHashLinks: count('a[href^="#/"],a[href^="#!/"],a[href^="/#/"]') > count('a[href^="/"]') / 2,
    isErrorScreen: [...document.querySelectorAll('h2')].some(
      ({ textContent }) => textContent === 'Unexpected Application Error!',
    ),
  };
}
