import { typeOf } from '../../manifest/file-type.js';

/** What apps load lazily besides pages, stylesheets, images and fonts. */
const DATA = /\.(json5?|ya?ml|txt|wasm|s[ac]ss|less|styl)$/i;

export const mayBePage = (file: string): boolean =>
  !DATA.test(file) && (typeOf(file) ?? 'script') === 'script';
