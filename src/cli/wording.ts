import { formatSize } from '../core/budgets/size.js';
import type { Bytes, Change, Comparison, Report } from './report/types.js';

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

export const signedSize = (bytes: number): string =>
  `${bytes < 0 ? '-' : '+'}${formatSize(Math.abs(bytes))}`;

/** Spells out the characters that would break a line, or that a terminal would obey. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** `*` has a row among the routes, but is not one. */
export const withoutCommon = <T extends { pattern: string }>(rows: T[]): T[] =>
  rows.filter(({ pattern }) => pattern !== '*');

export function summaryOf({ routes, files, common }: Report): string {
  return (
    `${counted(withoutCommon(routes).length, 'route')}, ${counted(files.length, 'file')}. ` +
    `Every route loads ${counted(common.files, 'common file')}, ${formatSize(common.gzip)} gzip.`
  );
}

export function comparisonSummaryOf({ routes }: Report, { common, changes }: Comparison): string {
  if (changes.length === 0) return 'No route changed in size.';
  const count = (...statuses: Change['status'][]): number =>
    withoutCommon(changes).filter(({ status }) => statuses.includes(status)).length;
  const parts = [
    `${counted(count('grew'), 'route')} grew`,
    ...(['shrank', 'added', 'removed'] as const)
      .filter((status) => count(status) > 0)
      .map((status) => `${count(status)} ${status}`),
    `${withoutCommon(routes).length - count('grew', 'shrank', 'added')} unchanged`,
  ];
  const commonPart = common.gzip ? ` Common files: ${signedSize(common.gzip)} gzip.` : '';
  return `${parts.join(', ')}.${commonPart}`;
}

function percentOf({ status, gzip, before }: Change): string {
  if (status === 'added' || status === 'removed') return status;
  return before!.gzip ? `${gzip > 0 ? '+' : ''}${((100 * gzip) / before!.gzip).toFixed(1)}%` : '';
}

/** The gzip size before and now, the change in bytes, and the change in percent. */
export function changeCells(change: Change): string[] {
  const sizeOf = (bytes: Bytes | null): string => (bytes ? formatSize(bytes.gzip) : '-');
  return [sizeOf(change.before), sizeOf(change.after), signedSize(change.gzip), percentOf(change)];
}

/** The file count, the cold load and navigation raw and gzip, and the measure of budgets. */
export function routeCells({ cold, navigation, code }: Report['routes'][number]): string[] {
  const sizes = [cold.raw, cold.gzip, navigation.raw, navigation.gzip, code.gzip];
  return [String(cold.files), ...sizes.map(formatSize)];
}
