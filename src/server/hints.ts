import { hintFor, withoutFallbackFonts, type Hint } from '../manifest/hint.js';
import type { Asset } from '../manifest/types.js';
import type { PageAsset } from './page-asset.js';

/** A hint, which a declaration can give another relation and further attributes. */
export interface PageHint extends Omit<Hint, 'rel'> {
  rel: string;
  media?: string;
  nonce?: string;
}

type PageFile = PageAsset & Asset;

/** The values of `type` with which a browser fetches a script, by the HTML standard. */
const SCRIPT_TYPE =
  /^(|module|(text|application)\/(x-)?(java|ecma)script|text\/(javascript1\.[0-5]|jscript|livescript))$/;

/** Attributes that stop a tag's request, or change it in a way that a hint cannot repeat. */
const UNHINTABLE = ['nomodule', 'disabled', 'for', 'attributionsrc', 'browsingtopics'];

/** Attributes that change a request, and do the same on a hint. */
const REPEATED = ['referrerpolicy', 'fetchpriority', 'nonce', 'imagesrcset', 'imagesizes', 'type'];

/** The declared attributes that are on an asset's tag, as a browser reads them. */
function attributesOf({ attributes }: PageAsset): Record<string, string | undefined> {
  if (!attributes) return {};
  const present = Object.entries(attributes).filter(([, value]) => (value ?? false) !== false);
  return Object.fromEntries(
    present.map(([name, value]) => [name.toLowerCase(), value === true ? '' : String(value)]),
  );
}

/** The `type` that a tag has or implies, in lower case. */
function declaredTypeOf(asset: PageAsset): string | undefined {
  const { type, language } = attributesOf(asset);
  return (type ?? (language && `text/${language}`))?.trim().toLowerCase();
}

export const isImportMap = (asset: PageAsset): boolean =>
  asset.code !== undefined && declaredTypeOf(asset) === 'importmap';

export const isModule = (asset: PageAsset): boolean =>
  asset.type === 'script' && (declaredTypeOf(asset) ?? (asset.module && 'module')) === 'module';

/** The hint of a file that is run or applied by a tag, if that tag fetches it. */
function hintForTag(file: PageFile): Hint | undefined {
  const type = declaredTypeOf(file);
  // Chromium decodes a preloaded file with the page's encoding, whatever the tag then says.
  if (!/^utf-?8$/i.test(attributesOf(file).charset ?? 'utf-8')) return undefined;
  if (type === undefined) return hintFor(file);
  if (file.type === 'style')
    return /^(text\/css\s*(;.*)?)?$/.test(type) ? hintFor(file) : undefined;
  if (!SCRIPT_TYPE.test(type)) return undefined;
  return hintFor({ ...file, module: isModule(file) || undefined });
}

/** Whether the app's code, a stylesheet or other markup requests the file, and no tag of ours. */
export const isHintOnly = ({ type, rel }: PageAsset): boolean =>
  rel ? /^(preload|modulepreload|prefetch)$/.test(rel) : /^(image|font|fetch|track)$/.test(type);

/** The link that gets a file, or its connection, ready early. */
export function hintOf(file: PageFile): PageHint | undefined {
  const { href, rel = '', crossorigin, media } = file;
  const attributes = attributesOf(file);
  if (file.type === 'worker' || UNHINTABLE.some((name) => name in attributes)) return undefined;

  let hint: PageHint | undefined;
  if (/^(preconnect|dns-prefetch|prefetch)$/.test(rel)) hint = { rel, href, crossorigin };
  else if (isHintOnly(file)) hint = hintFor(file);
  // Icons, Less sources and alternate stylesheets are not fetched in a way that reuses a preload.
  else if (rel === '' || rel === 'stylesheet') {
    hint = hintForTag(file);
    delete attributes.type;
  }
  if (!hint) return undefined;
  hint.media = media;
  for (const name of REPEATED)
    if (attributes[name]) Object.assign(hint, { [name]: attributes[name] });
  return hint;
}

/** What tells two links with one URL apart. Requests without credentials get their own connection. */
export const relationOf = ({ rel, crossorigin }: { rel?: string; crossorigin?: string }): string =>
  rel === 'preconnect' && crossorigin === 'anonymous' ? `${rel} ${crossorigin}` : `${rel}`;

const isFile = (asset: PageAsset): asset is PageFile =>
  asset.href !== undefined && !/^(data|blob):/i.test(asset.href);

/** Each asset that has a hint, with that hint. */
export function hintsOf(assets: PageAsset[]): [PageAsset, PageHint][] {
  const hints = new Map<string, [PageAsset, PageHint]>();
  for (const file of withoutFallbackFonts(assets.filter(isFile))) {
    const hint = hintOf(file);
    if (hint) hints.set(`${hint.href} ${relationOf(hint)}`, [file, hint]);
  }
  return [...hints.values()];
}
