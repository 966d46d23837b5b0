import path from 'node:path';
import type { BuildGraph, Load } from '../graph.js';
import type { Layout } from '../options/types.js';
import { prefixOf, prefixesAbove } from '../patterns/path-prefix.js';
import { show, type Problems } from '../problems.js';
import type { Mappings } from './mappings.js';
import { describe, fromRoot } from './routes-option.js';

interface MappedLayout extends Layout {
  sites: Load[];
  used: boolean;
}

/** The imports that `routes` maps to `{ layout }`. */
export class Layouts {
  private readonly byPrefix = new Map<string, MappedLayout[]>();

  constructor(
    private readonly graph: BuildGraph,
    mappings: Mappings,
  ) {
    const { byPrefix } = this;
    mappings.forEach(({ layouts }, load) => {
      if (layouts.length === 0) return;
      for (const layout of layouts) {
        const prefix = prefixOf(layout.layout);
        const mapped = byPrefix.get(prefix) ?? [];
        const same = mapped.find(
          (p) => p.sites[0]!.file === load.file && p.folder === layout.folder,
        );
        if (same) same.sites.push(load);
        else byPrefix.set(prefix, [...mapped, { ...layout, sites: [load], used: false }]);
      }
    });
    // Of the layouts at one prefix, the one in the outer folder wraps the other.
    for (const mapped of byPrefix.values()) {
      mapped.sort((a, b) => (a.folder?.length ?? 0) - (b.folder?.length ?? 0));
    }
  }

  /** The sites of each layout around a pattern's pages, outermost first. */
  around(pattern: string, pages: Load[][]): Load[][] {
    if (pattern === '*' || this.byPrefix.size === 0) return [];
    const layouts = prefixesAbove(pattern)
      .flatMap((prefix) => this.byPrefix.get(prefix) ?? [])
      .filter(({ folder }) => !folder || this.holdsPage(folder, pages));
    for (const layout of layouts) layout.used = true;
    return layouts.map(({ sites }) => sites);
  }

  reportUnused(problems: Problems): void {
    for (const { layout, sites, used } of [...this.byPrefix.values()].flat()) {
      if (used) continue;
      problems.warn(
        `No route is at or under ${show(layout)}, the layout prefix of ` +
          `${describe(sites[0]!, this.graph.root)}. Correct the prefix, or map a page under it.`,
      );
    }
  }

  private holdsPage(folder: string, pages: Load[][]): boolean {
    const { root, realPathOf } = this.graph;
    const isIn = (absolute: string): boolean =>
      pages.some(
        ([site]) => site!.file !== undefined && !fromRoot(absolute, site!.file).startsWith('../'),
      );
    const written = path.resolve(root, folder);
    return isIn(written) || (realPathOf !== undefined && isIn(realPathOf(written)));
  }
}
