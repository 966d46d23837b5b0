import { append } from '../lists.js';
import type { CssValue } from './css-syntax.js';

/** The first and last of a run of code points. */
export type CodeRange = [first: number, last: number];

/** One `url()` of a font's `src`. */
export interface FontSource {
  /** It may be a `data:` URL. */
  url: string;
  /** What its `format()` and `tech()` say, in lower case. Empty where it has none. */
  formats: string[];
  techs: string[];
}

/** One `@font-face` rule. */
export interface FontFace {
  /** Those of its last `src`, which replaces any earlier one, in the order that browsers try. */
  sources: FontSource[];
  /** Absent where it has none, and so covers every character. */
  unicodeRange?: CodeRange[];
  /** The ranges of the later subsets of the same font, which browsers try first. */
  laterRanges: CodeRange[][];
}

function splitAtCommas(values: CssValue[]): CssValue[][] {
  const items: CssValue[][] = [[]];
  for (const value of values) {
    if (value.type === 'comma') items.push([]);
    else items.at(-1)!.push(value);
  }
  return items;
}

function toSource([first, ...rest]: CssValue[]): FontSource[] {
  const url = first?.type === 'url' ? first : first?.value === 'url' && first.children?.[0];
  const argumentsOf = (name: string): string[] =>
    (rest.find(({ value }) => value === name)?.children ?? [])
      .filter(({ type }) => type !== 'comma')
      .map(({ value }) => value.toLowerCase());
  return url
    ? [{ url: url.value.trim(), formats: argumentsOf('format'), techs: argumentsOf('tech') }]
    : [];
}

/** `U+4e-2f` is tokenized as a name and a number, so a range is read from its text. */
function toRange(values: CssValue[]): CodeRange | undefined {
  const text = values.map((value) => value.text).join('');
  const [, first, last = first] = /^u\+([\da-f?]{1,6})(?:-([\da-f]{1,6}))?$/i.exec(text) ?? [];
  if (!first) return undefined;
  return [parseInt(first.replaceAll('?', '0'), 16), parseInt(last!.replaceAll('?', 'f'), 16)];
}

/** The descriptors in which the subsets of one font agree. */
const IDENTITY = ['font-family', 'font-weight', 'font-style', 'font-stretch', 'font-width'];

/** Gives a function that reads the declarations of each `@font-face` of one stylesheet, in order. */
export function fontFaceReader(): (declarations: CssValue[][]) => FontFace {
  const facesByFont = new Map<string, FontFace[]>();
  return (declarations) => {
    const descriptors = new Map(declarations.map(([name, , ...values]) => [name!.value, values]));
    const itemsOf = (name: string): CssValue[][] => splitAtCommas(descriptors.get(name) ?? []);
    const face: FontFace = { sources: itemsOf('src').flatMap(toSource), laterRanges: [] };

    const font = IDENTITY.map((name) => descriptors.get(name)?.map(({ value }) => value)).join(';');
    const ranges = itemsOf('unicode-range').map(toRange);
    // One invalid range voids the descriptor.
    if (ranges.every((range) => range !== undefined)) {
      face.unicodeRange = ranges;
      for (const earlier of facesByFont.get(font) ?? []) earlier.laterRanges.push(ranges);
    }
    append(facesByFont, font, face);
    return face;
  };
}
