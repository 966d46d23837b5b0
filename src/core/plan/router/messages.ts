import path from 'node:path';
import type { Unread } from '../../../routers/types.js';
import type { LazyImport } from '../../graph.js';
import { mayBePage } from '../../options/page-file.js';
import { listOf, show } from '../../problems.js';
import { fromRoot } from '../routes-option.js';
import type { Audit, Finding } from './audit.js';

/** The wording of what could not be read of an app's routing. */

const PROBLEMS: Record<Unread['kind'], (code: string, pattern: string) => string> = {
  missing: () =>
    '"router.files" names this file, which is no module of the build. Correct the path.',
  path: (code) => `the path ${code} is not known before the app runs.`,
  rows: (code) =>
    `the routes in ${code} are not known before the app runs. If a file holds them, name it in "router.files".`,
  page: (code) => `which page ${code} loads is not known before the app runs.`,
  parent: (code) =>
    `the routes in ${code} were found, but not whether they are put under the lazy layout at "/".`,
  redirect: (code, pattern) =>
    `where ${pattern} redirects to, ${code}, is not known before the app runs. Add that pattern to the target's page.`,
  ambiguous: (_, pattern) =>
    `several routes share the pattern ${pattern} and differ only in what a parameter may be, so it lists the files of all.`,
  base: (code) =>
    `the base ${code} is not known before the app runs. Set "router.base", to "/" if there is none.`,
  history: (code) =>
    `whether ${code} keeps the path in the fragment is not known before the app runs. Set "router.hash" to true or false.`,
  syntax: (code) => `this module could not be parsed: ${code}.`,
  endless: (code) => `reading ${code} did not come to an end, so routes may be missing.`,
  fault: (code) =>
    `the router could not be read, through a fault in this plugin: ${code}. Please report it.`,
};

function excerpt(code = ''): string {
  const line = code
    .replace(/\/\*[^]*?\*\//g, '')
    .replace(/\s+/g, ' ')
    .trim();
  return line ? `\`${line.length > 70 ? `${line.slice(0, 67)}...` : line}\`` : 'here';
}

/** The line of a file on which some text stands, if that is beyond doubt. */
function lineOf(source = '', texts: string[]): number | undefined {
  const text = texts.find((one) => one && source.includes(one));
  if (!text || source.indexOf(text) !== source.lastIndexOf(text)) return undefined;
  return source.slice(0, source.indexOf(text)).split('\n').length;
}

/** Compilers change quotes, and break or join lines. */
const spellingsOf = (code = ''): string[] =>
  [code, code.split('\n')[0]!.trim()]
    .filter((text) => text.length > 3)
    .flatMap((text) => [text, text.replaceAll('"', "'")]);

const keyOf = ({ file, request }: LazyImport, root: string): string =>
  show(path.isAbsolute(file) ? fromRoot(root, file) : request);

function describeFinding(finding: Finding, audit: Audit, root: string): string {
  const { kind, file, text, pattern, imports } = finding;
  const name = file && fromRoot(root, file).replace('\0', '');
  const source = audit.sources[file ?? ''];
  const quoted = (request = ''): string[] => [...`'"\``].map((quote) => quote + request + quote);
  const line = lineOf(source, kind === 'unclaimed' ? quoted(text) : spellingsOf(text));

  const unclaimed = text
    ? `import(${show(text)})`
    : 'these imports, which a glob or a template makes';
  const problem =
    kind === 'unclaimed'
      ? `no route claims ${unclaimed}.`
      : PROBLEMS[kind](excerpt(text), show(pattern));
  const fixes = (kind === 'ambiguous' ? [] : imports).map((lazy) => {
    const value = kind === 'parent' ? '{ layout: "/its/prefix" }' : '"/its/pattern"';
    const note = audit.pages.has(lazy.file)
      ? ' // false would take it out of the routes that were read'
      : '';
    return `${keyOf(lazy, root)}: ${value},${note}`;
  });
  const isAcceptable =
    finding.isAcceptable &&
    (fixes.length === 0 || !text || imports.some((lazy) => audit.pages.has(lazy.file)));
  if (isAcceptable) fixes.push(`${show(name)}: false, // accepts all that is said of this file`);
  return [`${name ? `${name}${line ? `:${line}` : ''}: ` : ''}${problem}`, ...new Set(fixes)].join(
    '\n      ',
  );
}

/** The one warning about all that was not read. */
export function auditMessage(audit: Audit, root: string): string {
  const items = audit.findings.map((finding) => describeFinding(finding, audit, root));
  return (
    `Not all of the app's routing could be read, so some URLs may list too few files.` +
    `${listOf([...new Set(items)], Infinity)}\n` +
    `Add the lines that apply to the options, as in { router: true, routes: { ... } }. Give each ` +
    `import its pattern, or false if no URL needs it at once.`
  );
}

/** The warning for an app with lazy imports in which no router was found. */
export function noRouterMessage(imports: LazyImport[], root: string): string {
  const lines = imports
    .filter(({ file }) => mayBePage(file))
    .map((lazy) => `${keyOf(lazy, root)}: "/its/pattern",`);
  return (
    `No route is mapped, since no React Router, Vue Router, TanStack Router, Angular router or ` +
    `Solid Router was found in the app's own code. Give each page its pattern in the options, as ` +
    `in { routes: { ... } }:${listOf([...new Set(lines)])}`
  );
}
