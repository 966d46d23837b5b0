import { segmentsOf } from '../../manifest/path.js';
import { isForeign } from '../href.js';
import { revisionOf, type Track } from '../reload.js';
import { node } from '../../input/node.js';
import { reasonOf, show } from '../../input/source.js';
import type { Bust } from './types.js';

type Refuse = (cause: string) => never;

/** Gives a URL that changes with its file. `method` is the asset's own setting, if it has one. */
export type Buster = (href: string, method: Bust | undefined, refuse: Refuse) => string;

export interface BustSettings {
  /** The top-level `bust`. */
  method: Bust | undefined;
  version: string | undefined;
  /** The folder that `root` is relative to. */
  folder: string;
  root: string | undefined;
  track?: Track;
}

const HASH_LENGTH = 10;
const LONGEST_NAME = 255;

function withVersion(href: string, version: string | undefined, refuse: Refuse): string {
  if (!version) refuse('"bust: version" needs a top-level "version".');
  if (version.length > LONGEST_NAME) refuse('The "version" is too long for the name of a file.');
  const end = href.search(/[?#]|$/);
  const tag = version.replace(/[^\w.+-]+/g, '-');
  return href.slice(0, end).replace(/(\.\w+)?$/, `.${tag}$&`) + href.slice(end);
}

function withQuery(href: string, value: string): string {
  const end = href.search(/#|$/);
  const url = href.slice(0, end);
  return `${url}${url.includes('?') ? '&' : '?'}v=${value}${href.slice(end)}`;
}

function fileOf(href: string, { folder, root = '.' }: BustSettings, refuse: Refuse): string {
  const path = node('path');
  const top = path.resolve(folder, root.replaceAll('\\', '/'));
  const file = path.join(top, ...segmentsOf(href));
  if (!file.startsWith(path.join(top, path.sep)))
    refuse(`${show(href)} names no file under ${top}.`);
  return file;
}

export function createBuster(settings: BustSettings): Buster {
  const hashes = new Map<string, { revision: string; hash: string }>();

  function hashOf(file: string): string {
    const revision = revisionOf(file);
    if (hashes.get(file)?.revision !== revision) {
      const hash = node('crypto').createHash('sha256').update(node('fs').readFileSync(file));
      hashes.set(file, { revision, hash: hash.digest('hex').slice(0, HASH_LENGTH) });
    }
    return hashes.get(file)!.hash;
  }

  return (href, own, refuse) => {
    // The top-level setting is for the site's own files: it would break a third party's URL.
    const method = own ?? (!isForeign(href) && settings.method);
    if (method === 'version') return withVersion(href, settings.version, refuse);
    if (!method || isForeign(href)) return href;

    const file = fileOf(href, settings, refuse);
    settings.track?.(file);
    let cause = 'there is no such file';
    try {
      const stats = node('fs').statSync(file, { throwIfNoEntry: false });
      if (stats?.isFile()) {
        return withQuery(
          href,
          method === 'hash' ? hashOf(file) : String(Math.round(stats.mtimeMs)),
        );
      }
    } catch (thrown) {
      cause = reasonOf(thrown);
    }
    return refuse(
      `"bust: ${method}" reads ${file}, but ${cause}. ` +
        `Correct the URL or "root", or give this asset "bust: false".`,
    );
  };
}
