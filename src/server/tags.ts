import { hintFor } from '../manifest/hint.js';
import { hintOf, hintsOf, type PageHint } from './hints.js';
import type { PageAsset } from './page-asset.js';
import type { TagsOptions } from './types.js';

type Attributes = Record<string, string | number | boolean | undefined>;

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '"': '&quot;',
  "'": '&#39;',
  '<': '&lt;',
  '>': '&gt;',
};

const escapeValue = (text: string): string => text.replace(/[&"'<>]/g, (sign) => ENTITIES[sign]!);

/**
 * Spells the "s" of `<script` and `</script` as an escape, which means the same in JavaScript's
 * strings, names and regular expressions, and in JSON. After `<!--`, an opening tag is as harmful
 * as a closing one: it makes the parser pass over the real end.
 */
const escapeScript = (code: string): string =>
  code.replace(/(?<=<\/?)s(?=cript)/gi, (letter) => (letter === 's' ? '\\u0073' : '\\u0053'));

const escapeStyle = (code: string): string => code.replace(/<\/(?=style)/gi, '<\\/');

/** A name cannot be escaped, so it must be a plain one. */
export const isAttributeName = (name: string): boolean => /^[a-z][\w:.-]*$/i.test(name);

function startTag(name: string, attributes: Attributes): string {
  let tag = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined || value === null || value === false) continue;
    if (!isAttributeName(key)) throw new Error(`"${key}" is not the name of an attribute.`);
    tag += value === true ? ` ${key}` : ` ${key}="${escapeValue(String(value))}"`;
  }
  return `${tag}>`;
}

const hintTag = (hint: PageHint, nonce: string | undefined): string =>
  startTag('link', { ...hint, nonce: hint.nonce ?? nonce });

/** The tag that applies or runs an asset. Images, fonts and workers are loaded by their users. */
function tagOf(asset: PageAsset, nonce: string | undefined): string | undefined {
  const { type, href, code = '', rel, media, module, crossorigin, integrity } = asset;
  const last = { nonce, ...asset.attributes };
  if (type === 'worker') return undefined;
  if (href !== undefined && asset.entry === false) {
    // Its own tag would run it before its importer does. Beside the entry's tag, the hint stands
    // after any import map.
    const hint = hintOf({ ...asset, href, importMap: undefined });
    return hint && hintTag(hint, nonce);
  }
  if (href !== undefined && (rel || type === 'style')) {
    const isPreload = rel === 'preload' || rel === 'modulepreload';
    const hint = isPreload && hintFor({ type, href, module, crossorigin, integrity });
    const as = isPreload && type === 'track' && type;
    const link = hint
      ? { ...hint, media }
      : { rel: rel ?? 'stylesheet', href, as, media, crossorigin, integrity };
    return startTag('link', { ...link, ...last });
  }
  if (type === 'style')
    return `${startTag('style', { media, ...last })}${escapeStyle(code)}</style>`;
  if (type !== 'script') return undefined;
  const { defer, async } = asset;
  const script = { type: module && 'module', src: href, defer, async, crossorigin, integrity };
  return `${startTag('script', { ...script, ...last })}${escapeScript(code)}</script>`;
}

const isAmong = (names: string[], wanted: string | string[] | undefined): boolean =>
  wanted === undefined || [wanted].flat().some((name) => names.includes(name));

export function renderTags(assets: PageAsset[], options: TagsOptions): string {
  const { group, type, indent = 0 } = options;
  const nonce = options.nonce || undefined;
  const chosen = assets.filter(
    (asset) => isAmong(asset.group ?? [], group) && isAmong([asset.type], type),
  );
  const tags = options.hints
    ? hintsOf(chosen).map(([, hint]) => hintTag(hint, nonce))
    : chosen.flatMap((asset) => tagOf(asset, nonce) ?? []);
  return tags.join(`\n${typeof indent === 'number' ? ' '.repeat(indent) : escapeValue(indent)}`);
}
