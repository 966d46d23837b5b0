import type { AppRoutes, Unread } from '../../../routers/types.js';
import { isEntry, type BuildGraph, type LazyImport } from '../../graph.js';
import { append } from '../../lists.js';
import { mayBePage } from '../../options/page-file.js';
import type { Answers } from '../mappings.js';
import type { SiteFinder } from './link-imports.js';

/** Finds what of an app's routing was not read, so that no manifest is wrong in silence. */

/** Something that was not read, and that the options do not speak of. */
export interface Finding extends Omit<Unread, 'kind' | 'imports'> {
  kind: Unread['kind'] | 'unclaimed';
  imports: LazyImport[];
  /** Whether `false` for its file would accept it, and change nothing else. */
  isAcceptable: boolean;
}

export interface Audit {
  findings: Finding[];
  /** The files that the routes which were read load. */
  pages: Set<string>;
  sources: AppRoutes['sources'];
}

/** These have an option of their own, or concern no file. */
const HAS_OWN_FIX = /^(missing|base|history|fault)$/;

export function audit(
  graph: BuildGraph,
  app: AppRoutes,
  answers: Answers,
  findSites: SiteFinder,
): Audit {
  const { source, mappings } = answers;
  const claimed = app.routes.flatMap(({ imports }) => imports.flatMap(findSites));
  const pages = new Set(claimed.map(({ file }) => file));
  const accounted = new Set([...claimed, ...app.unneeded.flatMap(findSites)]);
  const targets = new Set(answers.imports.map(({ file }) => file));
  const named = new Set(
    [...mappings.values(), ...answers.modules].flatMap(({ patterns }) => patterns),
  );
  const isOpen = (lazy: LazyImport): boolean => {
    const { patterns, layouts } = mappings.get(lazy)!;
    return patterns.length + layouts.length === 0 && !source.isRuledOut(lazy);
  };
  const findings: Finding[] = [];
  const add = (finding: Omit<Finding, 'isAcceptable'>): void => {
    const { kind, file } = finding;
    const isByFile = file !== undefined && !HAS_OWN_FIX.test(kind);
    if (isByFile && source.isFileRuledOut(file)) return;
    findings.push({ ...finding, isAcceptable: isByFile && !targets.has(file) });
  };

  for (const unread of app.unread) {
    const sites = (unread.imports ?? []).flatMap(findSites);
    const imports = sites.filter(isOpen);
    sites.forEach((lazy) => accounted.add(lazy));
    const isAnswered = (sites.length > 0 && imports.length === 0) || named.has(unread.pattern!);
    if (!isAnswered) add({ ...unread, imports });
  }

  const tables = new Set(app.tableFiles);
  const generated = new Map<string, LazyImport[]>();
  for (const lazy of answers.imports) {
    const { importer: file, request } = lazy;
    if (!tables.has(file) || accounted.has(lazy) || !isOpen(lazy) || !mayBePage(lazy.file))
      continue;
    // What loads with an entry has no file of its own to miss.
    if (graph.loadsOfFile?.(lazy.file).some(isEntry)) continue;
    const isWritten = !app.sources[file] || app.sources[file].includes(request!);
    if (isWritten) add({ kind: 'unclaimed', file, text: request, imports: [lazy] });
    else if (!pages.has(lazy.file)) append(generated, file, lazy);
  }
  // Where every use of a template was read, the other files in its folder are no pages.
  const used = new Set(app.hasGaps ? [] : claimed.map(({ importer }) => importer));
  for (const [file, imports] of generated)
    if (!used.has(file)) add({ kind: 'unclaimed', file, imports });
  return { findings, pages, sources: app.sources };
}
