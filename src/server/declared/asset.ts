import { extensionOf, typeOf } from '../../manifest/file-type.js';
import { encodeUrl } from '../../manifest/url.js';
import { isHintOnly } from '../hints.js';
import { builtHref, publicHref, type HrefOptions } from '../href.js';
import { show, suggestion, type Fail, type Path } from '../../input/source.js';
import { keyOf, type Listing } from '../listing.js';
import { isAttributeName } from '../tags.js';
import type { PageAsset } from '../page-asset.js';
import type { Buster } from './bust.js';
import type { Templates } from './templates.js';
import type { DeclaredAsset } from './types.js';

/** What turns a declared asset into a listing. */
export interface AssetContext {
  bust: Buster;
  templates: Templates;
  urls: HrefOptions;
  fail: Fail;
}

/** Attributes that hints must repeat, so that they have keys of their own. */
const RESERVED = /^(src|href|rel|as|media|crossorigin|integrity|defer|async)$/i;

function typeFrom(href: string, rel: string | undefined): string | undefined {
  if (!rel) return typeOf(href);
  if (/\bstylesheet\b/.test(rel)) return 'style';
  if (rel === 'modulepreload') return 'script';
  return typeOf(href) ?? (rel === 'preload' ? undefined : 'link');
}

function typeOfAsset({ href, code, type, rel }: DeclaredAsset, path: Path, fail: Fail): string {
  if ((href === undefined) === (code === undefined)) {
    fail(path, 'An asset has either "href" or "code". Give one of them.');
  }
  if (href === undefined) {
    if (type === 'script' || type === 'style') return type;
    fail(path, 'A snippet needs a "type": "script" or "style".');
  }
  if (!href) fail(path, 'The URL is empty.');
  if (href.includes('{{'))
    fail(path, `${show(href)} has a "{{" that starts no variable. Write {{name}}.`);
  if (type === 'link' && !rel) fail(path, 'A link needs a "rel", such as "preconnect".');
  return (
    type ??
    typeFrom(href, rel) ??
    fail(
      path,
      `The extension of ${show(href)} does not tell its type. Add a "type", such as "script".`,
    )
  );
}

/** Fills in what an asset implies, and leaves out what only says where it applies. */
export function toPageAsset(given: string | DeclaredAsset, path: Path, fail: Fail): PageAsset {
  const declared = typeof given === 'string' ? { href: given } : given;
  const { code, group, weight, media, defer, async, crossorigin, integrity, attributes } = declared;
  const { preload, importMap, entry } = declared as PageAsset;
  const href = declared.href?.trim();
  const rel = declared.rel?.trim().toLowerCase() || undefined;
  const type = typeOfAsset({ ...declared, href, rel }, path, fail);
  const looksLikeModule = rel === 'modulepreload' || extensionOf(href ?? '') === 'mjs';
  const asset: PageAsset = {
    type,
    href: href && encodeUrl(href),
    code,
    group: group === undefined ? undefined : [group].flat(),
    weight,
    media,
    rel,
    module: (type === 'script' && (declared.module ?? looksLikeModule)) || undefined,
    defer,
    async,
    crossorigin: crossorigin === true ? 'anonymous' : crossorigin || undefined,
    integrity,
    attributes: attributes && { ...attributes },
    // A transform gives back built files, with what the build has said of them.
    preload,
    importMap,
    entry,
  };
  // A key that is present would override the same key of an earlier mention.
  const entries = Object.entries(asset).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as unknown as PageAsset;
}

function checkNames(declared: DeclaredAsset, path: Path, { templates, fail }: AssetContext): void {
  for (const name of Object.keys(declared.templates ?? {})) {
    if (templates.has(name)) continue;
    const advice = suggestion(name, [...templates.keys()]);
    fail([...path, 'templates', name], `Unknown template ${show(name)}. ${advice}`);
  }
  for (const name of Object.keys(declared.attributes ?? {})) {
    const at = [...path, 'attributes', name];
    if (!isAttributeName(name)) fail(at, `${show(name)} is not the name of an attribute.`);
    if (RESERVED.test(name)) fail(at, `"${name}" follows from the asset's own keys. Set it there.`);
  }
}

/** The listing of an asset whose variables are replaced. */
export function toListing(
  given: string | DeclaredAsset,
  path: Path,
  context: AssetContext,
): Listing {
  const { bust, urls, fail } = context;
  const declared = typeof given === 'string' ? { href: given } : given;
  checkNames(declared, path, context);
  const asset = toPageAsset(declared, path, fail);
  const { href } = asset;
  const key = keyOf({ ...asset, href: href && builtHref(href, urls) });
  if (href) {
    // A plain link, such as a canonical one, names no file. Nor does a hint decide a file's URL:
    // the stylesheet or markup that uses the file does.
    const method =
      declared.bust ?? (asset.type === 'link' || isHintOnly(asset) ? false : undefined);
    asset.href = publicHref(
      bust(href, method, (cause) => fail(path, cause)),
      urls.publicPath,
    );
  }
  return { key, asset, global: declared.global, templates: declared.templates };
}
