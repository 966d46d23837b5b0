import { formatSize } from '../../core/budgets/size.js';
import { columns, paint } from '../terminal.js';
import { counted, printable } from '../wording.js';
import type { Difference, RouteResult, Verification } from './types.js';

const STATUSES = {
  exact: ['green', 'exact'],
  differs: ['red', 'differs'],
  failed: ['red', 'failed'],
  'not-reached': ['dim', 'not reached'],
} as const;

const KINDS = {
  'not-listed': 'fetched, not listed',
  'not-used': 'listed, not used',
  'fetched-twice': 'fetched twice',
};

const MOST_NAMED = 3;

function someOf(items: string[]): string {
  const distinct = [...new Set(items)];
  const rest = distinct.length - MOST_NAMED;
  return distinct.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

function sourceOf({ import: found, requestedBy }: Difference): string {
  if (!found) return requestedBy ? `loaded by ${requestedBy}` : '';
  const importer = found.importer ? `, imported by ${found.importer}` : '';
  return `${found.guessed ? 'probably ' : ''}${found.file}${importer}`;
}

const indented = (rows: string[][]): string[] =>
  columns(
    rows.map((row) => row.map(printable)),
    3,
  ).map((line) => `    ${line}`);

const detailLines = ({ reason, differences }: RouteResult): string[] => [
  ...indented(reason ? [[reason]] : []),
  ...indented(differences.map((one) => [KINDS[one.kind], one.href, sourceOf(one)])),
];

/** One line for each file, since a common font would otherwise stand under every route. */
function hintLines(routes: RouteResult[]): string[] {
  const files = new Map<string, { bytes: number; patterns: string[] }>();
  for (const { pattern, unusedHints } of routes) {
    for (const { href, bytes } of unusedHints) {
      if (!files.has(href)) files.set(href, { bytes, patterns: [] });
      files.get(href)!.patterns.push(pattern);
    }
  }
  const rows = [...files].map(([href, { bytes, patterns }]) => [
    href,
    formatSize(bytes),
    `on ${someOf(patterns)}`,
  ]);
  if (rows.length === 0) return [];
  return ['Hinted and not used, which the "preload" option can turn off:', ...indented(rows)];
}

function routeLines(routes: RouteResult[]): string[] {
  const heads = routes.map(({ status, pattern, url }) => {
    const [colour, word] = STATUSES[status];
    const visited = url === null || url === pattern ? '' : `at ${printable(url)}`;
    return [paint(colour, word), paint('cyan', printable(pattern)), paint('dim', visited)];
  });
  return columns(heads, 3).flatMap((head, index) => [head, ...detailLines(routes[index]!)]);
}

/** A value as it is written in a config. */
function literal(value: string | string[] | false): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  return value === false ? 'false' : `'${printable(value.replace(/['\\]/g, '\\$&'))}'`;
}

function fixLines({ fixes }: Verification): string[] {
  const lines = Object.entries(fixes).map(
    ([key, value]) =>
      `${literal(key)}: ${literal(value)},${value ? '' : ' // unless a login or real data makes a page load it'}`,
  );
  if (lines.length === 0) return [];
  return [
    "Add this to the plugin's options, and build again:",
    '  router: true, // unless you map every page in "routes" yourself',
    '  routes: {',
    ...lines.map((line) => `    ${line}`),
    '  },',
  ];
}

/** What the user can do about routes whose fix is no line of `routes`. */
function advice({ routes, hash }: Verification): string[] {
  const isUnnamed = ({ differences, otherPage }: RouteResult): boolean =>
    !otherPage &&
    differences.some(({ kind }) => kind !== 'fetched-twice') &&
    !differences.some((difference) => difference.import);
  const has = (test: (route: RouteResult) => unknown): boolean => routes.some(test);
  const isLost =
    !has(
      ({ status, otherPage, standsIn }) => /exact|differs/.test(status) && !otherPage && !standsIn,
    ) && !has(({ failedCalls }) => failedCalls.length);
  return [
    has(isUnnamed) &&
      'To fix a difference, map the import() that loads the file in "routes". ' +
        'A build with source maps lets verify name it.',
    has(({ differences }) => differences.some(({ kind }) => kind === 'fetched-twice')) &&
      'A file is fetched twice when its hint and its real request differ in crossorigin or integrity.',
    has(({ redirectedTo, otherPage }) => redirectedTo ?? otherPage) &&
      'If a route needs a login, give --storage-state. If it needs real parameters, give --url.',
    isLost && 'If the app is served under a path, give --base.',
    isLost && !hash && 'If its router keeps the path after #, give --hash.',
  ].flatMap((line) => line || []);
}

/** What the check could not see. */
function limits({ routes }: Verification, isOwnServer: boolean): string[] {
  const [blocked, calls, outside] = (['blocked', 'failedCalls', 'outsideBuild'] as const).map(
    (key) => routes.flatMap((route) => route[key]),
  ) as [string[], string[], string[]];
  const lines = [
    blocked.length > 0 && `Blocked ${counted(blocked.length, 'request')} to ${someOf(blocked)}.`,
    calls.length > 0 &&
      `Calls for data failed (${someOf(calls)}). With its data a page may load more` +
        `${isOwnServer ? ': check the running app with --server' : ''}.`,
    outside.length > 0 && `Not judged, since the bundler never saw them: ${someOf(outside)}.`,
  ];
  return lines.flatMap((line) => (line ? printable(line) : []));
}

function summary({ routes, ok, hash }: Verification): string {
  const count = (status: string): number => routes.filter((r) => r.status === status).length;
  const parts = Object.entries(STATUSES)
    .filter(([status]) => status === 'exact' || count(status) > 0)
    .map(
      ([status, [, word]]) =>
        `${count(status)} ${status === 'differs' ? 'with differences' : word}`,
    );
  const isEmpty = !ok && count('differs') + count('failed') === 0;
  const where = hash ? ', with the path after #' : '';
  const text = `${counted(routes.length, 'URL')}${where}: ${parts.join(', ')}.`;
  const but = routes.some(({ standsIn }) => standsIn)
    ? ' but the one that stands in for others'
    : '';
  return paint(
    'bold',
    isEmpty ? `${text} No route was reached${but}, so nothing was checked.` : text,
  );
}

/** The result for a terminal. `isOwnServer` says that the output was served with no backend. */
export function verificationText(verification: Verification, isOwnServer: boolean): string {
  const blocks = [
    routeLines(verification.routes),
    hintLines(verification.routes),
    fixLines(verification),
    [...advice(verification), ...limits(verification, isOwnServer)],
    [summary(verification)],
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n');
}
