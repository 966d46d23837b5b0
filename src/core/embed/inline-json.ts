import { FROM_COLUMNS, toColumns, type JsonShape } from './columns.js';
import { toLiteral } from './script-text.js';

/** For a public path that only the run time knows. */
export interface RuntimePath {
  /** The prefix that the URLs have in the manifest file. */
  prefix: string;
  /** The URLs of the output's files, as they are in the manifest file. */
  hrefs: Set<string>;
  /** An expression that gives the `URL` of the output folder. */
  folder: string;
}

/** Anything in JSON text that could be a whole URL. */
const CANDIDATE = /[^\s"<>\\]+/g;

/** A string literal in single quotes, so that those of JSON need no backslashes. */
const quote = (text: string): string =>
  `'${toLiteral(text)
    .slice(1, -1)
    // Each double quote has a backslash of its own, so no escaped backslash is taken for that.
    .replaceAll('\\"', '"')
    .replaceAll("'", "\\'")}'`;

/** A file is a record, or the target of a link in a header. */
const MANIFEST: JsonShape = {
  key: /(?<=[{,]")\/[^"]*(?=":)/,
  file: /\{"type":(?:[^{}]|\{[\w$]+\})*\}|<[^<>"]+>/,
};

/** Up to this length, gzip does better with plain text, which the bundler's own code repeats. */
const MOST_PLAIN_LENGTH = 16_000;

const textExpression = (json: string): string =>
  json.length > MOST_PLAIN_LENGTH
    ? `${FROM_COLUMNS}(${quote(toColumns(json, MANIFEST))})`
    : quote(json);

function jsonExpression(json: string, runtime: RuntimePath | undefined): string {
  if (!runtime) return textExpression(json);
  const { prefix, hrefs, folder } = runtime;
  // JSON text never holds a raw tab, so no user text can be taken for the prefix's place.
  const slotted = json.replace(CANDIDATE, (text) =>
    hrefs.has(text) ? `\t${text.slice(prefix.length)}` : text,
  );
  const path = `function(u){return u.host&&u.host==location.host?u.pathname:u.href}(${folder})`;
  return `${textExpression(slotted)}.split("\\t").join(${path})`;
}

/** A statement, on one line, that sets `window.__rmanifest` to compact JSON text's data. */
export const inlineStatement = (json: string, runtime?: RuntimePath): string =>
  `"undefined"!=typeof window&&(window.__rmanifest=JSON.parse(${jsonExpression(json, runtime)}));`;
