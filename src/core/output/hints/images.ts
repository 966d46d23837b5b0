import { isUnderCondition, type CssReference } from '../../parse/css.js';
import { readSvgTags } from '../../parse/html.js';

const MOST_IMAGES = 4;
const MOST_BYTES = 50_000;

/** Whether images of these sizes are few and light enough to be fetched in case they are shown. */
export const areFewAndLight = <T>(images: T[], sizeOf: (image: T) => number): boolean =>
  images.length <= MOST_IMAGES &&
  images.reduce((sum, image) => sum + sizeOf(image), 0) <= MOST_BYTES;

/**
 * The properties whose images are requested as an `<img>` is. Masks and shapes are CORS requests,
 * filters and paints load a document, and a custom property may end up in any of them.
 */
const PLAIN_PROPERTY =
  /^(-\w+-)?((background|list-style)(-image)?|border-image(-source)?|content|cursor)$/;

/** Whether a stylesheet requests an image in CORS mode, without credentials. */
export const isCorsImage = ({ property }: CssReference): boolean =>
  /^(-\w+-)?(mask(-image|-border(-source)?)?|shape-outside)$/.test(property);

/** Firefox reuses no preload for a URL with a fragment. */
export const isPlainRequest = ({ property, url, modifiers }: CssReference): boolean =>
  PLAIN_PROPERTY.test(property) && modifiers.length === 0 && !url.includes('#');

/** Whether the screen or the browser decides if the image is wanted. Of a set, one is taken. */
export const isConditional = (reference: CssReference): boolean =>
  isUnderCondition(reference) || reference.functions.some((name) => name !== 'var');

/** Whether an SVG has parts to be shown by `<use>` or a fragment, such as an id that it never uses. */
export const isSprite = (svg: string): boolean =>
  readSvgTags(svg).some(
    ({ tagName, attributes: { id } }) =>
      tagName === 'symbol' ||
      tagName === 'view' ||
      (tagName !== 'svg' && id !== undefined && !svg.includes(`#${id}`)),
  );

/** Code that sets a mask or a shape, whose images are CORS requests. */
const SETS_MASK = /mask-?image|\bmask["']?\s*[:=](?!=)|shape-?outside/i;
/** Code that may ask for CORS, or read a file itself. */
const MAKES_OWN_REQUESTS = /crossorigin|\bfetch\(|XMLHttpRequest/i;
/** Code that makes an element which loads an SVG as a document, from markup or by its name. */
const EMBEDS_SVG =
  /<(use|object|embed|iframe)\s|\(\s*["'`](object|embed|iframe)["'`]\s*,\s*\{|\(\s*["'`]use["'`]|["'`]use["'`]\s*\)/;

/**
 * Which images a script may request in another way than an `<img>` does. A build cannot follow a
 * URL through code, so this goes by the words in it. An entry holds the bundler's loader, which
 * always speaks of `crossOrigin`.
 */
export function imagesInDoubt(script: string, isEntry: boolean): 'all' | 'svg' | undefined {
  if (SETS_MASK.test(script) || (!isEntry && MAKES_OWN_REQUESTS.test(script))) return 'all';
  return EMBEDS_SVG.test(script) ? 'svg' : undefined;
}
