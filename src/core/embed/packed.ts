import type { Manifest } from '../../manifest/types.js';
import { indexIn } from '../lists.js';
import { packRows, type Row } from './packed-rows.js';
import { toLiteral } from './script-text.js';

/**
 * The manifest in a compact form for bundlers whose runtime already knows most file names.
 *
 * Each entry becomes a template, its JSON text with a slot in the place of each URL and digest, and
 * a row of the values for those slots. Routes share few templates, whatever `format`, `headers` and
 * hooks did, so a route costs little more than its pattern and its chunk ids.
 */

/** How the run time can make one string of the manifest. */
export interface RuntimeName {
  /** A URL under the public path, or an integrity digest. */
  kind: 'url' | 'digest';
  /**
   * The index of a lookup in what the runtime hands over: a function for a URL, and a table for a
   * digest. With 0, `value` is a file name, and a digest is read from the page's tag for that file.
   */
  lookup: number;
  /** The argument of that lookup: a chunk id, or a file name. */
  value: string | number;
}

export interface Packing {
  /** By the text that each stands for. */
  runtimeNames: Map<string, RuntimeName>;
  /** The prefix that the URLs have in the manifest file. */
  publicPath: string;
  /** Whether the run-time public path replaces that prefix. */
  followsRuntime: boolean;
  /**
   * For a runtime that may have no public path, since it loads nothing: how many folders deep its
   * script is, so that the path can be told from the script's own URL.
   */
  scriptDepth?: number;
  /** The hashes in the build's file names, which the bundler will still replace. */
  hashes?: Set<string>;
}

/** Finds anything in JSON text that could be one of these URLs and digests, whole. */
function candidatesFor(names: Packing['runtimeNames']): RegExp {
  let shortest = 64;
  names.forEach((_, text) => (shortest = Math.min(shortest, text.length)));
  return new RegExp(`[^\\s"<>\\\\]{${Math.max(4, shortest)},}`, 'g');
}

/** What starts a slot. JSON text never holds these raw, so no user text can be taken for one. */
const SLOT = { url: '\t', digest: '\r' };

interface Packed {
  templates: string[];
  patterns: string[];
  rows: Row[];
}

function pack(manifest: Manifest, { runtimeNames }: Packing): Packed {
  const templates = new Map<string, number>();
  const [patterns, rows]: [string[], Row[]] = [[], []];
  const candidate = candidatesFor(runtimeNames);
  let values: Row['values'] = [];
  const toSlot = (text: string): string => {
    const slot = runtimeNames.get(text);
    if (!slot) return text;
    // A chunk's script, stylesheet and digests share one id.
    const known = values.indexOf(slot.value);
    return SLOT[slot.kind] + slot.lookup + (known === -1 ? values.push(slot.value) - 1 : known);
  };
  Object.keys(manifest).forEach((pattern) => {
    const json = JSON.stringify(manifest[pattern]) as string | undefined;
    if (json === undefined) return;
    values = [];
    patterns.push(pattern);
    rows.push({ template: indexIn(templates, json.replace(candidate, toSlot)), values });
  });
  return { templates: [...templates.keys()], patterns, rows };
}

/**
 * Makes the public path `p` read as the file's does: webpack's `auto` gives a full URL, with `../`
 * for an entry in a folder.
 */
const NORMALISE =
  'try{u=new URL(p,b=document.baseURI);' +
  'if(/^\\w+:/.test(p))p=u.origin==new URL(b).origin?u.pathname+u.search:u.href}catch(e){}';

/** What a slot becomes, given the lookups `r`, the slot's lookup `k` and its value `n`. */
const URL_TEXT = 'JSON.stringify(p+(+k?r[k](n):n)).slice(1,-1)';
const DIGEST_TEXT =
  '(+k?(r[k]||{})[n]:[].reduce.call(document.querySelectorAll("[integrity]"),' +
  'function(x,e){return~(e.src||e.href).indexOf("/"+n)?e.integrity:x},""))||""';

/** A digest that neither the runtime nor the page has, such as another page's entry's, is left out. */
const DROP_EMPTY_DIGESTS = '.replace(/,"integrity":""|; integrity=\\\\"\\\\"/g,"")';

/** An expression for a list of strings. A long one is shorter without the quotes around each. */
const listLiteral = (list: string[]): string =>
  list.length < 20 || list.some((text) => text.includes(','))
    ? toLiteral(list)
    : `${toLiteral(list.join())}.split(",")`;

/** Statements that set `m` to the manifest, under the public path `p`. */
function decoderOf({ templates, patterns, rows }: Packed, { hashes }: Packing): string {
  const { setup, nextTemplate, nextValue } = packRows(rows, hashes);
  const hasDigests = templates.some((template) => template.includes(SLOT.digest));
  const text = hasDigests ? `_[0]=="\\r"?${DIGEST_TEXT}:${URL_TEXT}` : URL_TEXT;
  const fill =
    `.replace(/[\\t\\r](.)(\\d+)/g,function(_,k,n){n=n in v?v[n]:v[n]=${nextValue};return ${text}})` +
    (hasDigests ? DROP_EMPTY_DIGESTS : '');
  return (
    `m={};${setup}var t=${toLiteral(templates)};${listLiteral(patterns)}.forEach(function(w,v){` +
    `v=[];m[w]=JSON.parse(t[${nextTemplate}]${fill})})`
  );
}

/**
 * ES5 source of a function that defines `window.__rmanifest`. Its argument is a function that gives
 * the run-time public path and then the lookups. The data is decoded when it is first read, and
 * again if the public path has changed by the next read.
 */
export function packedInstaller(manifest: Manifest, packing: Packing): string {
  const { scriptDepth, followsRuntime } = packing;
  const built = toLiteral(packing.publicPath);
  const script =
    scriptDepth === undefined
      ? ''
      : ',c=window.document&&document.currentScript;' +
        `c=c&&c.src?c.src.replace(/[?#].*/,"")+"/${'../'.repeat(scriptDepth + 1)}":null`;
  const path = followsRuntime ? `r[0]${script && '||c'}` : built;
  const setPath = followsRuntime ? `if(p==null)p=${built};else if(p!=${built})${NORMALISE}` : '';
  const decode = decoderOf(pack(manifest, packing), packing);
  return (
    `(function(f){var m,q,s${script};` +
    // The page's hint script waits for an assignment, which a definition alone is not.
    'window.__rmanifest=m;' +
    'Object.defineProperty(window,"__rmanifest",{configurable:!0,enumerable:!0,' +
    'set:function(v){m=v;s=1},' +
    `get:function(){var u,b,r=f(),p=${path};if(!s&&(!m||p!==q)){q=p;${setPath}${decode}}return m}` +
    '})})'
  );
}

/** An expression that sets `window.__rmanifest` to literal data. It is smaller for a few routes. */
export function literalAssignment(manifest: Manifest): string {
  const literal = toLiteral(manifest);
  // In an object literal, that key would set the prototype.
  const value = literal.includes('"__proto__"')
    ? `JSON.parse(${toLiteral(literal)})`
    : literal.replace(/([{,])"([a-z]+)":/g, '$1$2:');
  return `(window.__rmanifest=${value})`;
}
