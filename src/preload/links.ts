import { attempt, show, type Problems } from '../core/problems.js';
import { extensionOf, typeOf } from '../manifest/file-type.js';
import { corsOf, hintFor, withoutFallbackFonts } from '../manifest/hint.js';
import type { Asset } from '../manifest/types.js';
import type { PageFile } from './page-files.js';
import type { Settings } from './settings.js';
import {
  attributeOf,
  corsOfTag,
  hasRel,
  isCodeTag,
  normalUrl,
  urlOf,
  type Link,
  type Tag,
} from './tags.js';

/** A file as the page really requests it. */
interface Load extends Asset {
  file: PageFile;
}

/** What can be preloaded beyond the types that a manifest lists by default. */
const OTHER_TYPES: [as: string, extensions: RegExp][] = [
  ['image', /^(apng|bmp|cur|jfif|jxl)$/],
  ['fetch', /^(json|wasm|txt|xml|csv)$/],
];

const typeOfFile = (name: string): string =>
  typeOf(name) ?? OTHER_TYPES.find(([, known]) => known.test(extensionOf(name)))?.[0] ?? '';

/** The load that a script or stylesheet tag makes, which other plugins may have changed. */
const loadByTag = (file: PageFile, tag: Tag): Load => ({
  file,
  type: typeOfFile(file.name),
  href: urlOf(tag)!,
  module: attributeOf(tag, 'type') === 'module' || undefined,
  crossorigin: corsOfTag(tag),
  integrity: attributeOf(tag, 'integrity'),
});

function loadsOf(files: PageFile[], tags: Tag[], page: string): Load[] {
  // The HTML plugin's `hash` option adds a query.
  const pathOf = (url: string): string => normalUrl(url.replace(/\?.*/s, ''), page);
  const loaders = tags.filter((tag) => urlOf(tag) && (isCodeTag(tag) || hasRel(tag, 'icon')));
  const tagsByPath = new Map(loaders.map((tag) => [pathOf(urlOf(tag)!), tag]));

  return files.flatMap((file): Load[] => {
    const tag = tagsByPath.get(pathOf(file.href));
    if (tag) {
      // An icon's request reuses no preload, and a browser that can preload skips `nomodule`.
      const isReused = isCodeTag(tag) && attributeOf(tag, 'nomodule') === undefined;
      return isReused ? [loadByTag({ ...file, initial: true, tagged: true }, tag)] : [];
    }
    // Another plugin has inlined the file or taken its tag away.
    if (file.tagged) return [];
    const { name, href, module, crossorigin, integrity, preload } = file;
    return [{ file, type: typeOfFile(name), href, module, crossorigin, integrity, preload }];
  });
}

/** The value of an option for one file. */
type Ask = (option: 'rel' | 'as' | 'media') => string | undefined;

function asker({ file, href }: Load, page: string, settings: Settings, problems: Problems): Ask {
  return (option) => {
    const value = settings[option];
    if (typeof value !== 'function') return value || undefined;
    const label = (): string => `The "${option}" function of PreloadPlugin, for ${href},`;
    const context = { file: file.name, initial: file.initial, page };
    const answer: unknown = attempt(() => value(href, context), label, problems);
    if (!answer || typeof answer === 'string') return (answer as string) || undefined;
    problems.error(`${label()} gave ${show(answer)}. Return a string, or a falsy value.`);
    return undefined;
  };
}

function preloadOf(load: Load, as: string | undefined): Link | undefined {
  const type = as ?? load.type;
  const hint = hintFor({ ...load, type, module: type === 'script' ? load.module : undefined });
  // A type that we would not preload is the user's to insist on.
  return hint ?? (as ? { rel: 'preload', href: load.href, as } : undefined);
}

function linkOf(load: Load, ask: Ask): Link | undefined {
  const { initial, tagged, worker } = load.file;
  const asked = ask('rel');
  const rel = asked === 'auto' ? (initial ? 'preload' : 'prefetch') : asked;
  if (rel === 'preload' || rel === 'modulepreload') {
    // A page's preloads are not shared with its workers.
    return worker || load.preload === false ? undefined : preloadOf(load, ask('as'));
  }
  // A prefetch would race the tag that loads the file, and both would download it.
  if (!rel || (rel === 'prefetch' && tagged)) return undefined;
  return { rel, href: load.href, crossorigin: corsOf(load) };
}

/** The hints for a page's files, given the tags that it has. */
export function linksFor(
  files: PageFile[],
  { name, tags }: { name: string; tags: Tag[] },
  settings: Settings,
  problems: Problems,
): Link[] {
  // A Content Security Policy that wants a nonce on scripts wants it on their hints too.
  const nonce = tags.map((tag) => attributeOf(tag, 'nonce')).find(Boolean);
  return (withoutFallbackFonts(loadsOf(files, tags, name)) as Load[]).flatMap((load) => {
    const ask = asker(load, name, settings, problems);
    const link = linkOf(load, ask);
    const isCode = /^(script|style)$/.test(load.type);
    return link ? [{ ...link, media: ask('media'), nonce: isCode ? nonce : undefined }] : [];
  });
}
