import { routesByKey } from './keys.js';
import { gzipSize, isCode } from './measure.js';
import type { Budget } from '../options/types.js';
import { listOf, show, type Problems } from '../problems.js';
import type { RouteFiles } from '../output/route-files.js';
import { formatSize, parseSize } from './size.js';

type Level = keyof Problems;

interface ColdLoad {
  pattern: string;
  bytes: number;
  files: { name: string; bytes: number }[];
}

const MOST_FILES = 3;

const heaviestFirst = (a: { bytes: number }, b: { bytes: number }): number => b.bytes - a.bytes;

/** The limits of one budget in bytes, the error limit first. */
function limitsOf(key: string, budget: Budget, problems: Problems): [Level, number][] {
  const sizes = typeof budget === 'object' ? budget : { error: budget };
  const limits: [Level, number][] = [];
  for (const level of ['error', 'warn'] as const) {
    const size = sizes[level];
    if (size === undefined) continue;
    const bytes = parseSize(size);
    if (bytes !== undefined) limits.push([level, bytes]);
    else {
      problems.error(
        `The budget for ${show(key)} is ${show(size)}, which is not a size. Write a number of ` +
          `bytes, or text such as "170 kB" in B, kB, MB, KiB or MiB.`,
      );
    }
  }
  return limits;
}

function describe({ pattern, bytes, files }: ColdLoad, limit: number): string {
  const largest = files
    .toSorted(heaviestFirst)
    .slice(0, MOST_FILES)
    .map((file) => `${file.name} (${formatSize(file.bytes)})`);
  return (
    `${pattern} is ${formatSize(bytes)}, ${formatSize(Math.ceil(bytes - limit))} over. ` +
    `Largest files: ${largest.join(', ')}`
  );
}

function overMessage(key: string, level: Level, limit: number, loads: ColdLoad[]): string {
  const subject = loads.length === 1 ? '1 route is' : `${loads.length} routes are`;
  const lines = loads.toSorted(heaviestFirst).map((load) => describe(load, limit));
  return (
    `${subject} over the ${level === 'warn' ? 'warning ' : ''}budget of ${formatSize(limit)} for ` +
    `${show(key)} (gzip size of a cold load's scripts and styles). Load less, or raise the limit ` +
    `in "budgets".${listOf(lines)}`
  );
}

/**
 * Reports the routes whose cold load is over its budget, and the budgets that cannot be applied.
 * It compresses only the files of routes that have a limit, each once.
 */
export function checkBudgets(
  routes: RouteFiles,
  budgets: Record<string, Budget>,
  contentOf: (name: string) => string | Uint8Array | undefined,
  problems: Problems,
): void {
  const keys = Object.keys(budgets);
  if (keys.length === 0) return;

  const sizes = new Map<string, number>();
  const unread: string[] = [];
  const sizeOf = (name: string): number => {
    if (!sizes.has(name)) {
      const content = contentOf(name);
      if (content === undefined) unread.push(name);
      sizes.set(name, content === undefined ? 0 : gzipSize(content));
    }
    return sizes.get(name)!;
  };
  const coldLoadOf = (pattern: string): ColdLoad => {
    const files = [...new Set(['*', pattern])]
      .flatMap((key) => routes.get(key) ?? [])
      .filter(({ asset }) => isCode(asset))
      .map(({ name }) => ({ name, bytes: sizeOf(name) }));
    return { pattern, files, bytes: files.reduce((sum, { bytes }) => sum + bytes, 0) };
  };

  for (const [key, patterns] of routesByKey(keys, [...routes.keys()], problems)) {
    let remaining: ColdLoad[] | undefined;
    for (const [level, limit] of limitsOf(key, budgets[key]!, problems)) {
      remaining ??= patterns.map(coldLoadOf);
      const over = remaining.filter(({ bytes }) => bytes > limit);
      remaining = remaining.filter(({ bytes }) => bytes <= limit);
      if (over.length > 0) problems[level](overMessage(key, level, limit, over));
    }
  }

  if (unread.length > 0) {
    problems.warn(
      `Budgets do not count these files, since they are not in the build's output.${listOf(unread)}`,
    );
  }
}
