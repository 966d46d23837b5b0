import type { Eagerness } from './options.js';
import { isThisPage } from './page.js';

export const canPrerender = (url: URL): boolean =>
  !isThisPage(url) && HTMLScriptElement.supports?.('speculationrules');

/** Asks the browser to prerender a URL for as long as the returned element is in the document. */
export const addRule = (url: URL, eagerness?: Eagerness): Element => {
  const script = document.createElement('script');
  script.type = 'speculationrules';
  script.text = JSON.stringify({ prerender: [{ urls: [url], eagerness }] });
  document.head.append(script);
  return script;
};
