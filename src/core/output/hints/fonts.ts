import { extensionOf } from '../../../manifest/file-type.js';
import { isUnderCondition, type CssReference } from '../../parse/css.js';
import type { CodeRange, FontFace, FontSource } from '../../parse/font-face.js';

const READABLE_FORMAT = /^((woff2?|truetype|opentype)(-variations)?|collection)$/;
/** The `tech()` values that Chromium and Firefox both accept. */
const COMMON_TECH = /^(variations|palettes|features-opentype|color-colrv[01])$/;

const isReadable = ({ url, formats }: FontSource): boolean =>
  formats.length > 0
    ? formats.some((format) => READABLE_FORMAT.test(format))
    : extensionOf(url) !== 'eot';

/** The source that current browsers take, unless they differ in that. */
function takenSource({ sources }: FontFace): FontSource | undefined {
  const source = sources.find(isReadable);
  return source?.techs.every((tech) => COMMON_TECH.test(tech)) ? source : undefined;
}

/** Whether a rule's browsers take this mention of a file, and not another of its sources. */
export const isTakenSource = ({ url, fontFace }: CssReference): boolean =>
  fontFace !== undefined && takenSource(fontFace)?.url === url;

const LATIN_LETTERS = [...'abcdefghijklmnopqrstuvwxyz'].map((letter) => letter.charCodeAt(0));

const hasLatinLetters = (ranges: CodeRange[]): boolean =>
  LATIN_LETTERS.every((code) => ranges.some(([first, last]) => first <= code && code <= last));

/** Whether Latin text is drawn with this rule, and not with another subset of its font. */
const drawsLatin = ({ unicodeRange, laterRanges }: FontFace): boolean =>
  (!unicodeRange || hasLatinLetters(unicodeRange)) && !laterRanges.some(hasLatinLetters);

const MOST_FONTS = 2;

/** Whether a stylesheet of the build uses the family of this name. */
type IsUsed = (family: string) => boolean;

/**
 * Apps declare every weight of a family, and a page draws few. Of many, only the regular one is
 * likely, and only if it is not left to scripts to use the family.
 */
const isLikelyStyle = ({ family, isRegular }: FontFace, isUsed: IsUsed): boolean =>
  family.fonts <= MOST_FONTS || (isRegular && isUsed(family.name));

/**
 * Whether a page with Latin text fetches a font through this mention of it, and would reuse a hint.
 * Firefox reuses none for a URL with a fragment.
 */
export const isFetchedFont = (reference: CssReference, isUsed: IsUsed): boolean =>
  isTakenSource(reference) &&
  !isUnderCondition(reference) &&
  !reference.url.includes('#') &&
  reference.modifiers.length === 0 &&
  drawsLatin(reference.fontFace!) &&
  isLikelyStyle(reference.fontFace!, isUsed);
