import { hintFor, type Hint } from '../../manifest/hint.js';
import { segmentsOf } from '../../manifest/path.js';
import { isEntry, type BuildEntry, type BuildFile } from '../graph.js';
import { insertEarly } from '../parse/head.js';
import { regexpOf } from '../patterns/inclusion.js';
import { indexIn } from '../lists.js';
import type { HtmlOptions } from '../options/types.js';
import type { Plan } from '../plan/plan.js';
import { toAsset, type ListedFile, type RouteFiles } from '../output/route-files.js';
import { toLiteral } from './script-text.js';

/** One HTML page of a build. */
export interface Page {
  plan: Plan;
  routes: RouteFiles;
  /** The entries that its tags load. */
  entries: BuildEntry[];
  /** A file's URL as this page must write it, where that is not the manifest's. */
  hrefOf?: (file: ListedFile) => string;
  /** A file's digest, where the graph has only a placeholder. */
  integrityOf?: (file: BuildFile) => string;
}

/** The hints for the scripts and styles that each of a page's routes adds to the page's tags. */
function hintsByPattern(page: Page): Map<string, Hint[]> {
  const listed = new Map<string, ListedFile>();
  for (const files of page.routes.values()) for (const file of files) listed.set(file.name, file);

  const hints = new Map<string, Hint | undefined>();
  const toHint = (file: BuildFile): Hint | undefined => {
    const item = listed.get(file.name);
    if (!item || !/^(script|style)$/.test(item.asset.type)) return undefined;
    const asset = toAsset(file, item.asset.type, page.hrefOf?.(item) ?? item.asset.href);
    if (asset.integrity && page.integrityOf) asset.integrity = page.integrityOf(file);
    return hintFor(asset);
  };
  for (const { files } of page.entries) for (const { name } of files) hints.set(name, undefined);

  const byPattern = new Map<string, Hint[]>();
  for (const [pattern, chains] of page.plan.routesFrom(page.entries)) {
    const files = chains.flat().flatMap((load) => (isEntry(load) ? [] : load.files));
    for (const file of files) if (!hints.has(file.name)) hints.set(file.name, toHint(file));
    byPattern.set(pattern, [...new Set(files.flatMap(({ name }) => hints.get(name) ?? []))]);
  }
  return byPattern;
}

/** The same as tables, since routes share files and files share attributes. */
function tablesOf(byPattern: Map<string, Hint[]>): string {
  const files = new Map<Hint, number>();
  const kinds = new Map<string, number>();
  const rowOf = (hints: Hint[] = []): number[] => hints.map((hint) => indexIn(files, hint));

  const common = rowOf(byPattern.get('*'));
  const routes = [...byPattern]
    .filter(([pattern]) => pattern !== '*')
    .map(([pattern, hints]) => [
      regexpOf(pattern).source,
      ...rowOf(hints).filter((index) => !common.includes(index)),
    ]);
  const fileRows = [...files.keys()].map(({ href, integrity, ...kind }) => {
    const row = [indexIn(kinds, JSON.stringify(kind)), href];
    return integrity ? [...row, integrity] : row;
  });
  const kindRows = [...kinds.keys()].map((kind): unknown => JSON.parse(kind));
  return [common, routes, fileRows, kindRows].map(toLiteral).join();
}

/** ES5 code that sets `s` to the current path's segments as `segmentsOf` gives them. */
const segmentsCode = (hash: boolean | undefined): string =>
  `var s=${hash ? 'location.hash.replace(/^#!?|[?#].*/g,"")' : 'location.pathname'}` +
  '.split("/").filter(Boolean).map(function(t){' +
  'try{return decodeURIComponent(t).replace(/\\//g,"\\0")}catch(e){return t}});';

/** Code that takes the base off `s`, and empties the routes `r` if the URL is outside it. */
function baseCode({ base = '', hash }: HtmlOptions): string {
  const segments = segmentsOf(base);
  if (segments.length === 0) return '';
  const wanted = toLiteral(segments.join('/').toLowerCase());
  const strip = `if(s.slice(0,${segments.length}).join("/").toLowerCase()==${wanted})s=s.slice(${segments.length});`;
  // Some hash routers keep their base in the fragment, and others before it.
  return hash ? strip : `${strip}else r=[];`;
}

const MATCH_AND_PRELOAD =
  's="/"+s.join("/");' +
  'r.some(function(t){return RegExp(t[0],"is").test(s)?c=c.concat(t.slice(1)):0});' +
  'c.forEach(function(i){var t=f[i],a=k[t[0]],l=document.createElement("link"),n;' +
  'for(n in a)l.setAttribute(n,a[n]);' +
  'if(t[2])l.integrity=t[2];' +
  'l.nonce=document.currentScript.nonce;l.href=t[1];document.head.appendChild(l)})';

const escapeAttribute = (text: string): string =>
  text.replace(/[&"<]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Gives a page the script that preloads the current URL's route beside the entry. */
export function withHintScript(html: string, page: Page, options: HtmlOptions): string {
  const byPattern = hintsByPattern(page);
  if ([...byPattern.values()].every((hints) => hints.length === 0)) return html;
  const hash = options.hash ?? page.plan.router?.hash;
  const body = segmentsCode(hash) + baseCode({ ...options, hash }) + MATCH_AND_PRELOAD;
  const nonce = options.nonce ? ` nonce="${escapeAttribute(options.nonce)}"` : '';
  const script = `<script${nonce}>(function(c,r,f,k){${body}})(${tablesOf(byPattern)})</script>`;
  return insertEarly(html, script);
}
