const TOKEN =
  /\/\*[^]*?\*\/|(?:url\(\s*|@import\s*|image-set\(\s*|\dx\s*,\s*)(?:"((?:\\[^]|[^"\\])*)"|'((?:\\[^]|[^'\\])*)')|url\(\s*((?:\\[^]|[^)\\])*?)\s*\)|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/gi;

const unescape = (text: string): string =>
  text.replace(/\\(?:([\da-f]{1,6})\s?|([^]))/gi, (_, hex?: string, character?: string) =>
    hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : character!,
  );

/** The URLs that a stylesheet names, in order. Comments and other strings are passed over. */
export function urlsInCss(css: string): string[] {
  const urls = [];
  for (const [, doubleQuoted, singleQuoted, bare] of css.matchAll(TOKEN)) {
    const url = doubleQuoted ?? singleQuoted ?? bare;
    if (url && !/^(data:|#)/i.test(url)) urls.push(unescape(url));
  }
  return urls;
}
