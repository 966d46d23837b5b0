import type { Chunk } from 'webpack';
import { hrefOf } from '../../core/output/href.js';
import { append } from '../../core/lists.js';
import type { RuntimeName } from '../../core/embed/packed.js';
import type { ListedFile, RouteFiles } from '../../core/output/route-files.js';
import { typeOf } from '../../manifest/file-type.js';
import { encodeUrl } from '../../manifest/url.js';
import { LOOKUPS } from '../read/runtime-facts.js';

type Lookup = Omit<RuntimeName, 'kind'>;

/** A name that reads the same as a URL, so that the runtime's own spelling can be used. */
const PLAIN_NAME = /^[\w.?=&~-][\w./?=&~-]*$/;

/** The names that a runtime chunk can make from a chunk id, with the lookups that it has. */
function lookupsByName(carrier: Chunk, present: number[]): Map<string, Lookup> {
  const names = new Map<string, Lookup>();
  const lookupsByType = new Map<string | undefined, number[]>();
  for (const index of present) append(lookupsByType, LOOKUPS[index]!.type, index);
  [...carrier.getAllAsyncChunks()].forEach((chunk) => {
    const files = [...chunk.files].filter((name) => !name.includes('.hot-update.'));
    const types = files.map(typeOf);
    files.forEach((name, at) => {
      const lookups = lookupsByType.get(types[at]);
      // Where a chunk has two stylesheets, or the runtime two loaders, the id does not say which.
      const isSole = types.indexOf(types[at]) === types.lastIndexOf(types[at]);
      if (lookups?.length === 1 && isSole) {
        names.set(name, { lookup: lookups[0]! + 1, value: chunk.id! });
      }
    });
  });
  return names;
}

/** How a runtime chunk can make each URL and digest of the manifest. */
export function runtimeNamesFor(
  carrier: Chunk,
  present: number[],
  routes: RouteFiles,
  publicPath: string,
): Map<string, RuntimeName> {
  const byName = lookupsByName(carrier, present);
  const prefix = encodeUrl(publicPath);
  const runtimeNames = new Map<string, RuntimeName>();
  const add = ({ name, asset: { href, integrity } }: ListedFile): void => {
    if (!integrity && runtimeNames.has(href)) return;
    const known = byName.get(name);
    if (integrity) {
      const tag = { lookup: 0, value: hrefOf('', name).replace(/^\//, '') };
      const table = known && { ...known, lookup: known.lookup + LOOKUPS.length };
      runtimeNames.set(integrity, { kind: 'digest', ...(table ?? tag) });
    }
    if (runtimeNames.has(href)) return;
    if (known && href === prefix + name && PLAIN_NAME.test(name)) {
      runtimeNames.set(href, { kind: 'url', lookup: known.lookup, value: known.value });
    } else if (href.startsWith(hrefOf(publicPath, name))) {
      runtimeNames.set(href, { kind: 'url', lookup: 0, value: href.slice(prefix.length) });
    }
  };
  routes.forEach((files) => files.forEach(add));
  return runtimeNames;
}
