const TYPES: Record<string, string> = {
  js: 'script',
  mjs: 'script',
  cjs: 'script',
  css: 'style',
  svg: 'image',
  png: 'image',
  jpg: 'image',
  jpeg: 'image',
  gif: 'image',
  webp: 'image',
  avif: 'image',
  ico: 'image',
  woff2: 'font',
  woff: 'font',
  otf: 'font',
  ttf: 'font',
  eot: 'font',
};

/** The lower-case extension of a URL or file name, without the dot, query and fragment. */
export const extensionOf = (url: string): string =>
  /^[^?#]*\.(\w+)(?:[?#]|$)/.exec(url)?.[1]!.toLowerCase() ?? '';

/** The asset type that a URL's extension stands for, if it is a known one. */
export function typeOf(url: string): string | undefined {
  const type = TYPES[extensionOf(url)];
  // An extension such as "constructor" finds what every object inherits.
  return typeof type == 'string' ? type : undefined;
}
