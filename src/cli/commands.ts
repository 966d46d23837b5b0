import type { Command } from './arguments.js';
import { checkPatterns } from './check-patterns.js';
import { compare } from './report/compare.js';
import { explain, explanationText } from './explain/explain.js';
import { Failure, quoted } from './failure.js';
import { toHtml, writePage } from './report/html.js';
import { isOwn, locateFiles, type Located } from './locate.js';
import { findManifest } from './manifest-file.js';
import { toMarkdown } from './report/markdown.js';
import { createReport } from './report/report.js';
import { readBaseline } from './report/saved-report.js';
import { toTable } from './report/table.js';
import type { ReportFile } from './report/types.js';
import { showProgress } from './terminal.js';
import { verificationText } from './verify/text.js';
import { verify } from './verify/verify.js';
import { counted, printable } from './wording.js';

export interface Output {
  /** The result, on standard output. */
  print(text: string): void;
  /** One line on standard error. */
  warn(line: string): void;
}

const toJson = (value: unknown): string => JSON.stringify(value, null, 2);

/** A file of the build that is gone makes the sizes wrong. One on another server is expected. */
function checkFound(files: ReportFile[], located: Located, output: Output): void {
  const missing = files.filter((file) => file.missing).map(({ href }) => href);
  const some = (hrefs: string[]): string =>
    `${counted(hrefs.length, 'file')} (${hrefs.length > 1 ? 'such as ' : ''}${quoted(hrefs[0]!)})`;
  const elsewhere = missing.filter((href) => !isOwn(href, located));
  const gone = missing.filter((href) => isOwn(href, located));
  if (elsewhere.length > 0) {
    output.warn(`The sizes leave out ${some(elsewhere)} from outside the build's public path.`);
  }
  if (gone.length > 0) {
    throw new Failure(
      `The sizes leave out ${some(gone)} not found in ${quoted(located.root)}. ` +
        `Build again, or give --dir and --public-path.`,
    );
  }
}

export function runReport(command: Command & { name: 'report' }, output: Output): void {
  const { flags } = command;
  const source = findManifest(command.manifest);
  const baseline = flags.compare === undefined ? undefined : readBaseline(flags.compare);
  const located = locateFiles(source, flags);
  const report = createReport(source.manifest, located);
  if (baseline) report.comparison = compare(baseline, report);

  if (flags.html) {
    checkPatterns(source);
    writePage(
      flags.html,
      toHtml({ report, patterns: Object.keys(source.manifest), base: flags.base }),
    );
  }
  if (flags.json) output.print(toJson(report));
  else if (flags.markdown) output.print(toMarkdown(report));
  else if (flags.html) output.print(`Wrote ${printable(flags.html)}`);
  else output.print(toTable(report, source.file));
  checkFound(report.files, located, output);
}

export function runExplain(command: Command & { name: 'explain' }, output: Output): void {
  const { flags, url } = command;
  const source = findManifest(command.manifest);
  checkPatterns(source);
  const located = locateFiles(source, flags);
  const explanation = explain(source.manifest, located, url, flags.base);
  output.print(flags.json ? toJson(explanation) : explanationText(explanation));
  checkFound(explanation.files, located, output);
}

/** Gives whether the manifest passed. */
export async function runVerify(
  command: Command & { name: 'verify' },
  output: Output,
): Promise<boolean> {
  const { flags } = command;
  const source = findManifest(command.manifest);
  checkPatterns(source);
  const verification = await verify(source, flags, (done, total) =>
    showProgress(`Checked ${done} of ${counted(total, 'URL')}`),
  ).finally(() => showProgress(''));
  output.print(flags.json ? toJson(verification) : verificationText(verification, !flags.server));
  return verification.ok;
}
