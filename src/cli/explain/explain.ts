import { linkHeaders } from '../../core/output/headers.js';
import { formatSize } from '../../core/budgets/size.js';
import { isRecord } from '../../input/source.js';
import { match } from '../../manifest/match.js';
import type { Manifest, Match } from '../../manifest/types.js';
import type { Located } from '../locate.js';
import { otherMatches } from './other-matches.js';
import { createReport } from '../report/report.js';
import { columns, paint } from '../terminal.js';
import type { Bytes, ReportFile, Total } from '../report/types.js';
import { counted, printable } from '../wording.js';

/** What `explain --json` prints. */
export interface Explanation {
  url: string;
  pattern: string | null;
  params: Record<string, string>;
  alsoMatched: string[];
  files: ReportFile[];
  cold: Total;
  code: Total;
  navigation: Total;
  link: string;
  /** False where the manifest has no Link header, and `link` is what `headers: true` gives. */
  linkInManifest: boolean;
}

const NOTHING: Total = { files: 0, raw: 0, gzip: 0 };

const linkIn = (headers: unknown[]): string =>
  headers
    .filter(isRecord)
    .filter(({ key, value }) => /^link$/i.test(String(key)) && typeof value === 'string' && value)
    .map(({ value }) => value)
    .join(', ');

function linkOf({ files, headers }: Match): Pick<Explanation, 'link' | 'linkInManifest'> {
  const stored = linkIn(headers);
  return { link: stored || linkIn(linkHeaders(files)), linkInManifest: stored !== '' };
}

export function explain(
  manifest: Manifest,
  located: Located,
  url: string,
  base?: string,
): Explanation {
  const found = match(manifest, url, { base });
  const key = found.pattern ?? '*';
  const report = key in manifest ? createReport(manifest, located, [key]) : undefined;
  const { cold = NOTHING, code = NOTHING, navigation = NOTHING } = report?.routes[0] ?? {};
  return {
    url,
    pattern: found.pattern ?? null,
    params: found.params,
    alsoMatched: key === '*' ? [] : otherMatches(manifest, url, base),
    files: report?.files ?? [],
    cold,
    code,
    navigation,
    ...linkOf(found),
  };
}

function matchLines({ url, pattern, params, alsoMatched, files }: Explanation): string[] {
  const field = (label: string, values: string[]): string[][] =>
    (values.length > 0 ? values : ['none']).map((value, index) => [
      paint('bold', index === 0 ? label : ''),
      printable(value),
    ]);
  const unmatched = `none matches, so it gets ${files.length > 0 ? 'only the files of *' : 'no files'}`;
  const values = Object.entries(params).map(([name, value]) => `${name} = ${value}`);
  return columns(
    [
      ...field('URL', [url]),
      ...field('Pattern', [pattern ?? unmatched]),
      ...field('Parameters', values),
      ...field('Also matched', alsoMatched),
    ],
    2,
  );
}

function fileLines({ files, cold, code, navigation }: Explanation): string[] {
  const sizes = ({ raw, gzip }: Bytes): string[] => [formatSize(raw), formatSize(gzip)];
  const fileRow = (file: ReportFile): string[] => [
    paint('cyan', printable(file.href)),
    printable(file.type) + (file.preload === false ? ', no hint' : ''),
    file.scope,
    ...(file.missing ? ['not found'] : sizes(file)),
  ];
  const totalRow = (label: string, total: Total): string[] => [
    paint('bold', label),
    counted(total.files, 'file'),
    '',
    ...sizes(total),
  ];
  return columns(
    [
      ['File', 'Type', 'Scope', 'Raw', 'Gzip'].map((cell) => paint('bold', cell)),
      ...files.map(fileRow),
      [],
      totalRow('Cold load', cold),
      totalRow('Navigation adds', navigation),
      totalRow('JS + CSS', code),
    ],
    3,
  );
}

function linkLines({ link, linkInManifest }: Explanation): string[] {
  if (!link) return [`${paint('bold', 'Link')}: none`];
  const note = linkInManifest ? '' : ', as "headers: true" would write it';
  // A line for each link, as HTTP folds a long header.
  const links = link.split(/(?<=,) (?=<)/).map((part) => `  ${printable(part)}`);
  return [`${paint('bold', 'Link')} header (${Buffer.byteLength(link)} bytes${note})`, ...links];
}

/** The explanation for a terminal. */
export const explanationText = (explanation: Explanation): string =>
  [matchLines, fileLines, linkLines].map((lines) => lines(explanation).join('\n')).join('\n\n');
