import {
  isCustomProperty,
  isDeclaration,
  readValues,
  statementsIn,
  type CssValue,
} from './css-syntax.js';
import { familiesIn, fontFaceReader, type FontFace } from './font-face.js';

/** One mention of a file in a stylesheet. */
export interface CssReference {
  /** As written, with its escapes resolved. */
  url: string;
  /** The property or descriptor that names it, in lower case, or `@import`. */
  property: string;
  /** The functions that it stands in, outermost first, such as `image-set`. `url` is left out. */
  functions: string[];
  /** The names of its request modifiers, such as `cross-origin` in `url("a" cross-origin(…))`. */
  modifiers: string[];
  /** The at-rules that it stands in, outermost first, such as `media`. */
  atRules: string[];
  /** The rule that names it as a source, with each source's `format()` and the `unicode-range`. */
  fontFace?: FontFace;
}

/** Whether a mention stands in a rule that holds only on some screens or in some browsers. */
export const isUnderCondition = ({ atRules }: CssReference): boolean =>
  atRules.some((name) => /^(media|supports|container)$/.test(name));

/** Functions in which a plain string is a URL. */
const TAKES_URL_STRING = /^(url|src|image|(-\w+-)?(image-set|filter))$/;
/** Functions that test a value and do not use it. */
const IS_CONDITION = /^(supports|style|media)$/;

type Mention = Pick<CssReference, 'url' | 'functions' | 'modifiers'>;

function mentionsIn(values: CssValue[], outer: string[] = []): Mention[] {
  const name = outer.at(-1) ?? '';
  return values.flatMap(({ type, value, children }): Mention[] => {
    if (children) return IS_CONDITION.test(value) ? [] : mentionsIn(children, [...outer, value]);
    if (type !== 'url' && !(type === 'string' && TAKES_URL_STRING.test(name))) {
      return [];
    }
    const modifiers = /^(url|src)$/.test(name) ? values.slice(1).map((next) => next.value) : [];
    return [{ url: value.trim(), functions: outer.filter((f) => f && f !== 'url'), modifiers }];
  });
}

/**
 * Only spares the tokenizer a text that cannot name a file, as most of a UI kit's stylesheets
 * cannot. The last part is an escaped letter or hyphen, which may hide one of the other names.
 */
const MAY_NAME_FILE =
  /url\((?!["']?data:)|(src|image|image\\?-set|filter)\(|@import|\\(0*([4-7][\da-f]|2d)|[g-z])/i;

/** The files that a stylesheet names, in order. `data:` URLs and bare fragments name none. */
export function referencesInCss(css: string): CssReference[] {
  if (!MAY_NAME_FILE.test(css)) return [];
  const references: CssReference[] = [];
  const readFontFace = fontFaceReader();

  const add = (mentions: Mention[], where: Omit<CssReference, keyof Mention>): void => {
    for (const mention of mentions) {
      if (!/^(data:|about:|#|$)/i.test(mention.url)) references.push({ ...mention, ...where });
    }
  };

  const readBlock = (values: CssValue[], atRules: string[]): void => {
    const statements = statementsIn(values);
    const face = atRules.at(-1) === 'font-face' && {
      fontFace: readFontFace(statements.filter(isDeclaration)),
    };
    for (const statement of statements) {
      const [first, second] = statement as [CssValue, CssValue?];
      const last = statement.at(-1)!;
      const atRule = first.type === 'at-keyword' ? [first.value] : [];
      if (last.type === '{' && !isCustomProperty(statement)) {
        readBlock(last.children!, [...atRules, ...atRule]);
      } else if (isDeclaration(statement)) {
        add(mentionsIn(statement), { property: first.value, atRules, ...face });
      } else if (atRule[0] === 'import' && second) {
        // A URL in any other prelude, as in `@namespace`, is only a name.
        add(mentionsIn([second], ['url']), { property: '@import', atRules });
      }
    }
  };

  readBlock(readValues(css), []);
  return references;
}

/** The font families that a stylesheet's rules and custom properties name, in lower case. */
export function familiesInCss(css: string): Set<string> {
  const inBlock = (values: CssValue[]): string[] =>
    statementsIn(values).flatMap((statement) => {
      const [first, last] = [statement[0]!, statement.at(-1)!];
      if (last.type !== '{') return isDeclaration(statement) ? familiesIn(statement) : [];
      return first.type === 'at-keyword' && first.value === 'font-face'
        ? []
        : inBlock(last.children!);
    });
  return new Set(inBlock(readValues(css)));
}
