import { partOf, segmentsOfPattern } from '../../manifest/pattern.js';

/** A slash separates the parts, so one in static text is written as an escape. */
const withoutSlashes = (source: string): string => source.replaceAll('\\/', '\\x2f');

/**
 * A pattern as `INLINE_MATCHER` takes it. Each part is `*` or a regular expression for one segment,
 * after a `?` if it is optional.
 */
export const inlinePattern = (pattern: string): string =>
  segmentsOfPattern(pattern)
    .map(partOf)
    .map(({ name, text, optional }) => {
      if (!name) return withoutSlashes(text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&'));
      const source = text.slice(1, -1).replace('(.+?)?', '.*').replace('(.+?)', '.+');
      return (optional ? '?' : '') + (withoutSlashes(source) || '*');
    })
    .join('/');

/**
 * ES5 source of a function `(inlinePattern, path)` that is truthy where `createMatcher` finds a
 * match. It is the same walk over one pattern: `i` is the part, `j` the segment, and `l` holds the
 * lowest segment at which each part was tried.
 */
export const INLINE_MATCHER =
  'function(p,s){p=p?p.split("/"):[];s=s.length?s:[""];var l=[],n=s.length;' +
  'return function v(i,j){if(j>=l[i])return;l[i]=j;' +
  'if(!p[i])return!s[j]&&j+1>=n;' +
  'var t=p[i].replace(/^\\?/,""),e=l[i+1]||n+1;' +
  'if(t=="*"){for(;--e>j;)if(v(i+1,e))return 1}' +
  'else if(s[j]&&RegExp("^"+t+"$","is").test(s[j])&&v(i+1,j+1))return 1;' +
  'return t!=p[i]&&v(i+1,j)}(0,0)}';

/** ES5 source of an expression for the `Path` of `pathname`, which is code for a URL's path. */
export const inlinePath = (pathname: string): string =>
  `${pathname}.replace(/^\\//,"").split("/").map(function(t){` +
  'try{return decodeURIComponent(t)}catch(e){return t}})';
