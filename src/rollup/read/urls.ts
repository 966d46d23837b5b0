import path from 'node:path';
import { typeOf } from '../../manifest/file-type.js';
import { decodeSegment } from '../../manifest/path.js';
import { encodeUrl, isRemote } from '../../manifest/url.js';
import type { Platform } from '../platform.js';
import type { Contents } from './contents.js';

// A URL here is whole, starts at the root, or starts with `./` and is relative to the output folder.

/** A file that a URL is written in. */
export interface Referrer {
  type: 'html' | 'js' | 'css';
  /** Its name in the output folder. */
  name: string;
  /** The name under which the bundler knew it when it wrote the URL, if that is another. */
  id?: string;
  url: string;
  /** What the browser resolves a URL against, if not `url`: a script's images go by the page. */
  baseUrl?: string;
}

export const withoutQuery = (name: string): string => name.replace(/\?.*/s, '');

export const queryOf = (url: string): string => /^[^?#]*(\?[^#]*)?/.exec(url)![1] ?? '';

const pathOf = (url: string): string => /^[^?#]*/.exec(url)![0];

export function resolveUrl(url: string, base: string): string {
  if (isRemote(url)) return url;
  const origin = isRemote(base) ? /^.*?\/\/[^/?#]*/.exec(base)![0] : '';
  if (url.startsWith('/')) return origin + url;
  const folder = pathOf(base.slice(origin.length)).replace(/[^/]*$/, '');
  const joined = path.posix.join(folder || (origin ? '/' : '.'), pathOf(url));
  return origin + (joined.startsWith('/') ? '' : './') + joined + url.slice(pathOf(url).length);
}

/** The URL of an output file that a referrer names by its relative path. */
export function urlBeside(name: string, referrer: Pick<Referrer, 'name' | 'url'>): string {
  const relative = path.posix.relative(path.posix.dirname(`/${referrer.name}`), `/${pathOf(name)}`);
  return resolveUrl(`./${relative}${queryOf(name)}`, referrer.url);
}

/** A page of the output. A base on a CDN says nothing of where the pages are. */
export const pageReferrer = (name: string, { base }: Platform): Referrer => ({
  type: 'html',
  name,
  url: base + name,
  baseUrl: isRemote(base) ? `./${name}` : undefined,
});

/** An output file, as a stylesheet or page names it. `url` is set where `Platform.urlOf` is. */
export interface Located {
  name: string;
  url?: string;
}

export type Locator = (written: string, referrer: Referrer) => Located | undefined;

/** Gives a function that finds the output file which a written URL stands for. */
export function createLocator(platform: Platform, contents: Contents): Locator {
  const { base, urlOf, copied } = platform;
  const decode = (text: string): string => text.split('/').map(decodeSegment).join('/');

  const underBase = (location: string, referrer: Referrer): string[] => {
    const isAbsolute = location.startsWith('/') || isRemote(location);
    if (!isAbsolute) return [path.posix.join(path.posix.dirname(referrer.name), location)];
    return location.startsWith(base) ? [location.slice(base.length)] : [];
  };

  // A moved file mostly keeps its name as the end of its path.
  const byEnding = (url: string, referrer: Referrer): string | undefined =>
    decode(pathOf(url))
      .split('/')
      .map((_, index, segments) => segments.slice(index).join('/'))
      .filter(contents.has)
      .find((name) => encodeUrl(pathOf(urlOf!(name, referrer) ?? '')) === encodeUrl(pathOf(url)));

  const tables = new Map<string, Map<string, string>>();
  const byAsking = (url: string, referrer: Referrer): string | undefined => {
    if (!tables.has(referrer.type)) {
      const names = [...contents.names(), ...(copied?.keys() ?? [])].filter((n) => typeOf(n));
      const rows = names.map((name) => [encodeUrl(urlOf!(name, referrer) ?? ''), name] as const);
      tables.set(referrer.type, new Map(rows));
    }
    return tables.get(referrer.type)!.get(encodeUrl(url));
  };

  return (written, referrer) => {
    const [location, query] = [pathOf(written), queryOf(written)];
    const name = underBase(location, referrer).map(decode).find(contents.has);
    if (!urlOf) return name === undefined ? undefined : { name: name + query };
    const url = resolveUrl(location + query, referrer.baseUrl ?? referrer.url);
    const moved = name ?? byEnding(url, referrer) ?? byAsking(url, referrer);
    return moved === undefined ? undefined : { name: moved, url };
  };
}
