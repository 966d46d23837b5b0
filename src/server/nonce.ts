import type { OutgoingHttpHeader } from 'node:http';

/** The nonces that a response's scripts and stylesheets need. */
export interface Nonces {
  script?: string;
  style?: string;
}

function nonceIn(policy: string, type: keyof Nonces): string | undefined {
  // The first of these directives that a policy has is the one that applies.
  for (const name of [`${type}-src-elem`, `${type}-src`, 'default-src']) {
    const directive = policy
      .split(';')
      .find((text) => text.trim().split(/\s/, 1)[0]!.toLowerCase() === name);
    if (directive) return /'nonce-([\w+/-]+={0,2})'/i.exec(directive)?.[1];
  }
  return undefined;
}

/** The nonces of a response's Content Security Policy headers, the enforced one first. */
export function noncesOf(...headers: (OutgoingHttpHeader | undefined)[]): Nonces | undefined {
  const text = headers.join();
  if (!/'nonce-/i.test(text)) return undefined;
  const policies = text.split(',');
  const first = (type: keyof Nonces): string | undefined =>
    policies.map((policy) => nonceIn(policy, type)).find(Boolean);
  return { script: first('script'), style: first('style') };
}
