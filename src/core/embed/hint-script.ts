import { pathBelow, pathOfUrl } from '../../manifest/path.js';
import type { HtmlOptions } from '../options/types.js';
import { hasImportMap, insertEarly } from '../parse/head.js';
import { INLINE_MATCHER, inlinePath } from '../patterns/inline-matcher.js';
import { FROM_COLUMNS, toColumns, type JsonShape } from './columns.js';
import { hintTableOf, type HintTable, type Page } from './hint-table.js';
import { toLiteral } from './script-text.js';

export type { Page };

// The script is ES5. In it, `c` is its own element, `s` the path's segments, `r` the table's rows,
// `e` its first row, and `w` the row of the current URL.

/** The base to take off the URL. Patterns that were read from a router may hold it already. */
function baseOf({ plan }: Page, { base = '' }: HtmlOptions): string {
  const holdsBase = (pattern: string): boolean =>
    pattern === '*' || pathBelow(pathOfUrl(pattern), pathOfUrl(base)) !== undefined;
  return base && plan.router && [...plan.routes.keys()].every(holdsBase) ? '' : base;
}

/** Code that takes the base off `s`, and drops the routes if the URL is outside it. */
function baseCode(base: string, hash: boolean | undefined): string {
  const names = pathOfUrl(base).filter(Boolean);
  if (names.length === 0) return '';
  const wanted = toLiteral(names.map((name) => name.toLowerCase()));
  const strip =
    `if(${wanted}.every(function(t,i){return t==(s[i]||"").toLowerCase()}))` +
    `s=s.slice(${names.length});`;
  // Some hash routers keep their base in the fragment, and others before it.
  return hash ? strip : `${strip}else r=[];`;
}

/** The body of a function that makes the link `l` for the table's link `t`. */
const linkCode = ({ kinds }: HintTable): string =>
  `var a=${toLiteral(kinds)}[t[0]],l=d.createElement("link"),n;` +
  'for(n in a)l.setAttribute(n,a[n]);if(t[2])l.integrity=t[2];l.nonce=c.nonce;l.href=t[1];';

const hintAtOnce = (link: string): string =>
  `w[1].forEach(function(t){${link}d.head.appendChild(l)})`;

/**
 * Calls `f` as the entry starts. Chromium runs a classic script before it tells an observer that the
 * script has arrived, and by then the app has asked for its page. The entry sets the inlined manifest
 * ahead of the app's code, so that assignment is the signal. It leaves an ordinary property.
 */
const AT_ENTRY_START =
  'var m="__rmanifest";m in window||Object.defineProperty(window,m,' +
  '{configurable:!0,set:function(t){delete window[m];window[m]=t;f()}})';

/**
 * `b` hints the next batch and gives its URLs, `u` are the URLs that the next batch waits for, `g`
 * says whether one has arrived, and `f` hints the batches that are due. The app may have asked for a
 * file by then. A hint would load it a second time, so there is none for a file that has arrived or
 * has an element.
 */
const hintInBatches = (link: string): string =>
  'function g(h){return performance.getEntries().some(function(t){return!t.name.indexOf(h)})}' +
  `function b(){return w[i++].map(function(t){${link}` +
  'g(n=l.href)||[].some.call(d.querySelectorAll("script,link"),function(t){return(t.src||t.href)==n})' +
  '||d.head.appendChild(l);return n})}' +
  'function f(){for(;w[i]&&u.every(g);)u=b()}' +
  'var i=1;b();if(w[i]&&window.PerformanceObserver){var u=[new URL(e[0],d.baseURI).href];' +
  'new PerformanceObserver(function(t,o){f();w[i]||o.disconnect()})' +
  `.observe({entryTypes:["resource"]});${AT_ENTRY_START}}`;

const TABLE: JsonShape = { key: /(?<=\[")[^"]*(?=",\[)/, file: /\[\d+,"[^[\]]*"\]/ };

/** Up to this length, columns save less than the code that reads them takes. */
const MOST_PLAIN_LENGTH = 7000;

/** The page's charset is not known, and in JSON text an escape can stand for any of these. */
const asciiJson = (value: unknown): string =>
  JSON.stringify(value).replace(/[^ -~]/g, (unit) => toLiteral(unit).slice(1, -1));

function attribute(name: string, value: string): string {
  // JSON is full of double quotes.
  const [quote, unsafe] = name === 'nonce' ? ['"', /[&"<]/g] : ["'", /[&'<]/g];
  return ` ${name}=${quote}${value.replace(unsafe, (text) => `&#${text.charCodeAt(0)};`)}${quote}`;
}

/** Gives a page the script that preloads the current URL's route. */
export function withHintScript(html: string, page: Page, options: HtmlOptions): string {
  const table = hintTableOf(page, hasImportMap(html));
  if (!table) return html;
  const json = asciiJson(table.rows);
  const isLarge = json.length > MOST_PLAIN_LENGTH;
  const hash = options.hash ?? page.plan.router?.hash;

  const read = 'c.getAttribute("data-routes")';
  const path = hash ? 'location.hash.replace(/^#!?|[?#].*/g,"")' : 'location.pathname';
  const hint = table.rows.some((row) => row.length > 2) ? hintInBatches : hintAtOnce;
  const code =
    `(function(d){var c=d.currentScript,s=${inlinePath(path)},` +
    `r=JSON.parse(${isLarge ? `${FROM_COLUMNS}(${read})` : read}),e=r.shift(),w=e;` +
    baseCode(baseOf(page, options), hash) +
    `r.some(function(t){return ${INLINE_MATCHER}(t[0],s)&&(w=t)});` +
    `${hint(linkCode(table))}})(document)`;

  // The table is outside the script's text, so that a policy's hash of that text stays right when
  // webpack puts in the final file names, after the HTML plugins have run.
  const data = attribute('data-routes', isLarge ? toColumns(json, TABLE, page.hashes) : json);
  const nonce = options.nonce ? attribute('nonce', options.nonce) : '';
  return insertEarly(html, `<script${nonce}${data}>${code}</script>`);
}
