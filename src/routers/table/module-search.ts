import type { ModuleGraph } from '../types.js';

/** Tells from their text which modules are worth parsing. In most apps that is a few of hundreds. */

export const HAS_IMPORT = /\bimport\s*\(|\brequire(\.ensure)?\(\s*\[|\brequire\.context\(/;

const HAS_PAGE = /\b(components?|Component|element|lazy|load(Component|Children))["']?\s*[:(]/;
const HAS_PATH = /\bpath["']?\s*[:,]/;
const HAS_ROUTE = new RegExp(
  String.raw`\bpath["']?\s*:[^]{0,400}?${HAS_PAGE.source}|\b(component|element)\s*:[^]{0,400}?\bpath\s*:`,
);

/** Whether a module seems to hold routes. Their pages may come from another. */
export const hasRoutes = (code: string): boolean => HAS_PATH.test(code) && HAS_ROUTE.test(code);

/** Whether a module seems to hold routes with lazy pages. */
export const looksLikeTable = (code: string): boolean => HAS_IMPORT.test(code) && hasRoutes(code);

/** Whether a module seems to hold the pages that routes from elsewhere name. */
export function looksLikePageList(file: string, code: string): boolean {
  if (file.endsWith('.vue') || !HAS_IMPORT.test(code)) return false;
  const isAboutRoutes =
    /rout/i.test(file.slice(-40)) || (/route|menu/i.test(code) && /\bcomponent\b/.test(code));
  return isAboutRoutes || (isPageList(code) && /view|page/i.test(code));
}

/** A module that is this short does little but wrap another, or redirect. */
export const SHORT_MODULE = 3000;

const REDIRECTS = /\b(Navigate|Redirect)\s*,|\bredirect\(/;
const RE_EXPORTS = /\bexport\s*(\*|\{[^}]*\})\s*from\b/;
const IMPORTS_DATA = /\bimport\s*\([^)]*\.(json|css)["'`]\s*\)/g;

/** Whether a module does little but name lazy pages, as a `pages.ts` does. */
function isPageList(code: string): boolean {
  const count = code.replace(IMPORTS_DATA, '').match(/(=>|\breturn)\s*import\s*\(/g)?.length ?? 0;
  const isComponent = /\bjsxs?\b|_jsx|createElement/.test(code);
  return count >= 5 || (count > 0 && !isComponent && code.length / count < 400);
}

/** Layouts that a route's `meta` picks, or that stand around a view of Vue's router. */
const mayLoadLayout = (code: string): boolean =>
  /\bmeta\??\.layout\b/.test(code) ||
  (code.includes('defineAsyncComponent') && /RouterView|router-view/.test(code));

const IS_LOCALES = /i18n|locale|lang|translat/i;

/**
 * The modules whose every `import()` must be accounted for beside `tables`: the lists of pages that
 * a table imports, and a list of layouts that are picked by a route's `meta`.
 */
export function pageListsOf(graph: ModuleGraph, tables: Set<string>): string[] {
  const isTable = (id: string): boolean =>
    tables.has(id) || (hasRoutes(graph.codeOf(id)) && /rout|regist/i.test(graph.codeOf(id)));
  const leadsToTable = (id: string, depth: number): boolean =>
    graph
      .importersOf(id)
      .static.some(
        (importer) =>
          isTable(importer) ||
          (depth > 0 &&
            RE_EXPORTS.test(graph.codeOf(importer)) &&
            leadsToTable(importer, depth - 1)),
      );
  return [...graph.ids].filter((id) => {
    const code = graph.codeOf(id);
    if (!HAS_IMPORT.test(code) || IS_LOCALES.test(graph.fileOf(id).slice(-40))) return false;
    return mayLoadLayout(code) || (isPageList(code) && leadsToTable(id, 2));
  });
}

/** The modules whose exports may be more than eager pages: lazy ones, redirects, and their wrappers. */
export function lazyModulesOf(graph: ModuleGraph): Set<string> {
  const isVue = (id: string): boolean =>
    graph.fileOf(id).endsWith('.vue') && !id.includes('definePage');
  const isNamedByRoute = (id: string): boolean =>
    graph.importersOf(id).static.some((importer) => hasRoutes(graph.codeOf(importer)));
  const isSource = (id: string): boolean => {
    const code = graph.codeOf(id);
    if (HAS_IMPORT.test(code) && HAS_IMPORT.test(code.replace(IMPORTS_DATA, ''))) return true;
    return REDIRECTS.test(code) && (code.length < SHORT_MODULE || isNamedByRoute(id));
  };
  const found = new Set([...graph.ids].filter((id) => isSource(id) && !isVue(id)));
  for (const id of found) {
    // Half the app may import a table for its paths.
    const isList = isPageList(graph.codeOf(id)) && !hasRoutes(graph.codeOf(id));
    for (const importer of graph.importersOf(id).static) {
      const code = graph.codeOf(importer);
      const passesOn =
        isList || code.length < SHORT_MODULE || RE_EXPORTS.test(code) || /\blazy/i.test(code);
      if (passesOn && !isVue(importer)) found.add(importer);
    }
  }
  return found;
}

/** The modules through which a page's entry can come to show one of these. */
export function ancestorsOf(
  graph: ModuleGraph,
  ids: string[],
  followsDynamic: boolean,
): Set<string> {
  const [reached, leaves] = [new Set(ids), new Set<string>()];
  for (const id of reached) {
    const importers = graph.importersOf(id);
    importers.static.forEach((importer) => reached.add(importer));
    for (const importer of followsDynamic ? importers.dynamic : []) {
      // Half the app may import a table for its paths, and its pages are found through its routes.
      const isTable = graph.ids.has(importer) && looksLikeTable(graph.codeOf(importer));
      (isTable ? leaves : reached).add(importer);
    }
  }
  return new Set([...reached, ...leaves]);
}

const OUTLINE =
  /\b(from|import|require)\b\s*\(?\s*["'`/][^\n]*|\bexport\b\s*(\{[^}]*|[^;=(\n]*)|\w*(oute|Navigate|edirect|lazy|istory|Switch|path|omponent)\w*/g;

/** All that the searches by text can see of a module that is not parsed. */
export const outlineOf = (code: string): string =>
  `${code.length < SHORT_MODULE} ${code.match(OUTLINE)?.join('\n')}`;
