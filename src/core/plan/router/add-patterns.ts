import { isEntry, type Load } from '../../graph.js';
import { createCoverFinder } from '../../patterns/inclusion.js';
import type { PlannedKey } from '../option-keys.js';

const isCatchAll = (pattern: string): boolean => /\/\*\??$/.test(pattern);

/**
 * Puts the keys that the options give among the router's, whose order stays. One that the router has
 * already gets more files. A new one stands before the first that would hide it, and keeps that
 * one's files, unless those are a catch-all's or the new key brings a page of its own.
 */
export function addPatterns(
  routed: Map<string, Load[][]>,
  added: Map<string, PlannedKey>,
  tableFiles: string[],
): Map<string, PlannedKey> {
  const read = new Map([...routed].map(([pattern, sites]) => [pattern, { pattern, sites }]));
  const common = added.get('*')!;
  if (added.size === 1) return new Map([...read, ['*', common]]);

  const coversOf = createCoverFinder([...routed.keys()]);
  const tables = new Set(tableFiles);
  const isPage = (load: Load): boolean => isEntry(load) || tables.has(load.importer);
  const before = new Map<string | undefined, [string, PlannedKey][]>();
  for (const [key, own] of added) {
    if (key === '*') continue;
    const covers = coversOf(key);
    const twin = covers.find((cover) => createCoverFinder([key])(cover).length > 0);
    if (twin) {
      read.get(twin)!.sites = [...read.get(twin)!.sites, ...own.sites];
      continue;
    }
    const [cover] = covers;
    const inherits = cover !== undefined && !isCatchAll(cover) && !own.sites.flat().some(isPage);
    const sites = [...(inherits ? routed.get(cover)! : []), ...own.sites];
    before.set(cover, [...(before.get(cover) ?? []), [key, { ...own, sites }]]);
  }
  const keys = [...read].flatMap((entry) => [...(before.get(entry[0]) ?? []), entry]);
  return new Map([...keys, ...(before.get(undefined) ?? []), ['*', common]]);
}
