/** A comment, an element whose content is not markup, or any other tag. */
const TOKEN =
  /<!--[^]*?-->|<(script|style|title|noscript|template)\b[^]*?<\/\1\s*>|<[!/?]?([a-z]+)(?:"[^"]*"|'[^']*'|[^"'>])*>/gi;

const HEAD_TAGS = /^<([!?/]|html|head|meta|base|link|script|style|title|noscript|template)/i;

/**
 * Puts markup as early in a page's head as it can safely stand: after the charset, which must be in
 * the first 1,024 bytes, and after any `<base>` and policy, which decide what its URLs mean.
 */
export function insertEarly(html: string, markup: string): string {
  let position = 0;
  for (const { 0: tag, 2: name = '', index } of html.matchAll(TOKEN)) {
    if (!HEAD_TAGS.test(tag) || /^<(\/head|header)\b/i.test(tag)) break;
    const mustPrecede = /^meta$/i.test(name)
      ? /\s(charset|http-equiv)\s*=/i.test(tag)
      : /^(xml|doctype|html|head|base)$/i.test(name) && !tag.startsWith('</');
    if (mustPrecede) position = index + tag.length;
  }
  return html.slice(0, position) + markup + html.slice(position);
}
