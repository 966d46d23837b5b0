import { encodeUrl } from './url.js';

/** The attributes of a link. `href` is its target, and the others become its parameters. */
export interface LinkAttributes {
  href: string;
  rel: string;
}

/** A parameter's value, quoted unless it is a token. Only printable ASCII may stand in a header. */
const parameter = (value: string): string =>
  /^[\w.-]+$/.test(value) ? value : `"${value.replace(/[^ -~]+/g, ' ').replace(/["\\]/g, '\\$&')}"`;

/**
 * One link of a Link header (RFC 8288). A comma in the URL stays: the angle brackets keep it from
 * ending the link, and to a browser `%2C` is another URL, which it would download as well.
 */
export function linkValue<T extends LinkAttributes>({ href, ...attributes }: T): string {
  let value = `<${encodeUrl(href)}>`;
  for (const [name, text] of Object.entries(attributes)) {
    if (text) value += `; ${name}=${parameter(String(text))}`;
  }
  return value;
}
