const TYPES: [type: string, extensions: RegExp][] = [
  ['script', /^[mc]?js$/],
  ['style', /^css$/],
  ['image', /^(svg|png|jpe?g|gif|webp|avif|ico)$/],
  ['font', /^(woff2?|[ot]tf|eot)$/],
];

/** The lower-case extension of a URL or file name, without the dot, query and fragment. */
export const extensionOf = (url: string): string =>
  /\.(\w+)$/.exec(url.replace(/[?#].*/, ''))?.[1]!.toLowerCase() ?? '';

/** The asset type that a URL's extension stands for, if it is a known one. */
export function typeOf(url: string): string | undefined {
  const extension = extensionOf(url);
  return TYPES.find(([, extensions]) => extensions.test(extension))?.[0];
}
