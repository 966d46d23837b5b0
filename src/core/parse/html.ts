// parse5 is the tokenizer of the HTML standard, as in jsdom. htmlparser2 is quicker on megabytes,
// which pages are not, but is slower to load, brings five packages and misreads `<!--` in a script.
// Version 7 is the last that ships CommonJS. Its tree is not used: the tree of a page that is a
// server's template, with `{{ text }}` in its head, has lost where that head ends.
import type * as Parse5 from 'parse5';

/** A tag and where it stands in a page's text. */
export interface HtmlTag {
  /** In lower case, with a slash for an end tag. Declarations give `!doctype` and `?xml`. */
  tagName: string;
  /** By lower-case name, with character references resolved. One without a value gives ''. */
  attributes: Record<string, string>;
  start: number;
  /** Where the tag ends, or its end tag for an element that holds only text, such as a script. */
  end: number;
  /** The text of such an element, as written. */
  text?: string;
}

/** The elements that hold only text, where scripts are on. */
const TEXT_MODES = new Map<string, keyof typeof Parse5.TokenizerMode>([
  ['script', 'SCRIPT_DATA'],
  ['title', 'RCDATA'],
  ['textarea', 'RCDATA'],
  ['plaintext', 'PLAINTEXT'],
  ...['style', 'noscript', 'noframes', 'noembed', 'iframe', 'xmp'].map(
    (name) => [name, 'RAWTEXT'] as const,
  ),
]);

/** Elements in which a `<script>` or `<link>` is not the page's. */
const HIDES_CONTENT = /^(template|svg|math)$/;

/** The tags of a page that a browser acts on, in order. */
export const readTags = (html: string): HtmlTag[] => tokenize(html, { withHidden: false });

/** Every tag of an SVG image, in order. */
export const readSvgTags = (svg: string): HtmlTag[] => tokenize(svg, { withHidden: true });

function tokenize(html: string, { withHidden }: { withHidden: boolean }): HtmlTag[] {
  // Loaded on first use, since most builds read no page.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { Tokenizer, TokenizerMode } = require('parse5') as typeof Parse5;
  const tags: HtmlTag[] = [];
  const hiders: string[] = [];
  let textElement: HtmlTag | undefined;

  const add = (tagName: string, { location }: Parse5.Token.Token, attributes = {}): HtmlTag => {
    const tag = { tagName, attributes, start: location!.startOffset, end: location!.endOffset };
    if (withHidden || hiders.length === 0) tags.push(tag);
    return tag;
  };
  const isForeign = (): boolean => hiders.some((name) => name !== 'template');
  const ignore = (): void => {};

  const tokenizer: Parse5.Tokenizer = new Tokenizer(
    { sourceCodeLocationInfo: true },
    {
      onStartTag(token) {
        const { tagName, attrs, selfClosing } = token;
        const tag = add(tagName, token, Object.fromEntries(attrs.map((a) => [a.name, a.value])));
        const mode = !isForeign() && TEXT_MODES.get(tagName);
        if (mode) [tokenizer.state, textElement] = [TokenizerMode[mode], tag];
        if (HIDES_CONTENT.test(tagName) && (!selfClosing || tagName === 'template')) {
          hiders.push(tagName);
        }
        tokenizer.inForeignNode = isForeign();
      },
      onEndTag(token) {
        const { tagName, location } = token;
        if (textElement) {
          textElement.text = html.slice(textElement.end, location!.startOffset);
          textElement.end = location!.endOffset;
          textElement = undefined;
          return;
        }
        if (hiders.includes(tagName)) hiders.length = hiders.lastIndexOf(tagName);
        tokenizer.inForeignNode = isForeign();
        add(`/${tagName}`, token);
      },
      onDoctype: (token) => void add('!doctype', token),
      // To HTML, an XML declaration is a comment.
      onComment(token) {
        if (html.startsWith('<?xml', token.location!.startOffset)) add('?xml', token);
      },
      onCharacter: ignore,
      onNullCharacter: ignore,
      onWhitespaceCharacter: ignore,
      onEof: ignore,
    },
  );
  tokenizer.write(html, true);
  return tags;
}
