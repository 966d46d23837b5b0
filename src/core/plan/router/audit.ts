import path from 'node:path';
import type { AppRoutes, Unread } from '../../../routers/types.js';
import { isEntry, type BuildGraph, type LazyImport } from '../../graph.js';
import { mayBePage } from '../../options/page-file.js';
import { listOf, show } from '../../problems.js';
import type { Answers } from '../mappings.js';
import { fromRoot } from '../routes-option.js';
import type { SiteFinder } from './link-imports.js';

/** Says what of an app's routing was not read, so that no manifest is wrong in silence. */

interface Finding {
  file: string | undefined;
  line: number | undefined;
  problem: string;
  /** The lines to add to `routes`. */
  fixes: string[];
}

const PLACEHOLDER = '/its/pattern';

const PROBLEMS: Record<Unread['kind'], (code: string, pattern: string) => string> = {
  missing: () =>
    '"router.files" names this file, which is no module of the build. Correct the path.',
  path: (code) => `the path ${code} is not known before the app runs.`,
  rows: (code) =>
    `the routes in ${code} are not known before the app runs. If a file holds them, name it in "router.files".`,
  page: (code) => `which page ${code} loads is not known before the app runs.`,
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

/** These have an option of their own, or concern no file. */
const HAS_OWN_FIX = /^(missing|base|history|fault)$/;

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

const isPossiblePage = ({ file }: LazyImport): boolean => mayBePage(file);

function lineFor({ file, request }: LazyImport, root: string, pattern = PLACEHOLDER): string {
  return `${show(path.isAbsolute(file) ? fromRoot(root, file) : request)}: ${show(pattern)},`;
}

function findingsOf(
  app: AppRoutes,
  answers: Answers,
  findSites: SiteFinder,
  graph: BuildGraph,
): Finding[] {
  const { source, mappings } = answers;
  const { root } = graph;
  const isAnswered = (lazy: LazyImport): boolean => {
    const { patterns, layouts } = mappings.get(lazy)!;
    return patterns.length + layouts.length > 0 || source.isRuledOut(lazy);
  };
  const named = new Set(
    [...mappings.values(), ...answers.modules].flatMap(({ patterns }) => patterns),
  );
  const accounted = new Set(
    [...app.routes.flatMap(({ imports }) => imports), ...app.unneeded].flatMap(findSites),
  );
  const findings: Finding[] = [];

  for (const { kind, file, text, pattern, imports = [] } of app.unread) {
    const sites = imports.flatMap(findSites);
    const open = sites.filter((lazy) => !isAnswered(lazy));
    sites.forEach((lazy) => accounted.add(lazy));
    const isSettled =
      (sites.length > 0 && open.length === 0) ||
      named.has(pattern!) ||
      source.isFileRuledOut(file ?? '');
    if (isSettled && !HAS_OWN_FIX.test(kind)) continue;
    const fixes = kind === 'ambiguous' ? [] : [...new Set(open.map((lazy) => lineFor(lazy, root)))];
    const line = lineOf(app.sources[file ?? ''], spellingsOf(text));
    findings.push({ file, line, problem: PROBLEMS[kind](excerpt(text), show(pattern)), fixes });
  }

  const tables = new Set(app.tableFiles);
  for (const lazy of answers.imports) {
    const { importer: file, request } = lazy;
    if (
      !tables.has(file) ||
      accounted.has(lazy) ||
      isAnswered(lazy) ||
      !isPossiblePage(lazy) ||
      source.isFileRuledOut(file)
    )
      continue;
    // A template in import() names every file in a folder, also those that load with the entry.
    if (graph.loadsOfFile?.(lazy.file).some(isEntry)) continue;
    const line = lineOf(
      app.sources[file],
      [...'\'"`'].map((quote) => quote + request! + quote),
    );
    findings.push({
      file,
      line,
      problem: `no route claims import(${show(request)}).`,
      fixes: [lineFor(lazy, root)],
    });
  }
  return findings;
}

/** The one warning about all that was not read, or nothing if all is accounted for. */
export function auditMessage(
  app: AppRoutes,
  answers: Answers,
  findSites: SiteFinder,
  graph: BuildGraph,
): string | undefined {
  const items = findingsOf(app, answers, findSites, graph).map(({ file, line, problem, fixes }) => {
    const where = file
      ? `${fromRoot(graph.root, file).replace('\0', '')}${line ? `:${line}` : ''}: `
      : '';
    return [where + problem, ...fixes].join('\n      ');
  });
  if (items.length === 0) return undefined;
  return (
    `Not all of the app's routing could be read, so some URLs may list too few files.` +
    `${listOf([...new Set(items)], Infinity)}\n` +
    `Add the lines above to the options, as in { router: true, routes: { ... } }, each with its ` +
    `pattern, or with false if no URL needs it at once. To accept all that is said of a file, give ` +
    `false for that file.`
  );
}

/** The warning for an app with lazy imports in which no router was found. */
export function noRouterMessage(imports: LazyImport[], root: string): string {
  const lines = new Set(imports.filter(isPossiblePage).map((lazy) => lineFor(lazy, root)));
  return (
    `No route is mapped, since no React Router, Vue Router, TanStack Router, Angular router or ` +
    `Solid Router was found in the app's own code. Give each page its pattern in the options, as ` +
    `in { routes: { ... } }:${listOf([...lines])}`
  );
}
