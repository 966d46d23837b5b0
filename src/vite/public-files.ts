import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fromRoot } from '../core/plan/routes-option.js';
import type { Unrecorded } from '../rollup/platform.js';
import type { ViteConfig } from './platform.js';

/** What stands for a public file in compiled code, until its chunk is rendered. */
export const PUBLIC_MARKER = /__VITE_PUBLIC_ASSET__[\da-f]{8}/g;

const markerOf = (name: string): string =>
  `__VITE_PUBLIC_ASSET__${createHash('sha256').update(`/${name}`).digest('hex').slice(0, 8)}`;

/** Vite's public folder. */
export class PublicFiles {
  /** The absolute path of each file that is copied to the output, by its name there. */
  readonly paths = new Map<string, string>();
  private byMarker: Map<string, string> | undefined;

  constructor({ publicDir, build }: ViteConfig) {
    if (!publicDir || !build.copyPublicDir || !fs.existsSync(publicDir)) return;
    for (const name of fs.readdirSync(publicDir, { recursive: true, encoding: 'utf8' }).sort()) {
      const file = path.join(publicDir, name);
      if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) continue;
      this.paths.set(fromRoot(publicDir, file), file);
    }
  }

  /** The files that some markers stand for. One for a URL with a query may stand for any. */
  namedBy(markers: string[]): Unrecorded {
    if (markers.length === 0) return { certain: [], possible: [] };
    this.byMarker ??= new Map([...this.paths.keys()].map((name) => [markerOf(name), name]));
    const names = [...new Set(markers)].sort().map((marker) => this.byMarker!.get(marker));
    return {
      certain: names.filter((name) => name !== undefined),
      possible: names.includes(undefined) ? [...this.paths.keys()] : [],
    };
  }

  /** Their sizes, on which it depends whether they get hints. */
  sizesOf(markers: string[]): [string, number][] {
    const { certain, possible } = this.namedBy(markers);
    return [...certain, ...possible].map((name) => [name, fs.statSync(this.paths.get(name)!).size]);
  }
}
