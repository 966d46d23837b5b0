import type { BuildEntry, BuildFile } from '../../core/graph.js';

/** How a page's tag asks for a file. What it leaves out is as the bundler's config suggests. */
export interface TagRequest {
  /** What stands before the file's name, where that is a path from the root or a full URL. */
  prefix?: string;
  /** What the page adds after the name, such as `?1f3a`. */
  suffix?: string;
  module?: boolean;
  crossorigin?: BuildFile['crossorigin'] | false;
  integrity?: string | false;
  /** Set where the page holds the file's text, and so never asks for it. */
  inline?: true;
}

/** How the pages that load an entry do so. */
export interface EntryPage {
  /** By the names of the entry's files. */
  requests: Map<string, TagRequest>;
  hasImportMap: boolean;
}

export type EntryPages = Map<BuildEntry, EntryPage>;

/** Adds a page to those of an entry. Where two ask for a file differently, the first counts. */
export function addPage(pages: EntryPages, entry: BuildEntry, page: EntryPage): void {
  const first = pages.get(entry) ?? page;
  pages.set(entry, {
    requests: first.requests,
    hasImportMap: first.hasImportMap || page.hasImportMap,
  });
}
