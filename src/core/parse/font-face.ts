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
  /** The ranges of the later rules for the same font, which browsers try first. */
  laterRanges: CodeRange[][];
  /** Whether it is upright and has the weight of plain text. */
  isRegular: boolean;
  family: FontFamily;
}

/** What one stylesheet declares of a font family. */
export interface FontFamily {
  /** In lower case. */
  name: string;
  /** How many weights, styles and widths it declares. The subsets of one count once. */
  fonts: number;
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

const ALL_CHARACTERS: CodeRange[] = [[0, 0x10ffff]];

/** The descriptors in which the subsets of one font agree. */
const IDENTITY = ['font-family', 'font-weight', 'font-style', 'font-stretch', 'font-width'];

/** A name or a few keywords in one spelling, whether they are quoted or not. */
const wordsOf = (values: CssValue[] = []): string =>
  values.map(({ value }) => value.toLowerCase()).join(' ');

/** `weight` may be a range, as for a variable font. */
function isRegular(weight: string, style: string): boolean {
  const named: Record<string, number> = { '': 400, auto: 400, normal: 400, bold: 700 };
  const weights = weight.split(' ').map((word) => named[word] ?? Number(word));
  const isUpright = !/^(italic|oblique(?! [-0]))/.test(style);
  return isUpright && Math.min(...weights) <= 400 && Math.max(...weights) >= 400;
}

/**
 * Gives a function that reads the declarations of each `@font-face` of one stylesheet, in order.
 * A later rule adds to what it gave for the earlier ones.
 */
export function fontFaceReader(): (declarations: CssValue[][]) => FontFace {
  const facesByFont = new Map<string, FontFace[]>();
  const families = new Map<string, FontFamily>();
  return (declarations) => {
    const descriptors = new Map(declarations.map(([name, , ...values]) => [name!.value, values]));
    const itemsOf = (name: string): CssValue[][] => splitAtCommas(descriptors.get(name) ?? []);
    const textOf = (name: string): string => wordsOf(descriptors.get(name));
    const name = textOf('font-family');
    if (!families.has(name)) families.set(name, { name, fonts: 0 });
    const face: FontFace = {
      sources: itemsOf('src').flatMap(toSource),
      laterRanges: [],
      isRegular: isRegular(textOf('font-weight'), textOf('font-style')),
      family: families.get(name)!,
    };

    const ranges = itemsOf('unicode-range').map(toRange);
    // One invalid range voids the descriptor.
    if (ranges.every((range) => range !== undefined)) face.unicodeRange = ranges;

    const font = IDENTITY.map(textOf).join(';');
    const earlier = facesByFont.get(font) ?? [];
    if (earlier.length === 0) face.family.fonts++;
    for (const { laterRanges } of earlier) laterRanges.push(face.unicodeRange ?? ALL_CHARACTERS);
    append(facesByFont, font, face);
    return face;
  };
}

/** The items of a list less any `!important`, with those of the fallbacks in `var()`. */
function itemsIn(values: CssValue[]): CssValue[][] {
  const end = values.findIndex(({ text }) => text === '!');
  return [
    ...splitAtCommas(end === -1 ? values : values.slice(0, end)),
    ...values.flatMap(({ value, children }) =>
      value === 'var' && children ? itemsIn(children) : [],
    ),
  ];
}

/** Each name that a declaration may give as a font's family, in lower case. */
export function familiesIn([property, , ...values]: CssValue[]): string[] {
  if (!/^(font$|font-family$|--)/.test(property!.value)) return [];
  // In the `font` shorthand, the first family stands after the size.
  const startsOf = (item: CssValue[]): number[] =>
    property!.value === 'font' ? [...item.keys()] : [0];
  return itemsIn(values).flatMap((item) => startsOf(item).map((at) => wordsOf(item.slice(at))));
}
