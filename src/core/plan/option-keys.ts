import { targetOf, type Load, type Target } from '../graph.js';
import { append, pairedUp } from '../lists.js';
import type { Settings } from '../options/types.js';
import { sortPatterns } from '../patterns/sort.js';
import { show, type Problems } from '../problems.js';
import type { Answers } from './mappings.js';

/** A key of the manifest. */
export interface PlannedKey {
  /** The pattern that it stands for, which is mostly itself. */
  pattern: string;
  /** What it needs. Of each inner list, any one load is enough. */
  sites: Load[][];
}

/** For each pattern, the sites that lead to one file, to one entry, or to one named module. */
function sitesByPattern({ mappings, modules }: Answers): Map<string, Map<Target | Load[], Load[]>> {
  const byPattern = new Map<string, Map<Target | Load[], Load[]>>([['*', new Map()]]);
  const targetsOf = (pattern: string): Map<Target | Load[], Load[]> =>
    byPattern.get(pattern) ?? byPattern.set(pattern, new Map()).get(pattern)!;
  mappings.forEach(({ patterns }, load) => {
    patterns.forEach((pattern) => append(targetsOf(pattern), targetOf(load), load));
  });
  for (const { loads, patterns } of modules) {
    for (const pattern of patterns) targetsOf(pattern).set(loads, loads);
  }
  return byPattern;
}

/** The keys in order, each with the pattern whose files it lists. */
function inOrder(patterns: string[], settings: Settings, problems: Problems): Map<string, string> {
  if (!settings.sort) return pairedUp(patterns, patterns);
  const sorted = sortPatterns(patterns);
  for (const [first, second] of sorted.twins) {
    problems.warn(
      `The patterns ${show(first)} and ${show(second)} match the same URLs, so the second never ` +
        `wins. Spell them alike to merge them, or narrow one.`,
    );
  }
  return sorted.keys;
}

/** The keys that the `routes` and `entries` options give, in the manifest's order. `*` is always there. */
export function keysOfOptions(
  answers: Answers,
  settings: Settings,
  problems: Problems,
): Map<string, PlannedKey> {
  const sites = sitesByPattern(answers);
  const keys = new Map<string, PlannedKey>();
  inOrder([...sites.keys()], settings, problems).forEach((pattern, key) => {
    keys.set(key, { pattern, sites: [...sites.get(pattern)!.values()] });
  });
  return keys;
}
