import fs from 'node:fs';
import type { OutputBundle } from 'rollup';
import type { Platform } from '../platform.js';

/** The files of a finished output. Names may have a query. */
export interface Contents {
  has(name: string): boolean;
  bytesOf(name: string): string | Uint8Array | undefined;
  textOf(name: string): string;
  /** The names of the bundle's files that are not chunks. */
  assets(): string[];
}

const withoutQuery = (name: string): string => name.replace(/\?.*/s, '');

export function contentsOf(bundle: OutputBundle, { copied }: Platform): Contents {
  const fileOf = (name: string): OutputBundle[string] | undefined =>
    [name, withoutQuery(name)].filter((n) => Object.hasOwn(bundle, n)).map((n) => bundle[n])[0];

  const bytesOf: Contents['bytesOf'] = (name) => {
    const file = fileOf(name);
    if (file) return file.type === 'chunk' ? file.code : file.source;
    const source = copied?.get(withoutQuery(name));
    return source && fs.readFileSync(source);
  };
  return {
    has: (name) => Boolean(fileOf(name) ?? copied?.has(withoutQuery(name))),
    bytesOf,
    textOf(name) {
      const bytes = bytesOf(name) ?? '';
      return typeof bytes === 'string' ? bytes : Buffer.from(bytes).toString();
    },
    assets: () => Object.keys(bundle).filter((name) => bundle[name]!.type === 'asset'),
  };
}
