import { parse } from 'regexparam';
import { escapeByte } from '../../manifest/pattern-fault.js';

export { patternFault } from '../../manifest/pattern-fault.js';

/** What is doubtful about a usable pattern, with the fix; or nothing. */
export function patternDoubt(pattern: string): string | undefined {
  if (pattern !== '*' && !pattern.startsWith('/')) {
    return 'it does not start with "/". Add one, or give a falsy value if this is not a page';
  }
  const [, text, name] = /\/([^/:]*[\p{L}\d]):([a-z]\w*)/u.exec(pattern) ?? [];
  if (name) {
    return (
      `a colon after a letter or digit is static text. Write "${text}{:${name}}" for a parameter, ` +
      `or "${text}%3A${name}" for the text`
    );
  }
  try {
    if (pattern.includes('+')) parse(pattern);
    return undefined;
  } catch {
    return (
      'regexparam cannot compile it, so route-manifest and quicklink would throw on this ' +
      `manifest. Write "${pattern.replaceAll('+', escapeByte('+'))}"`
    );
  }
}
