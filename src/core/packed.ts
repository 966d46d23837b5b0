import type { Manifest } from '../manifest/types.js';
import { toLiteral } from './script-text.js';

/**
 * The manifest in a compact form for bundlers whose runtime already knows most file names.
 *
 * Each entry becomes a template, its JSON text with a slot in the place of each URL, and a row of
 * the values for those slots. Routes share few templates, whatever `format`, `headers` and hooks
 * did, so a route costs little more than its pattern and its chunk ids.
 */

/** How the run time can make one string of the manifest. */
export interface Derivation {
  /** The index of a lookup in what the runtime hands over; 0 takes `value` as the file name. */
  lookup: number;
  /** The argument of that lookup: a chunk id, or a file name. */
  value: string | number;
}

export interface Packing {
  /** How to make a URL under the public path; nothing for any other text. */
  derive(text: string): Derivation | undefined;
  /** The prefix that the URLs have in the manifest file. */
  publicPath: string;
  /** Whether the run-time public path replaces that prefix. */
  followsRuntime: boolean;
  /**
   * For a runtime that may have no public path, since it loads nothing: how many folders deep its
   * script is, so that the path can be told from the script's own URL.
   */
  scriptDepth?: number;
}

/** Anything in JSON text that could be a whole URL. */
const CANDIDATE = /[^\s"<>\\]{4,}/g;

/** Starts a slot. JSON text never holds a raw tab, so no user text can be taken for one. */
const SLOT = '\t';

function pack(manifest: Manifest, { derive }: Packing): { templates: string[]; rows: unknown[][] } {
  const templates = new Map<string, number>();
  const rows: unknown[][] = [[], []];
  const [patterns, values] = rows as [string[], unknown[]];
  for (const [pattern, entry] of Object.entries(manifest)) {
    const slots = new Map<string, string>();
    const row: unknown[] = [0];
    const template = (JSON.stringify(entry) as string | undefined)?.replace(CANDIDATE, (text) => {
      const derivation = derive(text);
      if (!derivation) return text;
      if (!slots.has(text)) {
        // A chunk's script and stylesheet share one id.
        const index =
          row.at(-1) === derivation.value && row.length > 1
            ? row.length
            : row.push(derivation.value);
        slots.set(text, `${SLOT}${derivation.lookup}${index - 1}`);
      }
      return slots.get(text)!;
    });
    if (template === undefined) continue;
    if (!templates.has(template)) templates.set(template, templates.size);
    row[0] = templates.get(template);
    patterns.push(pattern);
    values.push(row);
  }
  return { templates: [...templates.keys()], rows };
}

/**
 * Makes the public path `p` read as the file's does: webpack's `auto` gives a full URL, with `../`
 * for an entry in a folder.
 */
const NORMALISE =
  'try{u=new URL(p,b=document.baseURI);' +
  'if(/^\\w+:/.test(p))p=u.origin==new URL(b).origin?u.pathname+u.search:u.href}catch(e){}';

/**
 * ES5 source of a function that defines `window.__rmanifest`. Its argument is a function that gives
 * the run-time public path and then the lookups. The data is decoded when it is first read, and
 * again if the public path has changed by the next read.
 */
export function packedInstaller(manifest: Manifest, packing: Packing): string {
  const { templates, rows } = pack(manifest, packing);
  const built = toLiteral(packing.publicPath);
  const fromScript = packing.scriptDepth !== undefined;
  const script = fromScript
    ? `,c=window.document&&document.currentScript;c=c&&c.src?c.src.replace(/[?#].*/,"")+"/${'../'.repeat(packing.scriptDepth! + 1)}":null`
    : '';
  const path = packing.followsRuntime ? `r[0]${fromScript ? '||c' : ''}` : 'null';
  const setPath = packing.followsRuntime
    ? `if(p==null)p=${built};else if(p!=${built})${NORMALISE}`
    : `p=${built};`;
  const slot = 'JSON.stringify(p+(+k?r[k](v[n]):v[n])).slice(1,-1)';
  const decode =
    `m={};var t=${toLiteral(templates)},w=${toLiteral(rows[0])};` +
    `${toLiteral(rows[1])}.forEach(function(v,i){` +
    `m[w[i]]=JSON.parse(t[v[0]].replace(/\\t(.)(\\d+)/g,function(_,k,n){return ${slot}}))})`;
  return (
    `(function(f){var m,q,s${script};` +
    'Object.defineProperty(window,"__rmanifest",{configurable:!0,enumerable:!0,' +
    'set:function(v){m=v;s=1},' +
    `get:function(){var u,b,r=f(),p=${path};if(!s&&(!m||p!==q)){q=p;${setPath}${decode}}return m}` +
    '})})'
  );
}
