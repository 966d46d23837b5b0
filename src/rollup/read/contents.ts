import fs from 'node:fs';
import type { OutputBundle } from 'rollup';
import type { Platform } from '../platform.js';
import { withoutQuery } from './urls.js';

/** The files of a finished output. Names may have a query. */
export interface Contents {
  has(name: string): boolean;
  bytesOf(name: string): string | Uint8Array | undefined;
  textOf(name: string): string;
  /** The names of the bundle's files. */
  names(): string[];
  /** The same, less those of chunks. */
  assets(): string[];
  /** The name that a plugin gave an asset, before it got a folder and a hash. */
  givenNameOf(name: string): string | undefined;
}

export const textOf = (bytes: string | Uint8Array): string =>
  typeof bytes === 'string' ? bytes : Buffer.from(bytes).toString();

export function contentsOf(bundle: OutputBundle, { copied }: Platform): Contents {
  const own = (name: string): OutputBundle[string] | undefined =>
    Object.hasOwn(bundle, name) ? bundle[name] : undefined;
  const fileOf = (name: string): OutputBundle[string] | undefined =>
    own(name) ?? own(withoutQuery(name));

  const bytesOf: Contents['bytesOf'] = (name) => {
    const file = fileOf(name);
    if (file) return file.type === 'chunk' ? file.code : file.source;
    const source = copied?.get(withoutQuery(name));
    return source && fs.readFileSync(source);
  };
  let assets: string[] | undefined;
  return {
    has: (name) => Boolean(fileOf(name) ?? copied?.has(withoutQuery(name))),
    bytesOf,
    textOf: (name) => textOf(bytesOf(name) ?? ''),
    names: () => Object.keys(bundle),
    assets: () => (assets ??= Object.keys(bundle).filter((name) => bundle[name]!.type === 'asset')),
    givenNameOf: (name) => fileOf(name)?.name,
  };
}
