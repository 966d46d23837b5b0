const TOKEN =
  /\/\*[^]*?\*\/|(?:url\(\s*|@import\s*|image-set\(\s*|\dx\s*,\s*)(?:"((?:\\[^]|[^"\\])*)"|'((?:\\[^]|[^'\\])*)')|url\(\s*((?:\\[^]|[^)\\])*?)\s*\)|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/gi;

const unescape = (text: string): string =>
  text.replace(/\\(?:([\da-f]{1,6})\s?|([^]))/gi, (_, hex?: string, character?: string) =>
    hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : character!,
  );

/** One mention of a file in a stylesheet. */
export interface CssReference {
  /** As written, with its escapes resolved. */
  url: string;
}

/** The files that a stylesheet names, in order. Comments and other strings are passed over. */
export function referencesInCss(css: string): CssReference[] {
  const urls = [];
  for (const [, doubleQuoted, singleQuoted, bare] of css.matchAll(TOKEN)) {
    const url = doubleQuoted ?? singleQuoted ?? bare;
    if (url && !/^(data:|#)/i.test(url)) urls.push({ url: unescape(url) });
  }
  return urls;
}
