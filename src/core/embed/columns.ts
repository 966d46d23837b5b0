import { joinApart } from './accidental-hashes.js';

/**
 * JSON text that lists files by route, rearranged for gzip. What differs from route to route moves
 * into columns of its own: the keys, the references to shared files, and the hashes. What remains
 * is nearly the same for each route, so gzip keeps it once. These marks stand in it:
 *
 *   @     the next key
 *   (…)   a file that is listed again later; these are numbered in order
 *   `     such a file, by the next reference
 *   #8    the next 8 characters of the hashes; the length is in base 36
 *   ^     the current name: at first, the last word of the key, since files are named after pages
 *   ^4    as `#4`, for a chunk id, which becomes the current name
 */

/** Where a JSON text has its parts, with no groups. Any choice gives the same data back, and only the size varies. */
export interface JsonShape {
  /** Matches a key, without its quotes. */
  key: RegExp;
  /** Matches a file's whole record. */
  file: RegExp;
}

/** These cannot be JSON's own syntax, so they are in strings, where an escape means the same. */
const MARKS = /[@()`#^|]/g;

const LAST_WORD = /(?:.*\/|^)(\w+)|/;

/** A hash of Rollup or Vite, or the placeholder that Rollup fills in, which must stay whole. */
const USUAL_HASH = /!~\{[\w$]{1,30}\}~|(?<=[-./])[\w-]{8}(?=\.\w+["?>])/g;

/** The part of a file's name before its hash, or the mark of a hash. */
const NAME_OR_HASH = /(?<=[/"])\w{1,35}(?=[-.]#)|#./g;

/** `hashes` are those that the bundler will still replace. Each then stays whole. */
export function toColumns(json: string, shape: JsonShape, hashes?: Set<string>): string {
  const text = json.replace(MARKS, (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`);
  // After each stretch of other text come a key and a file, of which one is there.
  const parts = text.split(new RegExp(`(${shape.key.source})|(${shape.file.source})`));
  const isShared = new Map<string, boolean>();
  for (let at = 2; at < parts.length; at += 3) {
    const file = parts[at];
    if (file) isShared.set(file, isShared.has(file));
  }

  const [keys, references, random]: [string[], number[], string[]] = [[], [], []];
  const shared = new Map<string, number>();
  let name: string | undefined;

  const packFile = (record: string): string => {
    const own: string[] = [];
    const unhashed = record.replace(hashes ? /\w+/g : USUAL_HASH, (word) => {
      if (word.length > 35 || hashes?.has(word) === false) return word;
      own.push(word);
      return `#${word.length.toString(36)}`;
    });
    let next = 0;
    // The columns are read in the order of the marks, so they are written in that order.
    return unhashed.replace(NAME_OR_HASH, (found) => {
      if (found === name) return '^';
      if (found.startsWith('#')) random.push(own[next++]!);
      if (!/^\d+$/.test(found)) return found;
      random.push((name = found));
      return `^${found.length.toString(36)}`;
    });
  };

  const marked = parts.map((part: string | undefined, at) => {
    if (part === undefined || at % 3 === 0) return part;
    if (at % 3 === 1) {
      keys.push(part);
      name = LAST_WORD.exec(part)![1];
      return '@';
    }
    if (!isShared.get(part)) return packFile(part);
    if (!shared.has(part)) {
      shared.set(part, shared.size);
      return `(${packFile(part)})`;
    }
    references.push(shared.get(part)!);
    return '`';
  });
  const rest = marked.join('');

  // The references are decimal numbers of one width, which stands before them.
  const width = `${Math.max(0, shared.size - 1)}`.length;
  const numbers = [`${width}`, ...references.map((index) => `${index}`.padStart(width, '0'))];
  // The hashes come first, close to Vite's own list of files, in which gzip finds many of them.
  return [joinApart(random, ' ', hashes), rest, joinApart(numbers, ' ', hashes), ...keys].join('|');
}

/** ES5 source of a function that makes JSON text of the same data from the result of `toColumns`. */
export const FROM_COLUMNS =
  'function(k){k=k.split("|");' +
  'var h=k[0].replace(/ /g,""),r=k[2].replace(/ /g,""),s=[],i=3,j=1,x=0,w;' +
  'return function f(t){return t.replace(/\\(([^)]*)\\)|[#^](\\w?)|[@`]/g,function(m,a,n){' +
  'if(a)return s.push(a=f(a)),a;' +
  `if(m=="@")return w=${LAST_WORD}.exec(a=k[i++])[1],a;` +
  'if(m=="`")return s[+r.slice(j,j+=+r[0])];' +
  'if(n)a=h.slice(x,x+=parseInt(n,36));' +
  'return m<"^"?a:w=a||w})}(k[1])}';
