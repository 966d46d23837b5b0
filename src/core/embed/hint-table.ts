import { hintFor, type Hint } from '../../manifest/hint.js';
import type { BuildEntry, BuildFile } from '../graph.js';
import { indexIn } from '../lists.js';
import { toAsset, type ListedFile, type RouteFiles } from '../output/route-files.js';
import { inlinePattern } from '../patterns/inline-matcher.js';
import type { Plan } from '../plan/plan.js';
import { batchesByPattern, type Batches } from './hint-batches.js';

/** One HTML page of a build. */
export interface Page {
  plan: Plan;
  routes: RouteFiles;
  /** The entries that its tags load. */
  entries: BuildEntry[];
  /** A file's URL as this page must write it, where that is not the manifest's. */
  hrefOf?: (file: ListedFile) => string;
  /** A file's digest, where the graph has only a placeholder. */
  integrityOf?: (file: BuildFile) => string;
  /** An output file's content, for its size. */
  contentOf?: (name: string) => string | Uint8Array | undefined;
  /** The hashes in the build's file names, where the bundler will still replace them in the page. */
  hashes?: Set<string>;
}

/** A hint: the index of its other attributes in `kinds`, its URL, and any digest. */
type Link = [kind: number, href: string, integrity?: string];

/** A key, then the links of each batch. */
type Row = [string, ...Link[][]];

/** What the script of one page knows. */
export interface HintTable {
  /**
   * The first row is for a URL that matches no pattern. Where batches wait for the entry, its key
   * is the URL of the entry's largest file. Each other key is a pattern, as the script matches it.
   */
  rows: Row[];
  kinds: object[];
}

interface Hinted {
  hint: Hint;
  size: number;
}

/** One route may load a file of which another has only the URL. */
const isLoaded = (file: BuildFile): boolean => !file.urlOnly && !file.worker;

/** Gives a function that finds the hint and size of a script or stylesheet, if it gets a hint. */
function createHintFinder(
  page: Page,
  followsImportMap: boolean,
): (file: BuildFile) => Hinted | undefined {
  const listed = new Map<string, ListedFile>();
  for (const file of [...page.routes.values()].flat()) {
    if (/^(script|style)$/.test(file.asset.type)) listed.set(file.name, file);
  }

  const find = (file: BuildFile): Hinted | undefined => {
    const item = listed.get(file.name);
    if (!item) return undefined;
    const asset = toAsset(file, item.asset.type, page.hrefOf?.(item) ?? item.asset.href);
    if (asset.integrity && page.integrityOf) asset.integrity = page.integrityOf(file);
    if (followsImportMap) delete asset.importMap;
    const hint = hintFor(asset);
    return hint && { hint, size: page.contentOf?.(file.name)?.length ?? 0 };
  };
  const found = new Map<string, Hinted | undefined>();
  return (file) => {
    if (!isLoaded(file)) return undefined;
    if (!found.has(file.name)) found.set(file.name, find(file));
    return found.get(file.name);
  };
}

/** The scripts and styles that each of a page's routes adds to the page's tags, if any does. */
export function hintTableOf(page: Page, followsImportMap: boolean): HintTable | undefined {
  const hintOf = createHintFinder(page, followsImportMap);
  const tagged = page.entries.flatMap(({ files }) => files).filter(isLoaded);
  const taggedNames = new Set(tagged.map(({ name }) => name));
  const byPattern = batchesByPattern(page.plan.routesFrom(page.entries), (file) =>
    taggedNames.has(file.name) ? undefined : hintOf(file)?.size,
  );

  const kinds = new Map<string, number>();
  const linkOf = (file: BuildFile): Link => {
    const { href, integrity, ...attributes } = hintOf(file)!.hint;
    // A deferred entry has low priority, as do lazy scripts. By default a hint would overtake it.
    const priority = attributes.as === 'script' && { fetchpriority: 'low' };
    const kind = indexIn(kinds, JSON.stringify({ ...attributes, ...priority }));
    return integrity ? [kind, href, integrity] : [kind, href];
  };
  const rowOf = (key: string, batches: Batches = [[]]): Row => [
    key,
    ...batches.map((files) => files.map(linkOf)),
  ];

  const waits = [...byPattern.values()].some((batches) => batches.length > 1);
  const [largest] = tagged.flatMap((file) => hintOf(file) ?? []).sort((a, b) => b.size - a.size);
  const rows = [rowOf((waits && largest?.hint.href) || '', byPattern.get('*'))];
  for (const [pattern, batches] of byPattern) {
    if (pattern !== '*') rows.push(rowOf(inlinePattern(pattern), batches));
  }
  return kinds.size > 0
    ? { rows, kinds: [...kinds.keys()].map((kind) => JSON.parse(kind) as object) }
    : undefined;
}
