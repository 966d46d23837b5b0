import type { Eagerness } from './options.js';

export const canPrerender = (): boolean => HTMLScriptElement.supports?.('speculationrules');

/** Asks the browser to prerender a URL for as long as the returned element is in the document. */
export function addRule(url: URL, eagerness?: Eagerness): Element {
  const script = document.createElement('script');
  script.type = 'speculationrules';
  script.text = JSON.stringify({ prerender: [{ source: 'list', urls: [url], eagerness }] });
  document.head.append(script);
  return script;
}
