/**
 * Percent-encodes what may not stand in a URL, as a browser does before it sends a request.
 * Escapes that are already there stay, so encoding twice changes nothing.
 */
export const encodeUrl = (url: string): string =>
  url.replace(/[^!-~]+|["<>`{}]|%(?![\da-f]{2})/giu, (text) =>
    encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd')),
  );

/** Whether a URL names its own origin. */
export const isRemote = (url: string): boolean => /^([a-z][a-z\d+.-]*:)?\/\//i.test(url);
