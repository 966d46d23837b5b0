import type { Eagerness } from './options.js';
import { isThisPage } from './page.js';

export const canPrerender = (url: URL): boolean =>
  !isThisPage(url) && HTMLScriptElement.supports?.('speculationrules');

interface ScriptPolicy {
  createScript(text: string): string;
}

declare const trustedTypes: { createPolicy(name: string, rules: ScriptPolicy): ScriptPolicy };

/** It is for the rules alone, which are JSON that is made here. */
let policy: ScriptPolicy | undefined;

/** Asks the browser to prerender a URL for as long as the returned element is in the document. */
export const addRule = (url: URL, eagerness?: Eagerness, referrerPolicy?: string): Element => {
  try {
    policy ??= trustedTypes.createPolicy('route-manifest', { createScript: String });
  } catch {
    // The browser has no Trusted Types, or the page allows no such policy and may need none.
    policy = { createScript: String };
  }
  return document.head.appendChild(
    Object.assign(document.createElement('script'), {
      type: 'speculationrules',
      nonce: document.querySelector<HTMLElement>('script[nonce]')?.nonce,
      text: policy.createScript(
        JSON.stringify({
          prerender: [{ urls: [url], eagerness, referrer_policy: referrerPolicy }],
        }),
      ),
    }),
  );
};
